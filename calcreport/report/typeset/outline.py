"""The numbers of the sections, and the contents."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcreport.figures.typefaces import BOLD, REGULAR
from calcreport.report.document import TEXT_WIDTH, Block, Section
from calcreport.report.typeset.fonts import measure, spaces_for
from calcreport.report.typeset.lettering import Lettering, section_id

# The most entries that a column of the contents holds on one sheet.
_COLUMN = 42
# The room for a number at each level, in ems. The indents in sheets.css follow it.
_NUMBER_WIDTHS = {1: 2.0, 2: 2.67, 3: 3.4}


@dataclass(frozen=True)
class Entry:
    text: str
    level: int
    target: str


def level_of(number: str) -> int:
    return number.count(".") + 1


def numbered(blocks: Sequence[Block], prefix: str = "") -> Iterator[tuple[str, Block]]:
    """Every block in reading order, a section before what it holds. Only a section has a number."""
    count = 0
    for block in blocks:
        if isinstance(block, Section):
            count += 1
            yield f"{prefix}{count}", block
            yield from numbered(block.blocks, f"{prefix}{count}.")
        else:
            yield "", block


class Outline:
    """The sections, listed to `depth`: three levels if they take little more than half a sheet, or else two."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.sections = {number: block for number, block in numbered(blocks) if isinstance(block, Section)}
        self.numbers = {section.anchor: number for number, section in self.sections.items() if section.anchor}
        self.depth = 3 if sum(level_of(number) <= 3 for number in self.sections) <= 56 else 2

    def contents(self, lettering: Lettering) -> list[tuple[list[Entry], list[Entry]]]:
        """The two columns of each sheet of the contents."""
        listed = (number for number in self.sections if level_of(number) <= self.depth)
        entries = [_entry(number, self.sections[number].title, lettering) for number in listed]
        sheets = [entries[n : n + 2 * _COLUMN] for n in range(0, len(entries), 2 * _COLUMN)]
        return [(sheet[: (half := _half(sheet))], sheet[half:]) for sheet in sheets]


def _entry(number: str, title: str, lettering: Lettering) -> Entry:
    """Spaces bring the titles into line, which is much quicker to set than a box for each number."""
    level = level_of(number)
    face = BOLD if level == 1 else REGULAR
    spaces, _ = spaces_for(max(0.5, _NUMBER_WIDTHS[level] - measure(number, face)[0]), face)
    return Entry(number + spaces + lettering.cut(title, TEXT_WIDTH / 2 - 8 - 7 * level, 8.5), level, section_id(number))


def _half(entries: list[Entry]) -> int:
    """Where the second column starts: never between a heading and its first subsection."""
    half = math.ceil(len(entries) / 2)
    while 1 < half < len(entries) and entries[half].level > entries[half - 1].level:
        half -= 1
    return half
