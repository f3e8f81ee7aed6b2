"""The pens and type of every figure: black, greys and one accent, all distinct in greyscale."""

from typing import Literal, NamedTuple

from calcreport.figures.typefaces import MM_PER_POINT

# The room that a figure has unless it is told otherwise, in mm.
WIDTH, HEIGHT = 176.0, 120.0

BLACK, GREY, PALE, WHITE, ACCENT, TINT = "#000000", "#555555", "#b4b4b4", "#ffffff", "#1f4e79", "#dde6ef"


class Pen(NamedTuple):
    """Widths and dashes are in mm. Higher layers are drawn later. Labels keep off whatever is `solid`."""

    layer: int
    colour: str
    width: float
    fill: str = ""
    dashes: tuple[float, ...] = ()
    solid: bool = True

    @property
    def filled(self) -> "Pen":
        """For arrowheads and dots in this pen's colour."""
        return Pen(self.layer, self.colour, 0, self.colour)


SHADE = Pen(0, TINT, 0, TINT, solid=False)
GUIDE = Pen(1, PALE, 0.13)
GHOST = Pen(1, PALE, 0.3, solid=False)
FAINT = Pen(1, PALE, 0.45)
FAINT_SYMBOL = Pen(1, PALE, 0.22, WHITE)
THIN = Pen(2, GREY, 0.15)
TICK = Pen(2, GREY, 0.3)
CHAIN = Pen(2, GREY, 0.2, dashes=(4, 0.9, 0.6, 0.9))
FINE = Pen(3, ACCENT, 0.18)
CURVE = Pen(3, ACCENT, 0.3)
DASHED = Pen(3, ACCENT, 0.3, dashes=(1.4, 0.8))
SLENDER = Pen(4, BLACK, 0.28)
MEMBER = Pen(4, BLACK, 0.55)
SYMBOL = Pen(5, BLACK, 0.22, WHITE)
SHAPE = Pen(6, ACCENT, 0.45)
ACCENT_SYMBOL = Pen(7, ACCENT, 0.25, WHITE)
HINGE = Pen(8, BLACK, 0.28, WHITE)
FLAG = Pen(9, BLACK, 0.5)
BACKING = Pen(10, WHITE, 0, WHITE)
RULE = Pen(11, BLACK, 0.15)


class Face(NamedTuple):
    """`size` is in points."""

    size: float
    colour: str = BLACK
    style: Literal["regular", "italic", "bold"] = "regular"

    @property
    def em(self) -> float:
        return self.size * MM_PER_POINT

    @property
    def leading(self) -> float:
        return 1.2 * self.em


JOINT = Face(8.5, BLACK, "bold")
QUIET_JOINT = Face(7.5, GREY, "bold")
NAME = Face(7.5, GREY, "italic")
VALUE = Face(7.5, ACCENT)
STRONG_VALUE = Face(7.5, ACCENT, "bold")
PLAIN = Face(7.5)
STRONG = Face(7.5, BLACK, "bold")
FIGURE = Face(7.2)
FACTOR = Face(7.2, ACCENT)
TOTAL = Face(7.2, BLACK, "bold")
HEADING = Face(7.2, GREY, "italic")
NOTE = Face(7.2, GREY)
