"""Reads a drawing back from its SVG alone, in mm with y up, measuring text as the typesetter does."""

import cmath
import itertools
import math
import re
from typing import NamedTuple
from xml.etree import ElementTree

from calcreport.figures.typefaces import BOLD, ITALIC, MM_PER_POINT, REGULAR
from calcreport.report.typeset.fonts import measure

SVG = "{http://www.w3.org/2000/svg}"
BLACK, ACCENT, TINT = "#000000", "#1f4e79", "#dde6ef"


class Word(NamedTuple):
    text: str
    size: float
    corners: list[complex]

    @property
    def centre(self):
        return sum(self.corners) / 4


class Shape(NamedTuple):
    style: dict[str, str]
    points: list[complex]


class Arrowhead(NamedTuple):
    tip: complex
    direction: complex


def words(drawing):
    found = []
    for node in ElementTree.fromstring(drawing.svg).iter(f"{SVG}text"):
        face = BOLD if node.get("font-weight") else ITALIC if node.get("font-style") else REGULAR
        size, (width, exact) = float(node.get("font-size")), measure(node.text, face)
        width = width if exact else 0.8 * width
        turn = re.match(r"rotate\((\S+)", node.get("transform", "rotate(0"))
        along = cmath.rect(size * MM_PER_POINT, -math.radians(float(turn[1])))
        start = _point(drawing, node.get("x"), node.get("y"))
        outline = (-0.22j, width - 0.22j, width + 0.75j, 0.75j)
        found.append(Word(node.text, size, [start + along * corner for corner in outline]))
    return found


def texts(drawing):
    return [word.text for word in words(drawing)]


def word(drawing, text):
    (found,) = (word for word in words(drawing) if word.text == text)
    return found


def shapes(drawing):
    found = []
    for node in ElementTree.fromstring(drawing.svg).iter(f"{SVG}path"):
        style = {"fill": BLACK} | dict(rule.split(": ") for rule in node.get("style", "").split("; ") if rule)
        for run in node.get("d").split("M")[1:]:
            numbers = run.replace("L", " ").split()
            found.append(
                Shape(style, [_point(drawing, *pair) for pair in zip(numbers[::2], numbers[1::2], strict=True)])
            )
    return found


def members(drawing):
    """The two ends of each member of an uncrowded frame."""
    return [shape.points for shape in shapes(drawing) if shape.style.get("stroke-width") == "1.56"]


def arrowheads(drawing, colour=ACCENT):
    heads = (s.points for s in shapes(drawing) if s.style["fill"] == colour and len(s.points) == 4)
    return [Arrowhead(tip, (2 * tip - a - b) / abs(2 * tip - a - b)) for tip, a, b, _ in heads]


def turning(head, centre):
    """1 where the arrow turns anticlockwise about the centre, and -1 where clockwise."""
    return math.copysign(1, (head.direction / (head.tip - centre)).imag)


def assert_legible(drawing, width, height):
    assert drawing.width <= width + 1e-6 and drawing.height <= height + 1e-6
    written = words(drawing)
    points = [p for word in written for p in word.corners] + [p for shape in shapes(drawing) for p in shape.points]
    assert all(0.2 < p.real < drawing.width - 0.2 and 0.2 < p.imag < drawing.height - 0.2 for p in points)
    assert all(word.size >= 7 for word in written)
    assert [(a.text, b.text) for a, b in itertools.combinations(written, 2) if _overlap(a.corners, b.corners)] == []


def _point(drawing, x, y):
    return complex(float(x) * MM_PER_POINT, drawing.height - float(y) * MM_PER_POINT)


def _overlap(first, second):
    """Two rectangles are apart only if a side of one of them separates them."""
    for axis in (corners[n] - corners[0] for corners in (first, second) for n in (1, 3)):
        a, b = ([(point / axis).real for point in corners] for corners in (first, second))
        if max(a) <= min(b) or max(b) <= min(a):
            return False
    return True
