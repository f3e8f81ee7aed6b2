"""The sketch of the sign convention."""

from collections.abc import Callable

from calcreport.figures.canvas import Canvas
from calcreport.figures.drawing import Drawing
from calcreport.figures.fitting import finished
from calcreport.figures.plane import DOWN, LEFT, RIGHT, UP
from calcreport.figures.style import CURVE, HEIGHT, MEMBER, NAME, NOTE, PLAIN, SLENDER, WIDTH
from calcreport.figures.symbols import arrow, turning_arrow
from calcreport.model import Turn

# In mm: the room for each sketch, and half the length of its piece of member.
_CELL, _HALF = 27.5 + 21j, 6.5


def sign_convention(positive: Turn, *, width: float = WIDTH, height: float = HEIGHT) -> Drawing:
    """The axes, and the positive sense of end moments, bending moment, shear and axial force."""

    def end_moments(canvas: Canvas, centre: complex) -> None:
        _draw_piece(canvas, centre)
        for out in (LEFT, RIGHT):
            turning_arrow(canvas, centre + _HALF * out, 3, out, positive == "anticlockwise", CURVE)

    sketches: list[tuple[Callable[[Canvas, complex], None], str, str]] = [
        (_axes, "Axes", "x right, y up"),
        (end_moments, "End moments", f"{positive} positive"),
        (_sagging, "Bending moment", "sagging positive"),
        (_shear, "Shear", "clockwise positive"),
        (_tension, "Axial force", "tension positive"),
    ]
    canvas, per_row = Canvas(), max(1, min(len(sketches), int((width - 2) / _CELL.real)))
    pitch = min(34.0, (width - 2) / per_row)
    for number, (sketch, title, rule) in enumerate(sketches):
        row, column = divmod(number, per_row)
        in_row = min(per_row, len(sketches) - row * per_row)
        centre = complex((column - in_row / 2) * pitch, -row * _CELL.imag)
        sketch(canvas, centre)
        canvas.write_at(title, PLAIN, centre - 7j)
        canvas.write_at(rule, NOTE, centre - 10.3j)
    return finished(canvas, width, height)


def _draw_piece(canvas: Canvas, centre: complex) -> None:
    canvas.draw(MEMBER, [centre - _HALF, centre + _HALF])


def _axes(canvas: Canvas, centre: complex) -> None:
    origin = centre - 4 - 3.5j
    for way, name, place in ((RIGHT, "x", 9.5), (UP, "y", 7j - 2)):
        arrow(canvas, origin, origin + 8 * way, SLENDER, 1.8)
        canvas.write_at(name, NAME, origin + place)


def _sagging(canvas: Canvas, centre: complex) -> None:
    canvas.draw(MEMBER, [centre + complex(_HALF * step / 6, 1.6 * ((step / 6) ** 2 - 1)) for step in range(-6, 7)])
    for out in (LEFT, RIGHT):
        turning_arrow(canvas, centre + _HALF * out, 3, out, out == RIGHT, CURVE)


def _shear(canvas: Canvas, centre: complex) -> None:
    _draw_piece(canvas, centre)
    for out, way in ((LEFT, UP), (RIGHT, DOWN)):
        middle = centre + (_HALF + 1.5) * out
        arrow(canvas, middle - 3.4 * way, middle + 3.4 * way, CURVE, 1.8)


def _tension(canvas: Canvas, centre: complex) -> None:
    _draw_piece(canvas, centre)
    for out in (LEFT, RIGHT):
        arrow(canvas, centre + (_HALF + 1) * out, centre + (_HALF + 6) * out, CURVE, 1.8)
