"""Whether a mistake reproduces the figures so closely that chance is no explanation.

Misfits are measured beyond each figure's own rounding, in units of 1 % of the figures around it, whatever the
tolerance: a loose tolerance must not make an accusation easier.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcreport.checking.comparison import Comparison
from calcreport.checking.trials import Mistake
from calcreport.stages.arrays import Bools, Floats

CLOSE = 0.01
_UNEXPLAINED = 0.2  # of the largest difference: the most that a mistake may leave
_UNEXPLAINED_IN_DOUBT = 0.03  # the same, when it accounts for only some of the figures or is one of very many
_BY_CHANCE, _BY_CHANCE_IN_PART = 0.02, 0.001
_INDEPENDENT = 4  # figures of one frame depend on each other, so no more than these count as separate evidence


@dataclass(frozen=True, eq=False)
class Evidence:
    comparison: Comparison

    @cached_property
    def grain(self) -> Floats:
        """Half a unit of each figure's last significant digit: 1230 among figures of three digits is within 5."""
        batch = self.comparison.batch
        typed = np.abs([figure.claim.value for figure in batch.figures])
        digits = max(3, *(len(f"{value:.14e}".partition("e")[0].rstrip("0")) - 1 for value in typed.tolist()))
        last = 10.0 ** (np.floor(np.log10(np.where(typed > 0, typed, 1e-30))) + 1 - digits) * batch.factor
        # A bare 0 is as fine as the figures beside it.
        step = np.where(typed > 0, batch.step, np.minimum(batch.step, np.median(batch.step)))
        grain: Floats = np.maximum(step, last) / 2 + 1e-7 * np.abs(batch.claimed) + batch.round_off
        return grain

    @cached_property
    def unit(self) -> Floats:
        """Of misfit. Arithmetic errs in proportion to the figures as they are, which may be far from the exact ones."""
        comparison = self.comparison
        claimed, exact, reference = np.abs(comparison.claimed), np.abs(comparison.exact), comparison.reference.copy()
        for rows in comparison.batch.rows.values():
            sizeable = rows[exact[rows] > 0.1 * exact[rows].max()]
            if len(sizeable):
                reference[rows] *= np.median(claimed[sizeable] / exact[sizeable])
        unit: Floats = CLOSE * np.maximum(reference, claimed) + comparison.batch.round_off
        return unit

    def misfit(self, predicted: Floats) -> Floats:
        """`predicted` is by figure, or by mistake and figure. Up to 1 is close."""
        return np.maximum(np.abs(self.comparison.claimed - predicted) - self.grain, 0.0) / self.unit

    def convinces(self, mistake: Mistake, predicted: Floats, fitted: Bools, others: Floats, whole: bool) -> bool:
        """For the `fitted` figures. `others` is all that was tried, and `whole` says that no figure is left over."""
        comparison = self.comparison
        explained = fitted & comparison.differs
        gap = (np.abs(comparison.claimed - comparison.exact) / self.unit)[explained].max(initial=0.0)
        # There are so many ways to stop early that one of them is roughly like any small error.
        leeway = _UNEXPLAINED if whole and mistake.cause != "stopped_early" else _UNEXPLAINED_IN_DOUBT
        if not gap or self.misfit(predicted)[fitted].max() > gap * leeway:
            return False
        chance = self._chance(mistake, predicted, fitted, others)
        return chance <= (_BY_CHANCE if whole else _BY_CHANCE_IN_PART) and not self._only_alike(predicted, fitted)

    def _chance(self, mistake: Mistake, predicted: Floats, fitted: Bools, others: Floats) -> float:
        """A figure that is wrong by d lands within m of some given value about m/d of the time."""
        claimed, exact = self.comparison.claimed, self.comparison.exact
        off = np.maximum(np.abs(claimed - exact), self.grain)
        near = np.where(fitted, np.maximum(np.abs(claimed - predicted), self.grain) / off, 1.0)
        # Balance repeats a moment across a joint, which is no further evidence.
        distinct = np.unique(np.abs(claimed) + 1j * np.abs(exact).astype(np.float32), return_index=True)[1]
        counted = min(_INDEPENDENT, max(1, self._redundancy)) if mistake.in_balance else _INDEPENDENT
        # The figures that are farthest off bear witness, not those that happen to fit best.
        witnesses = distinct[np.argsort(-(fitted * off / (self.unit + 10 * self.grain))[distinct])[:counted]]
        telling = witnesses[0]
        rivals = (others[:, telling] - claimed[telling]) / off[telling]
        tries = len(np.unique(rivals[np.abs(rivals) < 0.9].round(2)))
        return float(np.minimum(near[witnesses], 1.0).prod()) * max(1, tries)

    @cached_property
    def _redundancy(self) -> int:
        """In how many ways the moments can be wrong and still in balance. Distribution factors are free of that."""
        batch = self.comparison.batch
        network = batch.exact.networks[0]
        ways = int((network.stiffness > 0).sum() - network.free.sum()) - len(batch.exact.structure.modes)
        springs = int((batch.exact.skeleton.springs[:, :2] > 0).sum())
        factors = _INDEPENDENT if "distribution_factor" in batch.rows else 0
        return ways + springs + batch.exact.structure.truss.redundant + factors

    def _only_alike(self, predicted: Floats, fitted: Bools) -> bool:
        """Whether some other share of the mistake fits much better: a load that is far too small is not left out."""
        claimed, exact = self.comparison.claimed, self.comparison.exact
        if len(np.unique(np.abs(claimed[fitted]))) < 3:
            return False
        weight, change = fitted / (self.unit + 10 * self.grain) ** 2, predicted - exact
        if not (size := float(weight @ change**2)):
            return True
        share = float(weight @ (change * (claimed - exact))) / size
        own, best = (self.misfit(values)[fitted].max() for values in (predicted, exact + share * change))
        return bool(own > 5 * best + 0.1)
