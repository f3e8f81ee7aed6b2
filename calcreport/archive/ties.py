"""Where a peak lies, and which combination gives it. Among equals, rounding decides, so any of them is right."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.analysis.envelope import Envelope
from calcreport.analysis.patterns import Bound, Range
from calcreport.archive.agreement import TOLERANCE, Discrepancy, envelope_scales, scales
from calcreport.archive.results import FrameResult, Peak, Place
from calcreport.stages.arrays import Floats, Ints
from calcreport.stages.curves import Curves


def misplaced(old: FrameResult, new: FrameResult, solved: FrameResults) -> Iterator[Discrepancy]:
    """The stored places and combinations at which `solved` does not reach its peak. `new` is its JSON."""
    number = {name: m for m, name in enumerate(solved.frame.members)}
    spans, stored, found = solved.reported.spans, old.sets, new.sets
    for n, name in enumerate(solved.names):
        moved = _moved(stored[name].peaks() if name in stored else iter(()), found[name].peaks())
        scale = scales(found[name].values(), solved.frame) if moved else {}
        for place, then, now in moved:
            curves = spans.deflection if place.quantity == "deflection" else spans.moment
            there = _values_at(curves, number[str(place.member)], then.at, partial(_of_set, curves, n))
            if not _reaches(np.abs(there) if place.quantity == "deflection" else there, now, scale[place.kind]):
                yield Discrepancy(f"{name}: position of the {place}", then.at, now.at, "length")
    if old.envelope and new.envelope and solved.envelope:
        moved = _moved(old.envelope.peaks(), new.envelope.peaks())
        size = envelope_scales(new, solved.frame)["moment"] if moved else 0.0
        yield from _in_envelope(moved, solved.envelope, number, size)


def _in_envelope(
    moved: list[tuple[Place, Peak, Peak]], envelope: Envelope, number: dict[str, int], size: float
) -> Iterator[Discrepancy]:
    mixes = {mix.name: mix for mix in envelope.mixes}
    alone = cache(lambda name: replace(envelope, mixes=(mixes[name],)).moment)
    for place, then, now in moved:
        m = number[str(place.member)]
        bound = _bound(alone(then.combination), place) if then.combination in mixes else None
        if bound is None or not _reaches(bound.value[[m]], now, size):
            if then.combination != now.combination:
                yield Discrepancy(f"envelope: combination of the {place}", then.combination, now.combination)
        elif not _reaches(_values_at(bound.curves, m, then.at, bound.outline), now, size):
            yield Discrepancy(f"envelope: position of the {place}", then.at, now.at, "length")


def _moved(old: Iterator[tuple[Place, Peak]], new: Iterator[tuple[Place, Peak]]) -> list[tuple[Place, Peak, Peak]]:
    now = dict(new)
    pairs = ((place, then, now[place]) for place, then in old if place in now)
    return [(place, a, b) for place, a, b in pairs if abs(a.at - b.at) > 1e-9 or a.combination != b.combination]


def _bound(moments: Range, place: Place) -> Bound:
    return moments.high if place.quantity == "moment_max" else moments.low


def _of_set(curves: Curves, n: int, piece: Ints, at: Floats) -> Floats:
    return curves.values(piece, at)[:, n]


def _values_at(curves: Curves, member: int, at: float, evaluate: Callable[[Ints, Floats], Floats]) -> Floats:
    """On every piece that reaches there, since a couple makes the moment jump."""
    pieces = np.array(curves.pieces(member))
    start, length = curves.start[pieces], curves.length[pieces]
    slack = TOLERANCE * length.sum()
    pieces = pieces[(start - slack <= at) & (at <= start + length + slack)]
    return evaluate(pieces, np.full(len(pieces), at))


def _reaches(values: Floats, peak: Peak, scale: float) -> bool:
    return bool((np.abs(values - peak.value) <= 2 * TOLERANCE * scale).any())
