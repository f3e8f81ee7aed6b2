"""The exact worst value over combinations and over every on/off pattern of their parts, by superposition.

At any one place the worst pattern has on just those parts that add to the value. So the pattern can change only where a
part's own curve crosses zero, and the worst of all patterns is the worst among the few that lie between such crossings.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from calcreport.analysis.load_sets import LoadSets, Mix, Part
from calcreport.stages import polynomials
from calcreport.stages.arrays import Floats, Ints
from calcreport.stages.curves import Curves, Peaks


@dataclass(frozen=True, eq=False)
class Extreme:
    """One governing value, and where it comes from. `weights` are the factors on the load sets that give it.

    `loaded` are the parts that are on, and `patterned` the cases of the combination that have parts. `shares` has, for
    each of its cases, the factor and the unfactored value at this place in this pattern.
    """

    value: float
    at: float
    piece: int
    combination: str
    weights: Floats
    patterned: tuple[str, ...]
    loaded: tuple[Part, ...]
    shares: Mapping[str, tuple[float, float]]

    def with_it(self, curves: Curves) -> float:
        """What other curves of the same pieces have here, under the same loads."""
        return float(curves.values(np.array([self.piece]), np.array([self.at]))[0] @ self.weights)


@dataclass(frozen=True, eq=False)
class Bound:
    """The greatest (`sense` 1) or least (−1) value of each curve. `mix` numbers the combination that gives it."""

    curves: Curves
    sets: LoadSets
    mixes: tuple[Mix, ...]
    sense: int
    value: Floats
    at: Floats
    piece: Ints
    mix: Ints

    def __getitem__(self, curve: int) -> Extreme:
        mix, first_part = self.mixes[self.mix[curve]], len(self.sets.cases)
        here = self.curves.values(self.piece[[curve]], self.at[[curve]])[0]
        adds = self.sense * mix.optional * here
        # Round-off must not put a load on the list that does nothing here.
        on = adds > 1e-12 * np.abs(self.curves.coefficients[self.piece[curve], :, 0]).max(initial=np.abs(here).max())
        weights, factors = mix.fixed + mix.optional * on, mix.fixed + mix.optional
        shares: dict[str, tuple[float, float]] = {}
        for n in np.flatnonzero(factors).tolist():
            case = self.sets.case_of[n]
            _, so_far = shares.get(case, (0.0, 0.0))
            shares[case] = float(factors[n]), so_far + float(here[n] if weights[n] else 0.0)
        return Extreme(
            value=float(self.value[curve]),
            at=float(self.at[curve]),
            piece=int(self.piece[curve]),
            combination=mix.name,
            weights=weights,
            patterned=tuple(case for case in shares if self.sets.frame.cases[case].pattern and self.sets.parts),
            loaded=tuple(self.sets.parts[n - first_part] for n in np.flatnonzero(on)),
            shares={case: shares[case] for case in self.sets.cases if case in shares},
        )

    def outline(self, piece: Ints, at: Floats) -> Floats:
        """The bound at these places, for drawing."""
        here = self.sense * self.curves.values(piece, at)
        each = [here @ mix.fixed + np.maximum(here * mix.optional, 0).sum(axis=1) for mix in self.mixes]
        outline: Floats = self.sense * np.max(each, axis=0)
        return outline


@dataclass(frozen=True, eq=False)
class Range:
    high: Bound
    low: Bound

    def worst(self, curve: int) -> Extreme:
        """Whichever is the larger in size."""
        return (self.high if self.high.value[curve] >= -self.low.value[curve] else self.low)[curve]

    @property
    def size(self) -> Floats:
        return np.maximum(self.high.value, -self.low.value)


def range_of(curves: Curves, sets: LoadSets, mixes: tuple[Mix, ...]) -> Range:
    if any(mix.optional.any() for mix in mixes):
        crossings = _Crossings(curves, len(sets.cases))
        high, low = (_beside([crossings.highest(mix, sense) for mix in mixes]) for sense in (1, -1))
    else:
        high, low = curves.mixed(np.array([mix.fixed for mix in mixes]).T).extremes()
        low = -low
    return Range(_bound(curves, sets, mixes, 1, high), _bound(curves, sets, mixes, -1, low))


def _beside(peaks: list[Peaks]) -> Peaks:
    value, at = np.hstack([p.value for p in peaks]), np.hstack([p.at for p in peaks])
    return Peaks(value, at, np.hstack([p.piece for p in peaks]))


def _bound(curves: Curves, sets: LoadSets, mixes: tuple[Mix, ...], sense: int, peaks: Peaks) -> Bound:
    equal = peaks.value >= peaks.value.max(axis=1, keepdims=True) - 1e-12 * np.abs(peaks.value).max()
    mix = equal.argmax(axis=1)
    chosen = (np.arange(len(mix)), mix)
    return Bound(curves, sets, mixes, sense, sense * peaks.value[chosen], peaks.at[chosen], peaks.piece[chosen], mix)


class _Crossings:
    """Along each piece, in order: which part crosses zero, and whether it rises (1) or falls (−1) there."""

    def __init__(self, curves: Curves, first_part: int) -> None:
        self._curves, self._first_part = curves, first_part
        parts = curves.coefficients[:, first_part:]
        self._above = parts[:, :, 0] > 0
        roots = polynomials.crossings(parts, curves.length[:, None])
        rises = np.where(self._above[:, :, None] == (np.arange(roots.shape[2]) % 2 == 1), 1.0, -1.0)
        rises = (rises * (roots < curves.length[:, None, None])).reshape(len(roots), -1)
        order = np.argsort(roots.reshape(len(roots), -1), axis=1, kind="stable")[:, : (rises != 0).sum(axis=1).max()]
        self._part, self._rises = order // roots.shape[2], np.take_along_axis(rises, order, axis=1)

    def highest(self, mix: Mix, sense: int) -> Peaks:
        """The peak of `sense` times each curve."""
        curves, factors = self._curves, sense * mix.optional[self._first_part :]
        parts = curves.coefficients[:, self._first_part :]
        at_start = factors * (self._above == (factors > 0))
        first = sense * mix.fixed @ curves.coefficients + np.einsum("tu,tup->tp", at_start, parts)
        switches = np.take_along_axis(parts, self._part[:, :, None], axis=1)
        switches *= (np.abs(factors)[self._part] * self._rises)[:, :, None]
        patterns = replace(curves, coefficients=np.concatenate([first[:, None], switches], axis=1).cumsum(axis=1))
        t, values = patterns.candidates()
        return curves.highest_of(values.reshape(len(t), 1, -1), t.reshape(len(t), 1, -1))
