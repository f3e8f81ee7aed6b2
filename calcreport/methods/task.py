"""What a hand method is given, and what it gives back."""

from dataclasses import dataclass

from calcreport.model import Analysis
from calcreport.stages.arrays import Floats
from calcreport.stages.locked import Locked
from calcreport.stages.misfit import Misfit
from calcreport.stages.structure import Structure
from calcreport.stages.symmetry import Mirror


@dataclass(frozen=True)
class Habits:
    """How the sheets will be written: `sign` is −1 for clockwise working, and `hundred` is 100 units of moment."""

    sign: int = 1
    hundred: float = 100.0


@dataclass(frozen=True, eq=False)
class Task:
    """The first load sets are the `cases`, whose working is kept. Any others are the parts of patterned cases."""

    structure: Structure
    locked: Locked
    analysis: Analysis
    cases: tuple[str, ...]
    habits: Habits = Habits()

    def require_symmetric_loads(self, mirror: Mirror) -> None:
        locked = mirror.centred(self.locked)
        for n, (case, symmetric) in enumerate(zip(self.cases, mirror.is_symmetric(locked), strict=False)):
            if not symmetric:
                raise Misfit(f"case {case} is not symmetric {mirror.asymmetry(locked, n)}")


@dataclass(frozen=True, eq=False)
class Outcome:
    """`moments` is (end, set) and `translations` is (joint, x or y, set). Each method adds its working to these.

    `changes` holds, for each iteration that the cases needed, its largest step in each cycle as a share of its scale.
    """

    moments: Floats
    translations: Floats
    changes: tuple[Floats, ...]
