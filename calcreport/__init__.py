"""Calculation packages for plane frames, by classical methods that can be checked by hand."""

from calcreport.api import build, check, load, solve
from calcreport.errors import InputError
from calcreport.version import __version__

__all__ = ["InputError", "__version__", "build", "check", "load", "solve"]
