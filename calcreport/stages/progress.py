"""When an iteration stops, and how much of it is kept for the sheets."""

import numpy as np

from calcreport.model import Analysis
from calcreport.stages.arrays import Bools, Floats, ratio
from calcreport.stages.misfit import Misfit

MOST_CYCLES = 50_000
_MOST_STEPS = 20_000_000  # cycles times joints, so that a large frame gives up within a minute or two
_KEPT_CYCLES = 60
_KEPT_NUMBERS = 20_000_000


class Progress:
    """Follows all load sets of one iteration. Each stops on its own, as it would by hand.

    `changes` is (cycle, set): the largest step of each cycle, as a share of `scale`. `cycles` counts those that each
    set ran, and `kept` is (cycle, unknown, set) for the first cycles of the first `shown` sets.
    """

    def __init__(self, analysis: Analysis, converged: float, unknowns: int, sets: int, shown: int) -> None:
        self._limit, self._rule = analysis.cycles, analysis.stop_below or converged
        self._cap = min(MOST_CYCLES, _MOST_STEPS // max(unknowns, 1))
        self._shown, self._room = shown, min(_KEPT_CYCLES, _KEPT_NUMBERS // max(unknowns * shown, 1))
        self._changes: list[Floats] = []
        self._kept: list[Floats] = []
        self.running = np.ones(sets, dtype=bool)
        self.cycles = np.zeros(sets, dtype=np.intp)

    def record(self, unknowns: Floats, step: Floats, scale: Floats) -> Bools:
        """Notes one cycle, and returns the sets that end with it."""
        change = ratio(step, scale) * self.running
        self._changes.append(change)
        if len(self._kept) < self._room:
            self._kept.append(unknowns[:, : self._shown].copy())
        self.cycles += self.running
        ending: Bools = self.running & ((change <= self._rule) | (len(self._changes) == self._limit))
        self.running &= ~ending
        if len(self._changes) >= self._cap and self.running.any():
            raise Misfit(f"it has not converged after {self._cap:,} cycles")
        return ending

    @property
    def changes(self) -> Floats:
        return np.array(self._changes)

    @property
    def kept(self) -> Floats:
        return np.array(self._kept)


def cycles_to(changes: Floats, share: float) -> int:
    """The cycles that the slowest set took before its steps stayed below that share of its largest moment."""
    above = np.flatnonzero((changes > share).reshape(len(changes), -1).any(axis=1))
    return int(above[-1]) + 1 if len(above) else 0
