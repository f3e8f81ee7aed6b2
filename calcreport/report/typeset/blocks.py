"""A document's blocks, made ready for the templates. Each names the macro in blocks.html that shows it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from markupsafe import Markup

from calcreport.report.document import TEXT_WIDTH, Beside, Block, Equations, Figure, Items, Notice, Paragraph, Section
from calcreport.report.typeset.equations import SetEquations, set_equations
from calcreport.report.typeset.furniture import subject
from calcreport.report.typeset.lettering import Lettering, section_id
from calcreport.report.typeset.outline import level_of, numbered
from calcreport.report.typeset.tables import GAP, SetTable, TableSetter
from calcreport.units import UnitSystem
from calcreport.working.table import Table
from calcreport.working.text import plain

# In mm: a figure this tall shares a Letter sheet with its headings and caption.
_TALLEST = 195.0
# A table of more rows than this must be free to break, so nothing stands beside it.
_MOST_ROWS_BESIDE = 30


@dataclass(frozen=True)
class SetHeading:
    macro: ClassVar[str] = "heading"
    number: str
    title: str
    level: int
    id: str
    subject: str
    new_sheet: bool


@dataclass(frozen=True)
class SetText:
    """A paragraph, a list or a notice. One that `introduces` what follows stays on its sheet."""

    macro: str
    style: str
    texts: tuple[Markup, ...]
    introduces: bool = False


@dataclass(frozen=True)
class SetFigure:
    macro: ClassVar[str] = "figure"
    url: str
    width: float
    height: float
    caption: Markup
    description: str


@dataclass(frozen=True)
class SetBeside:
    """One row of figures and tables, each with the width of its place in mm."""

    macro: ClassVar[str] = "beside"
    places: tuple[tuple[float, SetFigure | SetTable], ...]

    @property
    def figures(self) -> bool:
        """Figures alone stand on one line, so that their captions are level."""
        return all(isinstance(part, SetFigure) for _, part in self.places)


SetBlock = SetHeading | SetText | SetEquations | SetTable | SetFigure | SetBeside


@dataclass(frozen=True)
class Setter:
    """`picture` gives the address of an SVG. `pack` sets table rows as lines of text, which only the PDF needs."""

    lettering: Lettering
    units: UnitSystem
    picture: Callable[[str], str]
    pack: bool

    def set(self, blocks: Sequence[Block]) -> list[SetBlock]:
        done = [each for number, block in numbered(blocks) for each in self._set(block, number)]
        for n, (heading, text, following) in enumerate(zip(done, done[1:], done[2:], strict=False), 1):
            # A heading and its opening words are not left at the foot of a sheet without their subject.
            opens = isinstance(heading, SetHeading) and not (
                isinstance(following, SetHeading) and following.level <= heading.level
            )
            if opens and isinstance(text, SetText) and text.macro == "paragraph" and not text.style:
                done[n] = replace(text, introduces=True)
        return done

    def _set(self, block: Block, number: str = "") -> Iterator[SetBlock]:
        markup = self.lettering.markup
        match block:
            case Section():
                title, running = self.lettering.printable(block.title), subject(block.title, self.lettering)
                yield SetHeading(number, title, level_of(number), section_id(number), running, block.new_sheet)
            case Paragraph():
                yield SetText("paragraph", block.style, (markup(block.text),), plain(block.text).endswith(":"))
            case Items():
                yield SetText("items", "ol" if block.numbered else "ul", tuple(map(markup, block.items)))
            case Notice():
                yield SetText("notice", block.level, (markup(block.title), markup(block.text)))
            case Equations() if block.lines:
                yield set_equations(block.lines, self.lettering, self.units)
            case Table():
                yield TableSetter(block, self.lettering, self.pack).set()
            case Figure():
                yield self._figure(block)
            case Beside():
                yield from self._beside(block)

    def _figure(self, figure: Figure) -> SetFigure:
        drawing = figure.drawing
        scale = min(1.0, TEXT_WIDTH / drawing.width, _TALLEST / drawing.height)
        caption, description = self.lettering.markup(figure.caption), self.lettering.printable(plain(figure.caption))
        return SetFigure(self.picture(drawing.svg), drawing.width * scale, drawing.height * scale, caption, description)

    def _beside(self, beside: Beside) -> Iterator[SetBlock]:
        rows: list[list[tuple[float, Figure | Table]]] = []
        for block in beside.blocks:
            width = self._width(block)
            if (
                not rows
                or sum(taken + _least_gap(other, block) for taken, other in rows[-1]) + width > TEXT_WIDTH + 0.01
            ):
                rows.append([])
            rows[-1].append((width, block))
        for row in rows:
            if len(row) == 1:
                yield from self._set(row[0][1])
            else:
                spare = (TEXT_WIDTH - sum(width for width, _ in row) - GAP * (len(row) - 1)) / len(row)
                yield SetBeside(tuple(self._placed(block, width + spare) for width, block in row))

    def _width(self, block: Figure | Table) -> float:
        if isinstance(block, Figure):
            return block.drawing.width
        if len(block.rows) > _MOST_ROWS_BESIDE:
            return TEXT_WIDTH
        return max(40.0, TableSetter(block, self.lettering, self.pack).width)

    def _placed(self, block: Figure | Table, width: float) -> tuple[float, SetFigure | SetTable]:
        if isinstance(block, Figure):
            return width, self._figure(block)
        return width, TableSetter(block, self.lettering, self.pack).set(width)


def _least_gap(left: Figure | Table, right: Figure | Table) -> float:
    """Drawings have margins of their own, so two of half the width still share a row."""
    return 0.0 if isinstance(left, Figure) and isinstance(right, Figure) else GAP
