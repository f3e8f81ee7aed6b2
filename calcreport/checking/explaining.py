"""Why figures differ. A cause is named only when it reproduces them, and no other cause does so as well."""

from typing import NamedTuple

import numpy as np

from calcreport.checking.batches import Comparison
from calcreport.checking.calculation import Calculation
from calcreport.checking.candidates import Candidates, candidates
from calcreport.checking.evidence import Evidence
from calcreport.checking.quantities import Cause
from calcreport.checking.slips import slips
from calcreport.checking.trials import Mistake
from calcreport.report.style import Style
from calcreport.stages.arrays import Bools, Floats

_MOST_WEIGHED = 12  # mistakes that are looked at closely


class Explanation(NamedTuple):
    """`mistakes` all reproduce the figures, the closest first. `numbers` are the differing claims that they explain.

    `agreeing` of the `tried` figures agree once the mistake is made. Both are 0 for a slip in a single figure.
    """

    cause: Cause | None
    mistakes: tuple[Mistake, ...]
    numbers: tuple[int, ...]
    agreeing: int = 0
    tried: int = 0
    after: Mistake | None = None


class _Fit(NamedTuple):
    mistake: Mistake
    fitted: Bools
    slips: dict[int, Mistake]
    unknown: int
    miss: float


def explain(comparison: Comparison, every_case: Calculation, style: Style) -> list[Explanation]:
    """At most one mistake in the analysis, and any slips in single figures besides."""
    if not comparison.differs.any():
        return []
    evidence, batch = Evidence(comparison), comparison.batch
    tried = candidates(comparison, every_case, style)
    alone = slips(evidence, comparison.exact, ~comparison.differs, comparison.differs)
    scopes = [np.ones(len(batch.figures), dtype=bool)]
    # Reactions and member forces are often found another way, and need not share the mistake of the end moments.
    if len(batch.rows) > 1 and "end_moment" in batch.rows:
        scopes.append(np.isin(np.arange(len(batch.figures)), batch.rows["end_moment"]))
    for scope in scopes:
        if fits := _closest(_fits(evidence, tried, scope)):
            return _explanations(comparison, fits, scope, alone)
    return _each(comparison, alone, None)


def _fits(evidence: Evidence, tried: Candidates, scope: Bools) -> list[_Fit]:
    misfits, differs = evidence.misfit(tried.predicted, tried.scale), evidence.comparison.differs
    close = (misfits <= 1) & scope
    left, explained = (~close & scope).sum(axis=1), (close & differs).sum(axis=1)
    hopeful = np.flatnonzero(explained > left)
    hopeful = hopeful[np.lexsort(((misfits * close).max(axis=1)[hopeful].round(6), left[hopeful]))]
    fits, stops = [], 0
    for n in hopeful.tolist():
        # The many ways to stop early must not crowd out a rival.
        stops += (stopped := tried.mistakes[n].cause == "stopped_early")
        if stopped and stops > _MOST_WEIGHED // 2:
            continue
        if fit := _fit(evidence, tried, n, misfits[n], scope):
            fits.append(fit)
        if len(fits) >= _MOST_WEIGHED:
            break
    return fits


def _fit(evidence: Evidence, tried: Candidates, n: int, misfit: Floats, scope: Bools) -> _Fit | None:
    fitted, odd, differs = scope & (misfit <= 1), scope & (misfit > 1), evidence.comparison.differs
    same_unit = bool((tried.scale[n] == 1).all())
    found = slips(evidence, tried.predicted[n], fitted, odd) if odd.any() and same_unit else {}
    unknown = int(odd.sum()) - len(found)
    if 4 * unknown > (fitted & differs).sum():
        return None
    if not evidence.convinces(tried.predicted[n], fitted, tried.predicted, tried.scale[n], not unknown):
        return None
    return _Fit(tried.mistakes[n], fitted, found, unknown, float(misfit[fitted].max()))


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
    if causes == {"sway_omitted", "load_omitted"}:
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
