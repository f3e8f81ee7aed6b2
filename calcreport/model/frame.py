"""One plane frame, with its loads and the way it is to be analysed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from calcreport.model.loads import Load
from calcreport.model.parts import Joint, Member, Support

Method = Literal["cross", "kani", "cantilever", "pool", "stiffness"]


@dataclass(frozen=True)
class Analysis:
    """`cycles` stops a hand method at that count, and `stop_below` at that share of the largest starting moment."""

    method: Method = "cross"
    order: Literal["simultaneous", "sequential"] = "simultaneous"
    joint_order: tuple[str, ...] = ()
    hinged_ends: Literal["modified", "balanced"] = "modified"
    symmetry: bool = False
    cycles: int | None = None
    stop_below: float | None = None
    axial: Literal["rigid", "elastic"] = "rigid"

    @property
    def stops_early(self) -> bool:
        return self.cycles is not None or self.stop_below is not None

    @property
    def elastic(self) -> bool:
        """Whether members shorten under axial force."""
        return self.axial == "elastic"


@dataclass(frozen=True)
class Case:
    name: str
    loads: tuple[Load, ...]
    title: str = ""
    pattern: bool = False
    combine: bool = True


@dataclass(frozen=True)
class Combination:
    """`factors` holds only the cases that this frame has, and at least one."""

    name: str
    factors: Mapping[str, float]
    kind: Literal["strength", "service"] = "strength"


@dataclass(frozen=True)
class Limits:
    """Divisors: 360 for L/360, and 400 for h/400."""

    deflection: float | None = None
    drift: float | None = None


@dataclass(frozen=True)
class Echo:
    """A quantity whose spelling took some reading, and what it was taken to mean."""

    key: str
    typed: str
    understood: str


@dataclass(frozen=True)
class Frame:
    """Every mapping is in the file's order, and supports are keyed by joint. Every joint has a member.

    `source` is the file's path as messages should show it. `warnings` are sentences about input that is legal and
    probably wrong, or that was adjusted on reading.
    """

    name: str
    joints: Mapping[str, Joint]
    supports: Mapping[str, Support]
    members: Mapping[str, Member]
    cases: Mapping[str, Case]
    combinations: Mapping[str, Combination] = field(default_factory=dict)
    limits: Limits = Limits()
    analysis: Analysis = Analysis()
    relative: bool = False
    title: str = ""
    notes: str = ""
    source: str = field(default="", compare=False)
    warnings: tuple[str, ...] = field(default=(), compare=False)
    echoes: tuple[Echo, ...] = field(default=(), compare=False)

    @property
    def has_areas(self) -> bool:
        return not self.relative and all(member.section.A is not None for member in self.members.values())

    @property
    def set_names(self) -> tuple[str, ...]:
        """The cases, then the combinations: the order in which results are reported."""
        return (*self.cases, *self.combinations)

    @property
    def combined_cases(self) -> set[str]:
        """The cases that are in some combination."""
        return {case for combination in self.combinations.values() for case in combination.factors}
