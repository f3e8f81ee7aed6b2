"""Which sign convention a table follows."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcreport.checking.batches import Batch
from calcreport.checking.comparison import Comparison
from calcreport.checking.conventions import Convention, central_columns
from calcreport.checking.quantities import SIGNED, Positive

_NEAR = 3


class Signs(NamedTuple):
    """`alike` lists the other signed conventions that the figures cannot tell from the one taken.

    `rivals` are those that fit not much worse, so that a large mistake could have tipped the choice.
    """

    convention: Convention
    stated: bool
    alike: tuple[Positive, ...] = ()
    rivals: tuple[Positive, ...] = ()


def compare(batches: Sequence[Batch], positive: Positive | None, tolerance: float) -> tuple[Signs, list[Comparison]]:
    """By the stated convention, or else the signed one with the least sum of differences."""
    faces = (False, True) if any(map(_has_central_column, batches)) else (False,)

    def best(names: Sequence[Positive]) -> tuple[Convention, dict[Convention, list[Comparison]]]:
        conventions = [Convention(name, mirrored) for name in names for mirrored in faces]
        tried = {c: [Comparison.of(batch, c, tolerance) for batch in batches] for c in conventions}
        sums = {c: _misfit(tried[c]) for c in tried}
        least = min(sums.values()) * (1 + 1e-9) + sum(batch.round_off * len(batch.figures) for batch in batches)
        return next(c for c in tried if sums[c] <= least), tried

    chosen, tried = best((positive,) if positive else SIGNED)
    if positive:
        return Signs(chosen, True), tried[chosen]
    if all((batch.claimed >= 0).all() for batch in batches):
        unsigned, sizes = best(("magnitude",))
        if _differing(sizes[unsigned]) < _differing(tried[chosen]):
            return Signs(unsigned, False), sizes[unsigned]
    alike = {other.positive for other in tried if all(map(_same, tried[other], tried[chosen]))}
    near = {other.positive for other in tried if _misfit(tried[other]) <= _NEAR * _misfit(tried[chosen])}
    others = [name for name in SIGNED if name != chosen.positive]
    rivals = tuple(name for name in others if name in near - alike)
    return Signs(chosen, False, tuple(name for name in others if name in alike), rivals), tried[chosen]


def _misfit(comparisons: Sequence[Comparison]) -> float:
    return sum(float(np.abs(each.claimed - each.exact).sum()) for each in comparisons)


def _differing(comparisons: Sequence[Comparison]) -> int:
    return sum(int(comparison.differs.sum()) for comparison in comparisons)


def _same(other: Comparison, taken: Comparison) -> bool:
    return bool((np.abs(other.exact - taken.exact) <= taken.allowed).all())


def _has_central_column(batch: Batch) -> bool:
    central = central_columns(batch.exact.skeleton)
    per_member = {"end_moment": 2, "fixed_end_moment": 2, "span_moment": 1}
    return any(central[batch.index[rows] // per_member[q]].any() for q, rows in batch.rows.items() if q in per_member)
