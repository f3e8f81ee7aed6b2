"""The frame and its loads, as they were read."""
