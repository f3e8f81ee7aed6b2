"""Which methods fit a frame: for refusals, and for hints."""

from dataclasses import replace

from calcreport.analysis.contrast import blame_contrast
from calcreport.errors import Fault, InputError
from calcreport.methods import HAND_METHODS, TITLES
from calcreport.methods.task import Outcome, Task
from calcreport.model import Analysis, Method
from calcreport.stages.misfit import Misfit, RoundOff
from calcreport.wording import abridged

# Every other hand method is a shortcut for frames of one kind.
_FOR_ANY_FRAME = ("cross", "kani")


def run_method(task: Task, method: Method) -> Outcome:
    """Refuses a method that does not fit, with the reason and the methods that do."""
    try:
        return HAND_METHODS[method].run(task)
    except Misfit as misfit:
        if isinstance(misfit, RoundOff):
            blame_contrast(task.structure.skeleton)
        raise InputError(_refusal(task, method, misfit)) from None


def _refusal(task: Task, method: Method, misfit: Misfit) -> Fault:
    plain, source = replace(task, analysis=Analysis()), task.structure.skeleton.frame.source
    symmetry_to_blame = task.analysis.symmetry and not _fits(task, method) and _fits(plain, method)
    others = [other for other in HAND_METHODS if (symmetry_to_blame or other != method) and _fits(plain, other)]
    fit = "the methods that fit are " + abridged(f'"{name}"' for name in (*others, "stiffness"))
    if symmetry_to_blame:
        cause, mend = f"One half cannot stand for this frame: {misfit}.", f"Set symmetry = false; then {fit}."
        return Fault(cause, mend, source, "analysis.symmetry")
    cause = f"This frame cannot be solved by {TITLES[method]}: {misfit}."
    return Fault(cause, f"Choose another: {fit}.", source, "analysis.method")


def simpler_ways(task: Task) -> list[str]:
    """Settings that would shorten the working of this frame."""
    analysis = task.analysis
    if analysis.method not in _FOR_ANY_FRAME:
        return []
    shortcuts = (method for method in HAND_METHODS if method not in _FOR_ANY_FRAME)
    ways = [f'method = "{method}"' for method in shortcuts if _fits(task, method)]
    halved = replace(task, analysis=replace(analysis, symmetry=True))
    several = task.structure.skeleton.core.sum() > 1
    if several and not analysis.symmetry and _fits(halved, analysis.method):
        ways.append("symmetry = true")
    return ways


def _fits(task: Task, method: Method) -> bool:
    try:
        HAND_METHODS[method].require_fit(task)
    except Misfit:
        return False
    return True
