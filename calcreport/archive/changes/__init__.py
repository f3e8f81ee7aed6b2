"""What changed between two versions of a project, in the engineer's words."""

from calcreport.archive.changes.comparison import Changes, Version, compare

__all__ = ["Changes", "Version", "compare"]
