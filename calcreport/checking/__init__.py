"""Someone else's figures: read them, compare them, test them against statics, and explain those that differ."""

from calcreport.checking.outcome import Check
from calcreport.checking.run import check

__all__ = ["Check", "check"]
