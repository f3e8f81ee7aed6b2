"""Why figures differ. A cause is named only when it reproduces them, and no other cause does so as well."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from calcreport.checking.calculation import Calculation
from calcreport.checking.candidates import Candidates, candidates, carried_through
from calcreport.checking.comparison import Comparison
from calcreport.checking.evidence import Evidence
from calcreport.checking.quantities import WORKING, Cause
from calcreport.checking.slips import slips
from calcreport.checking.trials import Mistake
from calcreport.report.style import Style
from calcreport.stages.arrays import Bools, Floats

_MOST_WEIGHED = 6  # mistakes of one cause that are looked at closely


class Explanation(NamedTuple):
    """`mistakes` all reproduce the figures, the closest first. `numbers` are the differing claims that they explain.

    `agreeing` of those `tried` agree once the mistake is made, and `among` says what they are. Both counts are 0 for a
    slip in a single figure, which may come `after` a mistake in the analysis.
    """

    cause: Cause | None
    mistakes: tuple[Mistake, ...]
    numbers: tuple[int, ...]
    agreeing: int = 0
    tried: int = 0
    among: str = "figures"
    after: Mistake | None = None


class _Fit(NamedTuple):
    mistake: Mistake
    predicted: Floats
    fitted: Bools
    slips: dict[int, Mistake]
    unknown: int
    miss: float


def explain(comparison: Comparison, every_case: Calculation, style: Style) -> list[Explanation]:
    """At most one mistake in the analysis, and any slips in single figures besides."""
    if not comparison.differs.any():
        return []
    evidence, differs = Evidence(comparison), comparison.differs
    quantities = np.array([figure.claim.quantity for figure in comparison.batch.figures])
    working, moments = np.isin(quantities, WORKING), quantities == "end_moment"
    alone = slips(evidence, comparison.exact, ~differs & ~working, differs & ~working)
    for values in comparison.either_way:
        alone |= slips(evidence, np.where(differs, values, comparison.exact), ~differs, differs & working)
    tried, carried = candidates(comparison, every_case, style), carried_through(comparison)
    # Reactions and member forces are often found another way, and need not share the mistake of the end moments.
    attempts = [(tried, np.ones_like(working), "figures"), (carried, ~working, "results")]
    if not moments.all():
        attempts += [(carried, moments, "end moments"), (tried, moments, "end moments")]
    for mistakes, scope, among in attempts:
        if fits := _closest(_fits(evidence, mistakes, scope)):
            main, *others = _explanations(comparison, fits, scope, alone)
            return [main._replace(among=among), *others]
    return _each(comparison, alone, None)


def _fits(evidence: Evidence, tried: Candidates, scope: Bools) -> list[_Fit]:
    misfits, differs = evidence.misfit(tried.predicted), evidence.comparison.differs
    close = (misfits <= 1) & scope
    left, explained = (~close & scope).sum(axis=1), (close & differs).sum(axis=1)
    hopeful = np.flatnonzero(explained > left)
    hopeful = hopeful[np.lexsort(((misfits * close).max(axis=1)[hopeful].round(6), left[hopeful]))]
    fits, weighed = list[_Fit](), Counter[Cause | None]()
    for n in hopeful.tolist():
        if fits and left[n] and not (fits[0].unknown or fits[0].slips):
            break
        weighed[tried.mistakes[n].cause] += 1
        if weighed[tried.mistakes[n].cause] <= _MOST_WEIGHED and (fit := _fit(evidence, tried, n, misfits[n], scope)):
            fits.append(fit)
    return fits


def _fit(evidence: Evidence, tried: Candidates, n: int, misfit: Floats, scope: Bools) -> _Fit | None:
    mistake, predicted = tried.mistakes[n], tried.predicted[n]
    fitted, odd = scope & (misfit <= 1), scope & (misfit > 1)
    found = slips(evidence, predicted, fitted, odd)
    unknown = int(odd.sum()) - len(found)
    if 4 * unknown > (fitted & evidence.comparison.differs).sum():
        return None
    if not evidence.convinces(mistake, predicted, fitted, tried.predicted, not unknown):
        return None
    return _Fit(mistake, predicted, fitted, found, unknown, float(misfit[fitted].max()))


def _closest(fits: list[_Fit]) -> list[_Fit]:
    """The best, and any that the figures cannot tell from it."""
    fits = sorted(fits, key=lambda fit: (fit.unknown, len(fit.slips), round(fit.miss, 6)))
    return [
        fit
        for fit in fits
        if (fit.unknown, len(fit.slips)) == (fits[0].unknown, len(fits[0].slips))
        and fit.miss <= 2 * fits[0].miss + 0.02
    ]


def _explanations(
    comparison: Comparison, fits: list[_Fit], scope: Bools, alone: dict[int, Mistake]
) -> list[Explanation]:
    causes = {fit.mistake.cause for fit in fits}
    # To leave out a load that does nothing but sway the frame is to leave out that sway: the figures are the same.
    spread = np.ptp([fit.predicted for fit in fits], axis=0)[scope].max()
    if causes == {"sway_omitted", "load_omitted"} and spread <= 1e3 * comparison.batch.round_off:
        causes, fits = {"sway_omitted"}, sorted(fits, key=lambda fit: fit.mistake.cause != "sway_omitted")
    best, mistakes = fits[0], list(dict.fromkeys(fit.mistake for fit in fits))
    explained = np.flatnonzero(best.fitted & comparison.differs).tolist()
    if all(n in alone for n in explained) and (others := {alone[n].cause for n in explained} - causes):
        causes |= others
        mistakes += [Mistake(cause, "a slip in each of these figures") for cause in others][:1]
    numbers = tuple(comparison.batch.figures[n].number for n in explained)
    cause = causes.pop() if len(causes) == 1 else None
    main = Explanation(cause, tuple(mistakes), numbers, int(best.fitted.sum()), int(scope.sum()))
    outside = {n: mistake for n, mistake in alone.items() if not best.fitted[n] and n not in best.slips}
    return [main, *_each(comparison, best.slips, best.mistake), *_each(comparison, outside, None)]


def _each(comparison: Comparison, found: dict[int, Mistake], after: Mistake | None) -> list[Explanation]:
    return [
        Explanation(mistake.cause, (mistake,), (comparison.batch.figures[n].number,), after=after)
        for n, mistake in found.items()
        if comparison.differs[n]
    ]
