"""Piecewise polynomials along members or spans, for many load sets. Peaks are exact, never taken from samples."""

from dataclasses import dataclass, replace

import numpy as np

from calcreport.stages import polynomials
from calcreport.stages.arrays import Floats, Ints, largest


@dataclass(frozen=True, eq=False)
class Peaks:
    """Each is (curve, set): the value, its distance along the curve, and the piece that it lies on."""

    value: Floats
    at: Floats
    piece: Ints

    def __neg__(self) -> "Peaks":
        return replace(self, value=-self.value)


@dataclass(frozen=True, eq=False)
class Curves:
    """`coefficients` is (piece, set, power). Curve n is made of the pieces from `first[n]` up to `first[n + 1]`.

    A piece begins at `start` along its curve, and its polynomial is in the distance from there.
    """

    coefficients: Floats
    start: Floats
    length: Floats
    first: Ints

    @classmethod
    def constant(cls, values: Floats) -> "Curves":
        """Single values, (item, set), as curves of no length."""
        nothing = np.zeros(len(values))
        return cls(values[:, :, None], nothing, nothing, np.arange(len(values) + 1))

    @property
    def owner(self) -> Ints:
        """The curve that each piece belongs to."""
        return np.repeat(np.arange(len(self.first) - 1), np.diff(self.first))

    def __neg__(self) -> "Curves":
        return replace(self, coefficients=-self.coefficients)

    def pieces(self, curve: int) -> range:
        return range(self.first[curve], self.first[curve + 1])

    def mixed(self, weights: Floats) -> "Curves":
        """New sets as weighted sums of these. `weights` is (old set, new set)."""
        return replace(self, coefficients=weights.T @ self.coefficients)

    def slope(self) -> "Curves":
        return replace(self, coefficients=polynomials.derivative(self.coefficients))

    def values(self, piece: Ints, at: Floats) -> Floats:
        """Every set's value at each of these places: (place, set)."""
        return polynomials.evaluate(self.coefficients[piece], (at - self.start[piece])[:, None])

    def candidates(self) -> tuple[Floats, Floats]:
        """Wherever a piece could have a peak, and its value there: both (piece, set, candidate)."""
        t = polynomials.turning_points(self.coefficients, self.length[:, None])
        return t, polynomials.evaluate(self.coefficients[:, :, None], t)

    def extremes(self) -> tuple[Peaks, Peaks]:
        """The highest and the lowest point of each curve."""
        t, values = self.candidates()
        return self.highest_of(values, t), -self.highest_of(-values, t)

    def highest_of(self, values: Floats, t: Floats) -> Peaks:
        """The best of the candidates. Of equals, it is the first along the curve."""
        count = values.shape[2]
        values, t = (np.moveaxis(array, 2, 1).reshape(len(array) * count, -1) for array in (values, t))
        starts = self.first[:-1] * count
        best = np.maximum.reduceat(values, starts, axis=0)
        equal = values >= np.repeat(best - 1e-12 * largest(values), np.diff(self.first) * count, axis=0)
        chosen = np.minimum.reduceat(np.where(equal, np.arange(len(values))[:, None], len(values)), starts, axis=0)
        piece = chosen // count
        return Peaks(best, self.start[piece] + np.take_along_axis(t, chosen, axis=0), piece)

    def zeros(self, curve: int, load_set: int) -> list[float]:
        """Where one curve passes through zero between its ends. A jump across zero counts."""
        pieces = self.pieces(curve)
        own, length = self.coefficients[pieces.start : pieces.stop, load_set], self.length[pieces]
        inner = polynomials.crossings(own, length)
        bounds = np.column_stack([np.zeros(len(own)), inner, length])
        middles = polynomials.evaluate(own[:, None], (bounds[:, :-1] + bounds[:, 1:]) / 2).ravel()
        ends = (self.start[pieces, None] + bounds[:, 1:]).ravel()
        clear = np.flatnonzero(np.abs(middles) > 1e-7 * np.abs(middles).max())
        return [float(ends[n]) for n in clear[:-1][np.diff(middles[clear] > 0)]]
