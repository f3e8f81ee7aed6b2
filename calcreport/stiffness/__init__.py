"""The independent check: direct stiffness, sharing the model with the hand methods and nothing else."""

from calcreport.stiffness.equilibrium import Balance
from calcreport.stiffness.problem import Problem
from calcreport.stiffness.solution import Solution

__all__ = ["Balance", "Problem", "Solution"]
