"""Calculation packages for plane frames, by classical methods that can be checked by hand."""
