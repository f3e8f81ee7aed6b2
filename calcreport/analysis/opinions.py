"""A second opinion: every hand method, run on the same frame."""

from dataclasses import dataclass, replace

from calcreport.methods import HAND_METHODS
from calcreport.methods.task import Outcome, Task
from calcreport.model import Method
from calcreport.stages.misfit import Misfit


@dataclass(frozen=True, eq=False)
class Opinion:
    """A method's outcome, or the reason why it has none."""

    method: Method
    outcome: Outcome | None
    reason: str = ""


def opinions(task: Task) -> tuple[Opinion, ...]:
    """Every hand method, run to convergence on the whole frame."""
    analysis = replace(task.analysis, symmetry=False, cycles=None, stop_below=None)
    found = []
    for method, hand in HAND_METHODS.items():
        try:
            found.append(Opinion(method, hand.run(replace(task, analysis=analysis))))
        except Misfit as misfit:
            found.append(Opinion(method, None, str(misfit)))
    return tuple(found)
