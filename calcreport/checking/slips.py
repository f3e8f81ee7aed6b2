"""Slips of the pen in single figures: a wrong sign, two digits swapped, a figure in another unit."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations

import numpy as np

from calcreport.checking.amounts import DIMENSIONS
from calcreport.checking.claims import Claim
from calcreport.checking.evidence import CLOSE, Evidence
from calcreport.checking.quantities import QUANTITIES
from calcreport.checking.trials import Mistake
from calcreport.reading import Unit, parse_unit
from calcreport.stages.arrays import Bools, Floats
from calcreport.working.numbers import decimals_for, fixed

# The units of a force and of a moment that go together.
UNIT_PAIRS = (
    ("kN", "kN*m"),
    ("kip", "kip*ft"),
    ("N", "N*m"),
    ("lb", "lb*ft"),
    ("tf", "tf*m"),
    ("kgf", "kgf*m"),
    ("MN", "MN*m"),
    ("kip", "kip*in"),
    ("N", "N*mm"),
    ("lb", "lb*in"),
    ("kN", "kN*cm"),
)
_BY_CHANCE = 0.002
_SWAPPED_WITHIN = 6  # digits


@cache
def usual_units(kind: str) -> tuple[Unit, ...]:
    """One for each of the pairs, or none for a pure number."""
    if kind not in DIMENSIONS:
        return ()
    return tuple(parse_unit(pair[kind == "moment"], DIMENSIONS[kind]) for pair in UNIT_PAIRS)


def slips(evidence: Evidence, predicted: Floats, fitted: Bools, odd: Bools) -> dict[int, Mistake]:
    """Those of the `odd` figures that are the `predicted` ones but for a slip.

    The `fitted` figures show how closely this hand works. Among figures that are wrong for no known reason some look
    like slips by chance, so there a slip must be too close a match for that.
    """
    comparison = evidence.comparison
    usual_step = np.median(comparison.batch.step)
    scatter = min(1.0, 1.5 * float(evidence.misfit(predicted)[fitted].max(initial=0.0)))
    found: dict[int, tuple[float, Mistake]] = {}
    for n in np.flatnonzero(odd).tolist():
        claim, factor = comparison.batch.figures[n].claim, comparison.batch.factor[n]
        right, loose = predicted[n] / factor, min(scatter * evidence.unit[n], CLOSE * abs(predicted[n])) / factor
        given = float(comparison.claimed[n] / factor)
        # 2.3 among figures of three digits says too little to rest a charge on.
        rough = comparison.batch.step[n] > 1.01 * usual_step and abs(given) < 100 * claim.step
        matches = list(_matches(claim, given, right, evidence.grain[n] / factor, loose, rough))
        if len({mistake.cause for _, mistake in matches}) == 1:
            found[n] = min(matches, key=lambda match: match[0])
    unknown = int(odd.sum()) - len(found)
    if unknown > fitted.sum() + len(found):
        return {}
    # Reversed signs bear each other out, and one stands out in a table that is nearly all right.
    signs = sum(mistake.cause == "sign" for _, mistake in found.values())
    return {
        n: mistake
        for n, (chance, mistake) in found.items()
        if (not unknown and (fitted.any() or mistake.cause == "sign"))
        or chance * unknown <= _BY_CHANCE
        or (mistake.cause == "sign" and (unknown < signs or 5 * unknown**2 <= fitted.sum()))
    }


def _matches(
    claim: Claim, given: float, right: float, grain: float, loose: float, rough: bool
) -> Iterator[tuple[float, Mistake]]:
    """Each slip that turns the `right` value into the `given` one, with how often a wrong figure would look so."""
    if (abs(right) <= 2 * grain and abs(given) <= 4 * grain) or not right or not given:
        return
    window = grain + loose
    if abs(given + right) <= max(window, grain + 0.003 * abs(right)):
        yield max(window, abs(given + right)) / abs(right), Mistake("sign", "its sign reversed")
    for meant, apart in _unswapped(given, 2 * grain):
        chance = 2 * window / abs(meant - given) * (1 if apart == 1 else 10)
        if abs(meant - right) <= window and (chance <= 0.02 or (apart == 1 and loose <= 2 * grain and not rough)):
            places = min(8, decimals_for(grain * 2.01, 1))
            yield chance, Mistake("digits_swapped", f"{fixed(meant, places)} in its place")
    for unit in usual_units(QUANTITIES[claim.quantity].kind):
        ratio = unit.factor / claim.unit.factor
        chance = 4 * (grain / abs(given) + loose / abs(right))
        # A factor of a thousand is no accident, and a misplaced point is no unit.
        powers = abs(np.log10(ratio))
        if powers > 0.01 and abs(powers - 2) > 0.02 and abs(given * ratio - right) <= grain * ratio + loose:
            chance /= 100 if powers > 2.5 else 1
            if chance <= 0.004:
                yield chance, Mistake("unit", f"{unit.label} for its unit")


def _unswapped(given: float, step: float) -> Iterator[tuple[float, int]]:
    """Every number that two exchanged digits would make of it, and how far apart they stand."""
    step = 10.0 ** round(np.log10(step))
    digits = f"{round(abs(given) / step)}"
    # A zero that was swapped to the front is not written.
    digits = "0" + digits
    for i, j in combinations(range(min(len(digits), _SWAPPED_WITHIN + 1)), 2):
        if digits[i] != digits[j] and (i or j == 1):
            swapped = digits[:i] + digits[j] + digits[i + 1 : j] + digits[i] + digits[j + 1 :]
            yield float(np.copysign(int(swapped) * step, given)), j - i
