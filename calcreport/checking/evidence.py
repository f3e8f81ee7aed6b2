"""Whether a mistake reproduces the figures so closely that chance is no explanation.

Misfits are measured beyond each figure's own rounding, in units of 1 % of its reference, whatever the tolerance: a
loose tolerance must not make an accusation easier.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcreport.checking.batches import ROUNDING_CAP, Comparison
from calcreport.stages.arrays import Bools, Floats

CLOSE = 0.01  # of the reference
_UNEXPLAINED = 0.2  # of the largest difference: the most that a mistake may leave
_UNEXPLAINED_IN_PART = 0.03  # the same, when it accounts for only some of the figures
_BY_CHANCE = 0.05
_INDEPENDENT = 4  # figures of one frame depend on each other, so no more than these count as separate evidence


@dataclass(frozen=True, eq=False)
class Evidence:
    comparison: Comparison

    @cached_property
    def grain(self) -> Floats:
        """Half a unit of each figure's last significant digit: 1230 among figures of three digits is within 5."""
        batch = self.comparison.batch
        typed = np.abs(batch.claimed / batch.factor)
        digits = max(3, *(len(f"{value:.14e}".partition("e")[0].rstrip("0")) - 1 for value in typed.tolist()))
        last = 10.0 ** (np.floor(np.log10(np.where(typed > 0, typed, 1e-30))) + 1 - digits) * batch.factor
        grain: Floats = np.maximum(batch.step, last) / 2 + 1e-7 * np.abs(batch.claimed)
        return grain

    def yardstick(self, scale: Floats | float = 1.0) -> tuple[Floats, Floats]:
        """Each figure's rounding, and its unit of misfit. `scale` is for figures that are in another unit."""
        comparison = self.comparison
        reference = np.maximum(comparison.reference, np.abs(comparison.exact).max() * 1e-4) * scale
        floor = comparison.batch.round_off
        return np.minimum(self.grain, ROUNDING_CAP * reference) + floor, CLOSE * reference + floor

    def misfit(self, predicted: Floats, scale: Floats | float = 1.0) -> Floats:
        """`predicted` is by figure, or by mistake and figure. Up to 1 is close."""
        rounding, unit = self.yardstick(scale)
        return np.maximum(np.abs(self.comparison.claimed - predicted) - rounding, 0.0) / unit

    def convinces(self, predicted: Floats, fitted: Bools, others: Floats, scale: Floats | float, whole: bool) -> bool:
        """For the `fitted` figures. `others` is all that was tried, and `whole` says that no figure is left over."""
        comparison = self.comparison
        explained = fitted & comparison.differs
        if not explained.any():
            return False
        gap = (np.abs(comparison.claimed - comparison.exact) / self.yardstick(scale)[1])[explained].max()
        miss = self.misfit(predicted, scale)[fitted].max()
        if miss > gap * (_UNEXPLAINED if whole else _UNEXPLAINED_IN_PART):
            return False
        return self._beyond_chance(predicted, explained, others) and not self._only_alike(predicted, fitted, scale)

    def _beyond_chance(self, predicted: Floats, explained: Bools, others: Floats) -> bool:
        """A figure that is wrong by d lands within m of some given value about m/d of the time."""
        claimed, exact = self.comparison.claimed[explained], self.comparison.exact[explained]
        off = np.abs(claimed - exact)
        near = np.maximum(np.abs(claimed - predicted[explained]), self.yardstick()[0][explained]) / off
        # Balance repeats a moment across a joint, which is no further evidence.
        distinct = np.unique(np.abs(claimed), return_index=True)[1]
        chance = np.sort(np.minimum(near[distinct], 1.0))[:_INDEPENDENT].prod()
        telling = near.argmin()
        rivals = others[:, explained][:, telling]
        rivals = rivals[np.abs(rivals - claimed[telling]) < 0.9 * off[telling]]
        return bool(chance * max(1, len(np.unique(np.round(rivals / off[telling], 3)))) <= _BY_CHANCE)

    def _only_alike(self, predicted: Floats, fitted: Bools, scale: Floats | float) -> bool:
        """Whether some other share of the mistake fits much better: a load that is far too small is not left out."""
        claimed, exact = self.comparison.claimed, self.comparison.exact
        if len(np.unique(np.abs(claimed[fitted]))) < 3:
            return False
        rounding, unit = self.yardstick(scale)
        weight = fitted / (unit + 10 * rounding) ** 2
        change = predicted - exact
        if not (size := float(weight @ change**2)):
            return True
        share = float(weight @ (change * (claimed - exact))) / size
        own, best = (self.misfit(values, scale)[fitted].max() for values in (predicted, exact + share * change))
        return bool(own > 5 * best + 0.1)
