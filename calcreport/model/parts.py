"""What a frame is made of."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Joint:
    name: str
    x: float
    y: float


@dataclass(frozen=True)
class Support:
    """A direction is held rigidly, held by a spring, or free: never both held and sprung."""

    x: bool = False
    y: bool = False
    rz: bool = False
    kx: float = 0.0
    ky: float = 0.0
    krz: float = 0.0

    @property
    def usual_name(self) -> str:
        """What the rigid holds are called, whatever springs there are besides. Empty if they have no name."""
        holds = Support(self.x, self.y, self.rz)
        return next((name for name, usual in USUAL_SUPPORTS.items() if usual == holds), "")


USUAL_SUPPORTS = {"fixed": Support(x=True, y=True, rz=True), "pin": Support(x=True, y=True), "roller": Support(y=True)}


@dataclass(frozen=True)
class Material:
    """With relative stiffnesses E is 1. The name is empty where E stands on the member or section itself."""

    name: str
    E: float
    unit_weight: float | None = None
    alpha: float | None = None


@dataclass(frozen=True)
class Section:
    """`I` is before the stiffness factor, and `b` is set for rectangles only. A member's own section has no name."""

    name: str
    material: Material
    I: float
    A: float | None = None
    b: float | None = None
    h: float | None = None
    stiffness_factor: float = 1.0
    moment_capacity: float | None = None
    shear_capacity: float | None = None

    @property
    def EI(self) -> float:
        return self.material.E * self.I * self.stiffness_factor

    @property
    def EA(self) -> float | None:
        return None if self.A is None else self.material.E * self.A


@dataclass(frozen=True)
class Member:
    """A straight, prismatic member. `hinges` says whether its start and its end are hinged."""

    name: str
    start: Joint
    end: Joint
    section: Section
    hinges: tuple[bool, bool] = (False, False)

    @property
    def length(self) -> float:
        return math.hypot(self.end.x - self.start.x, self.end.y - self.start.y)

    @property
    def hinged_joints(self) -> list[str]:
        return [joint.name for joint, hinged in zip((self.start, self.end), self.hinges, strict=True) if hinged]
