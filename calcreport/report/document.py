"""What a package is made of. Chapters build these records, and the templates display them."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from calcreport.figures.drawing import Drawing
from calcreport.model import Project
from calcreport.working.expression import Equation
from calcreport.working.table import Table
from calcreport.working.text import Text

# The width of the text block in millimetres, on A4 and on Letter.
TEXT_WIDTH = 176.0


@dataclass(frozen=True)
class Paragraph:
    """A "note" is small; "verbatim" keeps the line breaks of a user's text; a "lead" is a run-in heading."""

    text: Text
    style: Literal["", "note", "verbatim", "lead"] = ""


@dataclass(frozen=True)
class Items:
    items: tuple[Text, ...]
    numbered: bool = False


@dataclass(frozen=True)
class Notice:
    """A boxed verdict. A failure must be impossible to miss, in greyscale too."""

    level: Literal["passed", "warning", "failed"]
    title: str
    text: Text = ""


@dataclass(frozen=True)
class Equations:
    lines: tuple[Equation, ...]


@dataclass(frozen=True)
class Figure:
    drawing: Drawing
    caption: Text = ""


@dataclass(frozen=True)
class Beside:
    """Figures and narrow tables side by side, as many to a row as fit."""

    blocks: tuple[Figure | Table, ...]


@dataclass(frozen=True)
class Section:
    """Numbered by its place in the tree. A top-level section's title is the subject in the title block."""

    title: str
    blocks: tuple["Block", ...]
    anchor: str = ""
    new_sheet: bool = False


Block = Paragraph | Items | Notice | Equations | Table | Figure | Beside | Section


@dataclass(frozen=True)
class Revision:
    name: str
    date: datetime.date
    note: str = ""


@dataclass(frozen=True)
class Document:
    """`revisions` ends with this one. `stamp` is a warning for every sheet. `attachments` are embedded by name."""

    project: Project
    title: str
    date: datetime.date
    sections: tuple[Section, ...]
    revisions: tuple[Revision, ...] = ()
    stamp: str = ""
    attachments: Mapping[str, bytes] = field(default_factory=dict)
