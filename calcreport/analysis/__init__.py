"""Runs a method, verifies it, combines the cases and holds them against the limits."""

from calcreport.analysis.results import FrameResults, ProjectResults
from calcreport.analysis.run import analyse, solve_project

__all__ = ["FrameResults", "ProjectResults", "analyse", "solve_project"]
