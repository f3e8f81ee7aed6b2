"""Formulas, tables and their digits, as data."""
