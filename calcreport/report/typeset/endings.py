"""The end of each chapter is held together, so that a few last lines never stand on a sheet of their own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from calcreport.report.typeset.blocks import SetBeside, SetBlock, SetFigure, SetHeading, SetText
from calcreport.report.typeset.equations import SetEquations
from calcreport.report.typeset.tables import SetTable

# In mm: the least that a last sheet should hold, and the most that is moved to it in one piece.
_LEAST = 80.0
_MOST = 130.0
# The heights of a line of text and of a table's row, and the characters in a line of text.
_LINE = 4.3
_ROW = 3.8
_CHARACTERS = 125


@dataclass(frozen=True)
class SetEnding:
    """Blocks that stay on one sheet. If they are `slight`, the end of the block before them comes along."""

    macro: ClassVar[str] = "ending"
    blocks: tuple[SetBlock, ...]
    slight: bool


def with_endings(blocks: Sequence[SetBlock]) -> list[SetBlock | SetEnding]:
    chapters: list[list[SetBlock]] = [[]]
    for block in blocks:
        if isinstance(block, SetHeading) and block.new_sheet:
            chapters.append([])
        chapters[-1].append(block)
    return [block for chapter in chapters if chapter for block in _ended(chapter)]


def _ended(blocks: list[SetBlock]) -> list[SetBlock | SetEnding]:
    start, height = len(blocks), 0.0
    while start > 1 and height < _LEAST and height + _height(blocks[start - 1]) <= _MOST:
        start -= 1
        height += _height(blocks[start])
    *before, last = blocks[:start]
    if height < _LEAST and isinstance(last, SetTable):
        last = _held(last, round((_LEAST - height) / _ROW))
    ending = [SetEnding(tuple(blocks[start:]), height < _LEAST)] if height else []
    return [*before, last, *ending]


def _held(table: SetTable, count: int) -> SetTable:
    """The table with that many of its last lines kept together."""
    *bands, (*grids, grid) = table.bands
    body = list(grid.body)
    for n in range(len(body) - 1, 0, -1):
        count -= body[n].count
        if count > 0:
            body[n - 1] = replace(body[n - 1], kept=True)
    return replace(table, bands=(*bands, (*grids, replace(grid, body=body))))


def _height(block: SetBlock) -> float:
    """Roughly, in mm."""
    match block:
        case SetHeading():
            return 2 * _LINE
        case SetText():
            lines = sum(len(line) // _CHARACTERS + 1 for text in block.texts for line in text.splitlines())
            return _LINE * (lines + 0.4)
        case SetEquations():
            return sum(1.6 * _LINE * (line.working.count("<br>") + 1) for line in block.lines)
        case SetTable():
            return _ROW * sum(2 + sum(row.count for row in (*band[0].head, *band[0].body)) for band in block.bands)
        case SetFigure():
            return block.height + 2 * _LINE
        case SetBeside():
            return max(_height(part) for _, part in block.places)
