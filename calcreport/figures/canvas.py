"""What has been drawn so far, in mm on the paper."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from calcreport.figures.labels import PADDING, Label, Need, Spot, line
from calcreport.figures.plane import RIGHT, Box, rectangle
from calcreport.figures.style import RULE, Face, Pen


class Text(NamedTuple):
    """`start` is the left-hand end of the baseline."""

    text: str
    face: Face
    start: complex
    along: complex


class Canvas:
    """`notes` go under the figure, with `apology` added if it is not `complete`: if a wanted label was left off."""

    def __init__(self) -> None:
        self.strokes: defaultdict[Pen, list[Sequence[complex]]] = defaultdict(list)
        self.labels: list[Label] = []
        self.texts: list[Text] = []
        self.written: list[tuple[Label, complex]] = []
        self.notes: list[str] = []
        self.apology = ""
        self.complete = True

    def draw(self, pen: Pen, *lines: Sequence[complex]) -> None:
        """Only a line that ends where it began is filled."""
        self.strokes[pen].extend(lines)

    def label(
        self,
        text: str,
        face: Face,
        spots: Sequence[Spot],
        need: Need = "essential",
        *,
        rank: float = 0.0,
        along: complex = RIGHT,
    ) -> None:
        if text:
            self.labels.append(Label(line(text, face), spots, need, rank, along))

    def write(self, label: Label, centre: complex) -> None:
        """Sets a label down for good."""
        self.written.append((label, centre))
        width, along = label.size.real, label.along
        corner = centre + label.size / 2 * along
        for row in label.rows:
            size = row.size
            middle = corner - complex(width, size.imag) / 2 * along
            # The middle of a digit is a third of an em above the baseline.
            start = corner - complex(label.margin + size.real, size.imag / 2 + row.face.em / 3) * along
            self.texts.append(Text(row.text, row.face, start, along))
            if row.trim == "box":
                self.draw(RULE, rectangle(middle, complex(width, size.imag - PADDING), along))
            elif row.trim == "rule":
                self.draw(RULE, [corner - 0.5j * PADDING * along, corner - (width + 0.5j * PADDING) * along])
            corner -= 1j * size.imag * along

    def write_at(self, text: str, face: Face, centre: complex) -> None:
        if text:
            self.write(Label(line(text, face), ()), centre)

    def bounds(self) -> Box:
        """Labels that have no place yet count as standing at their first spot."""
        points = [point for lines in self.strokes.values() for stroke in lines for point in stroke]
        hopeful = [(label, label.centre_at(label.spots[0])) for label in self.labels]
        for label, centre in self.written + hopeful:
            points += rectangle(centre, label.size, label.along)
        return Box.around(points)
