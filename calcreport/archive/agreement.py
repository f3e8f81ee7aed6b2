"""Whether two sets of results are the same but for rounding."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from calcreport.archive.results import LIMIT_KINDS, Envelope, FrameResult, Limit, Place, Result
from calcreport.model import Frame
from calcreport.units import Kind, UnitSystem
from calcreport.working.numbers import significant

# Each of two verified results may be a millionth from the exact one. Old runs are held to this for good.
TOLERANCE = 2e-6
# A kind of result is never judged as smaller than this share of what the other kinds would lead one to expect.
_FLOOR = 0.01
# In kN, m and rad: no result is this small but by rounding.
_NOTHING = 1e-9
_VERDICT = {True: "passed", False: "failed"}


@dataclass(frozen=True)
class Discrepancy:
    """Numbers have a `kind`. `share` is their difference as a share of the largest value of that kind."""

    what: str
    old: float | str
    new: float | str
    kind: Kind = "number"
    share: float = 1.0

    def said(self, units: UnitSystem) -> str:
        def words(value: float | str) -> str:
            if isinstance(value, str):
                return value.rstrip()
            return f"{significant(value * units.scale(self.kind), 7)} {units.label(self.kind)}".rstrip()

        return f"{self.what}: stored {words(self.old)}, now {words(self.new)}"


def scales(values: Mapping[Place, float], frame: Frame) -> dict[Kind, float]:
    """The size of each kind of result. Where one kind is zero throughout, the others say what its rounding is."""
    largest: dict[Kind, float] = dict.fromkeys(("moment", "force", "movement", "rotation"), 0.0)
    for place, value in values.items():
        largest[place.kind] = max(largest[place.kind], abs(value))
    reach = max(member.length for member in frame.members.values())
    K = [member.section.EI / member.length for member in frame.members.values()]
    moment = max(largest["moment"], largest["force"] * reach)
    turn = max(largest["rotation"], largest["movement"] / reach)
    moment, turn = max(moment, turn * min(K)), max(turn, moment / (12 * max(K)))
    natural = {"moment": moment, "force": moment / reach, "movement": turn * reach, "rotation": turn}
    return {kind: max(size, _FLOOR * natural[kind], _NOTHING) for kind, size in largest.items()}


def envelope_scales(results: FrameResult, frame: Frame) -> dict[Kind, float]:
    each = [scales(result.values(), frame) for result in results.sets.values()] or [scales({}, frame)]
    return {kind: max(scale[kind] for scale in each) for kind in each[0]}


def discrepancies(old: FrameResult, new: FrameResult, frame: Frame) -> Iterator[Discrepancy]:
    """In the values and the verdicts. A value that `old` left null may be filled in by `new`."""
    before, after = old.sets, new.sets
    yield from unmatched(before, after, "case or combination")
    for name in (name for name in before if name in after):
        yield from _between(before[name], after[name], name, scales(after[name].values(), frame))
    if old.verified != new.verified:
        yield Discrepancy("verification", _VERDICT[old.verified], _VERDICT[new.verified])
    if old.envelope:
        yield from _between(old.envelope, new.envelope or Envelope({}), "envelope", envelope_scales(new, frame))
    then, now = old.checks, new.checks
    gone, come = ({a[key].title: key for key in a if key not in b} for a, b in ((then, now), (now, then)))
    yield from unmatched(gone, come, "limit:")
    for key in (key for key in then if key in now):
        yield from _limits(then[key], now[key])


def unmatched(old: Mapping[str, object], new: Mapping[str, object], what: str) -> Iterator[Discrepancy]:
    yield from (Discrepancy(f"{what} {name}", "present", "absent") for name in old if name not in new)
    yield from (Discrepancy(f"{what} {name}", "absent", "present") for name in new if name not in old)


def _between(
    old: Result | Envelope, new: Result | Envelope, name: str, scale: Mapping[Kind, float]
) -> Iterator[Discrepancy]:
    yield from unmatched(old.members, new.members, f"{name}: member")
    if isinstance(old, Result) and isinstance(new, Result):
        yield from unmatched(old.reactions, new.reactions, f"{name}: support")
    values = new.values()
    for place, value in old.values().items():
        if place in values:
            if (share := abs(values[place] - value) / scale[place.kind]) > TOLERANCE:
                yield Discrepancy(f"{name}: {place}", value, values[place], place.kind, share)
        elif place.member is None or place.member in new.members:
            yield Discrepancy(f"{name}: {place}", value, "absent", place.kind)


def _limits(old: Limit, new: Limit) -> Iterator[Discrepancy]:
    kind, size = LIMIT_KINDS[new.kind], max(new.value, new.allowed, _NOTHING)
    for what, a, b in (("", old.value, new.value), (", allowed", old.allowed, new.allowed)):
        if (share := abs(a - b) / size) > TOLERANCE:
            yield Discrepancy(f"limit: {new.title}{what}", a, b, kind, share)
    if (share := abs(old.utilisation - new.utilisation) / max(new.utilisation, 1)) > 2 * TOLERANCE:
        yield Discrepancy(f"limit: {new.title}, utilisation", old.utilisation, new.utilisation, "number", share)
    # A value that is on its limit may round to either side.
    if old.passed != new.passed and abs(new.utilisation - 1) > TOLERANCE:
        yield Discrepancy(f"limit: {new.title}", _VERDICT[old.passed], _VERDICT[new.passed])
