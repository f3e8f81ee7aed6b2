"""Loads as the user described them, one record for each member or joint loaded.

Directions stay as words: the hand methods and the independent check each resolve them on their own.
A negative size reverses the direction. Positions run along the member from its start, within its length.
"""

from dataclasses import dataclass
from typing import Literal

# Walking from a member's start to its end, "normal" points to the right-hand side and "axial" ahead.
Direction = Literal["down", "up", "left", "right", "normal", "axial"]
Turn = Literal["clockwise", "anticlockwise"]


@dataclass(frozen=True)
class JointForce:
    case: str
    joint: str
    P: float
    direction: Direction = "down"


@dataclass(frozen=True)
class JointCouple:
    case: str
    joint: str
    M: float
    direction: Turn


@dataclass(frozen=True)
class Settlement:
    """A movement, or with a turning direction a rotation, of a support that rigidly holds that way."""

    case: str
    joint: str
    by: float
    direction: Direction | Turn = "down"


@dataclass(frozen=True)
class PointLoad:
    case: str
    member: str
    P: float
    at: float
    direction: Direction = "down"


@dataclass(frozen=True)
class LineLoad:
    """From `w1` at `start` to `w2` at `end`. Projected, it is per length measured across its direction."""

    case: str
    member: str
    w1: float
    w2: float
    start: float
    end: float
    direction: Direction = "down"
    projected: bool = False


@dataclass(frozen=True)
class Couple:
    case: str
    member: str
    M: float
    at: float
    direction: Turn


@dataclass(frozen=True)
class Temperature:
    """`change` is the mean; `difference` is the left-hand face minus the right-hand face."""

    case: str
    member: str
    change: float = 0.0
    difference: float = 0.0


@dataclass(frozen=True)
class SelfWeight:
    case: str
    member: str


JointLoad = JointForce | JointCouple | Settlement
MemberLoad = PointLoad | LineLoad | Couple | Temperature | SelfWeight
Load = JointLoad | MemberLoad


def place_of(load: Load) -> tuple[Literal["joint", "member"], str]:
    """What the load acts on. A joint and a member may share a name, so the kind goes with it."""
    return ("joint", load.joint) if isinstance(load, JointLoad) else ("member", load.member)
