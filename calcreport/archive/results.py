"""The results JSON as read back: just what format 1 holds, so that keys added later make no difference."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from pydantic import FailFast, FiniteFloat

from calcreport.analysis import ProjectResults, serial
from calcreport.archive.records import as_record, read_record
from calcreport.units import Kind

# What each quantity is called, and its kind.
QUANTITIES: dict[str, tuple[str, Kind]] = {
    "end_moments": ("end moment", "moment"),
    "shear": ("shear", "force"),
    "axial": ("axial force", "force"),
    "moment_max": ("greatest moment", "moment"),
    "moment_min": ("least moment", "moment"),
    "deflection": ("deflection", "movement"),
    "fx": ("reaction fx", "force"),
    "fy": ("reaction fy", "force"),
    "mz": ("reaction mz", "moment"),
    "dx": ("displacement dx", "movement"),
    "dy": ("displacement dy", "movement"),
    "rz": ("rotation rz", "rotation"),
}
# Not the report's own list: an old run must not be faulted for lacking a kind of limit that is added later.
LIMIT_KINDS: dict[str, Kind] = {"deflection": "movement", "drift": "movement", "moment": "moment", "shear": "force"}


class Place(NamedTuple):
    """`member` is None at a joint, and `joint` is None along a member."""

    quantity: str
    member: str | None
    joint: str | None

    @property
    def kind(self) -> Kind:
        return QUANTITIES[self.quantity][1]

    def __str__(self) -> str:
        where = (f" in {self.member}" if self.member else "") + (f" at {self.joint}" if self.joint else "")
        return QUANTITIES[self.quantity][0] + where


@dataclass(frozen=True, slots=True)
class Peak:
    value: FiniteFloat
    at: FiniteFloat
    combination: str = ""


@dataclass(frozen=True, slots=True)
class Peaks:
    moment_max: Peak
    moment_min: Peak


@dataclass(frozen=True, slots=True)
class MemberResult(Peaks):
    end_moments: dict[str, FiniteFloat]
    shear: dict[str, FiniteFloat]
    axial: dict[str, FiniteFloat]
    deflection: Peak | None


@dataclass(frozen=True, slots=True)
class Reaction:
    fx: FiniteFloat
    fy: FiniteFloat
    mz: FiniteFloat


@dataclass(frozen=True, slots=True)
class Displacement:
    dx: FiniteFloat
    dy: FiniteFloat
    rz: FiniteFloat | None


@dataclass(frozen=True)
class Verdict:
    passed: bool


@dataclass(frozen=True)
class Envelope:
    members: dict[str, Peaks]

    def peaks(self) -> Iterator[tuple[Place, Peak]]:
        for name, member in self.members.items():
            yield Place("moment_max", name, None), member.moment_max
            yield Place("moment_min", name, None), member.moment_min

    def values(self) -> dict[Place, float]:
        return {place: peak.value for place, peak in self.peaks()}


@dataclass(frozen=True)
class Result:
    """Of one case or combination."""

    members: dict[str, MemberResult]
    reactions: dict[str, Reaction]
    displacements: dict[str, Displacement] | None
    verification: Verdict

    def peaks(self) -> Iterator[tuple[Place, Peak]]:
        for name, member in self.members.items():
            for quantity in ("moment_max", "moment_min", "deflection"):
                if peak := getattr(member, quantity):
                    yield Place(quantity, name, None), peak

    def values(self) -> dict[Place, float]:
        values = {place: peak.value for place, peak in self.peaks()}
        for name, member in self.members.items():
            for quantity in ("end_moments", "shear", "axial"):
                values |= {Place(quantity, name, joint): value for joint, value in getattr(member, quantity).items()}
        for joints, quantities in ((self.reactions, ("fx", "fy", "mz")), (self.displacements, ("dx", "dy", "rz"))):
            for joint, record in (joints or {}).items():
                values |= {Place(q, None, joint): v for q in quantities if (v := getattr(record, q)) is not None}
        return values


@dataclass(frozen=True)
class Limit:
    kind: str
    members: Annotated[tuple[str, ...], FailFast()]
    value: FiniteFloat
    allowed: FiniteFloat
    utilisation: FiniteFloat
    combination: str
    passed: bool

    @property
    def title(self) -> str:
        what = self.kind if LIMIT_KINDS[self.kind] == "movement" else f"{self.kind} capacity"
        return f"{what} of {', '.join(self.members)}"


@dataclass(frozen=True)
class FrameResult:
    method: str
    cases: dict[str, Result]
    combinations: dict[str, Result]
    envelope: Envelope | None
    limits: Annotated[tuple[Limit, ...], FailFast()]

    @property
    def sets(self) -> dict[str, Result]:
        """No combination shares a name with a case."""
        return self.cases | self.combinations

    @property
    def verified(self) -> bool:
        return all(result.verification.passed for result in self.sets.values())

    @property
    def checks(self) -> dict[tuple[str, frozenset[str]], Limit]:
        return {(limit.kind, frozenset(limit.members)): limit for limit in self.limits if limit.kind in LIMIT_KINDS}


@dataclass(frozen=True)
class Results:
    frames: dict[str, FrameResult]


def read_results(data: bytes, file: str) -> Results:
    return read_record(Results, data, serial.FORMAT, file)


def results_of(results: ProjectResults) -> Results:
    return as_record(Results, serial.to_dict(results))
