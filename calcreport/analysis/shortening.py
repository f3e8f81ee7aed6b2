"""What the classical assumption costs: how far the moments move when members shorten under their real EA."""

from dataclasses import dataclass

import numpy as np

from calcreport.analysis.response import Response, State
from calcreport.stages.arrays import Floats, Ints, largest, ratio
from calcreport.stiffness import Problem

WARN_ABOVE = 0.05


@dataclass(frozen=True, eq=False)
class Shortening:
    """By case: the `end` whose moment moves most, its `rigid` and `elastic` values, and the `share` of `peak`."""

    end: Ints
    rigid: Floats
    elastic: Floats
    peak: Floats
    share: Floats


def shortening_of(problem: Problem, direct: State, reported: Response, cases: int) -> Shortening:
    """`direct` is the rigid stiffness solve, so that an iteration stopped early is not taken for shortening."""
    rigid, elastic = (s.forces.moments[:, :cases] for s in (direct, State.of(problem.solve(elastic=True))))
    change, negligible = np.abs(elastic - rigid), 1e-9 * problem.moment_scale[:cases]
    most = change.max(axis=0)
    end = (change >= most * (1 - 1e-9)).argmax(axis=0)
    peak = np.maximum(*(largest(peaks.value[:, :cases]) for peaks in reported.moment_peaks))
    # Where the rigid frame does not bend at all, the whole of the elastic moment is the change.
    peak = np.where(peak > negligible, peak, most)
    chosen = (end, np.arange(cases))
    return Shortening(end, rigid[chosen], elastic[chosen], peak, ratio(most, peak) * (most > negligible))
