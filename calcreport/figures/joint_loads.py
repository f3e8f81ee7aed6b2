"""Forces, couples and settlements at a joint."""

from collections.abc import Sequence

from calcreport.figures.canvas import Canvas
from calcreport.figures.labels import Need, Spot
from calcreport.figures.lettering import quantity
from calcreport.figures.plane import COMPASS, DOWN, LEFT, RIGHT, UP, clearest, is_clear, unit
from calcreport.figures.style import DASHED, SHAPE, VALUE, Face, Pen
from calcreport.figures.symbols import alongside, arrow, fan, turning_arrow
from calcreport.model import JointCouple, JointForce, JointLoad, Settlement
from calcreport.units import UnitSystem

_LENGTH = 9.0
_AROUND = (UP, unit(-1 + 1j), unit(1 + 1j), LEFT, RIGHT, unit(-1 - 1j), unit(1 - 1j), DOWN)


class LoadedJoint:
    """Draws what acts at one joint, clear of the directions that are `taken`."""

    def __init__(self, canvas: Canvas, point: complex, taken: Sequence[complex], need: Need = "essential") -> None:
        self._canvas, self._point, self._taken, self._need = canvas, point, taken, need
        self._reach: dict[complex, float] = {}
        self._radius = 3.4

    def draw(self, load: JointLoad, units: UnitSystem) -> None:
        match load:
            case JointForce():
                push = COMPASS[load.direction] * (1 if load.P >= 0 else -1)
                self.force(push, quantity(abs(load.P), "force", units))
            case JointCouple():
                self._turn(load.direction, load.M, quantity(abs(load.M), "moment", units), SHAPE)
            case Settlement() if load.direction in COMPASS:
                way = COMPASS[load.direction] * (1 if load.by >= 0 else -1)
                self._settle(way, f"moves {quantity(abs(load.by), 'movement', units)}")
            case Settlement():
                self._radius += 2.0
                self._turn(load.direction, load.by, f"turns {quantity(abs(load.by), 'rotation', units)}", DASHED)

    def force(self, push: complex, text: str, pen: Pen = SHAPE, face: Face = VALUE) -> None:
        """The arrow pushes on the joint, or else pulls on it, or else runs beside a member."""
        out = clearest((-push, push), self._taken)
        aside = 0 if is_clear(out, self._taken) else 1.6 * clearest((out * 1j, out * -1j), self._taken)
        near = self._point + aside + out * self._reach.get(out, 0.6)
        far = near + out * _LENGTH
        self._reach[out] = self._reach.get(out, 0.6) + _LENGTH + 2
        arrow(self._canvas, *((near, far) if out == push else (far, near)), pen)
        beside = UP if abs(out.real) > 0.5 else RIGHT
        spots = [Spot(far, out), *alongside(near, far, beside, 0.4), *alongside(near, far, -beside, 0.4)]
        self._canvas.label(text, face, [*spots, *fan(far, 0.3, out)], self._need)

    def _turn(self, direction: str, size: float, text: str, pen: Pen) -> None:
        side = clearest(_AROUND, self._taken)
        anticlockwise = (direction == "anticlockwise") == (size >= 0)
        turning_arrow(self._canvas, self._point, self._radius, side, anticlockwise, pen)
        self._canvas.label(text, VALUE, fan(self._point, self._radius + 0.2, side), self._need)
        self._radius += 1.8

    def _settle(self, way: complex, text: str) -> None:
        """A dashed arrow beyond the support's symbol, to tell it from a force."""
        side = self._taken[-1]
        middle = self._point + side * (self._reach.get(side, 0.6) + (8.5 if abs((way / side).real) > 0.5 else 5.8))
        self._reach[side] = self._reach.get(side, 0.6) + 8
        arrow(self._canvas, middle - 3.2 * way, middle + 3.2 * way, DASHED)
        spots = [
            Spot(middle + out * (3.2 if abs((way / out).real) > 0.5 else 0.6), out) for out in (side, RIGHT, LEFT, DOWN)
        ]
        self._canvas.label(text, VALUE, spots, self._need)
