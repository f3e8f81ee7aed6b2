"""What the cover and the title block say, cut to fit their boxes. The widths, in mm, follow sheets.css."""

from dataclasses import dataclass
from typing import NamedTuple

from calcreport.report.document import TEXT_WIDTH, Document, Section
from calcreport.report.typeset.lettering import Lettering
from calcreport.working.table import Column, Row, Table

# The cover has room for the latest few revisions.
_REVISIONS = 6


@dataclass(frozen=True)
class Cover:
    """`revisions` holds names, dates and notes. It is `abridged` when it could not hold them all in full."""

    title: str
    project: str
    company: str
    status: str
    stamp: str
    facts: tuple[tuple[str, str], ...]
    signatures: tuple[tuple[str, str], ...]
    revisions: tuple[tuple[str, str, str], ...]
    abridged: bool

    @property
    def crowded(self) -> bool:
        """So much text that the title must move up to stay clear of the revisions."""
        long_facts = sum(len(value) > 70 for _, value in self.facts)
        return len(self.project) // 35 * 2 + len(self.title) // 60 + long_facts + 2 * bool(self.stamp) > 3


class Field(NamedTuple):
    """A value too long for one line is `tight`: set smaller on two, in the place of its label."""

    text: str
    tight: bool = False


@dataclass(frozen=True)
class TitleBlock:
    company: str
    project: Field
    number: Field
    prepared: Field
    checked: Field
    date: Field
    revision: Field
    status: Field
    stamp: str


def subject(title: str, lettering: Lettering) -> str:
    return lettering.cut(title, 77, 8.5)


def cover(document: Document, lettering: Lettering) -> Cover:
    project, cut = document.project, lettering.cut
    facts = {
        "Project number": project.number,
        "Client": project.client,
        "Location": project.location,
        "Date": document.date.isoformat(),
        "Revision": document.revisions[-1].name if document.revisions else "",
    }
    names = {"Prepared": project.prepared_by, "Checked": project.checked_by, "Approved": project.approved_by}
    revisions = tuple((cut(r.name, 22, 8), r.date.isoformat(), cut(r.note, 126, 8)) for r in document.revisions)
    return Cover(
        title=cut(document.title, TEXT_WIDTH, 14, lines=2),
        project=cut(project.name or project.stem, TEXT_WIDTH, 24, lines=3),
        company=cut(project.company, 105, 12, lines=2),
        status=cut(project.status.upper(), 140, 10),
        stamp=cut(document.stamp, TEXT_WIDTH - 8, 9, lines=2),
        facts=tuple((label, cut(value, 140, 10, lines=2)) for label, value in facts.items() if value),
        signatures=tuple((role, cut(name, 35, 9, lines=3)) for role, name in names.items()),
        revisions=revisions[-_REVISIONS:],
        abridged=len(revisions) > _REVISIONS or any("…" in name + note for name, _, note in revisions),
    )


def revision_history(document: Document) -> Section:
    """The section that ends a document whose cover is abridged."""
    rows = tuple(Row((revision.name, revision.date.isoformat(), revision.note)) for revision in document.revisions)
    return Section("Revision history", (Table((Column("Revision"), Column("Date"), Column("Description")), rows),))


def title_block(document: Document, lettering: Lettering) -> TitleBlock:
    project, cut = document.project, lettering.cut

    def field(text: str, width: float, lead: str = "") -> Field:
        whole = cut(text, width, 8.5)
        return (
            Field(whole) if whole == cut(text, 100 * width, 8.5) else Field(cut(lead + text, width, 7, lines=2), True)
        )

    return TitleBlock(
        company=cut(project.company, 33, 7.5, lines=2 if project.logo else 4),
        project=field(project.name or project.stem, 77),
        number=field(project.number, 26.5),
        prepared=field(project.prepared_by, 37, "Prepared: "),
        checked=field(project.checked_by, 37, "Checked: "),
        date=Field(document.date.isoformat()),
        revision=field(document.revisions[-1].name if document.revisions else "–", 26.5, "Revision "),
        status=field(project.status, 56),
        stamp=cut(document.stamp, TEXT_WIDTH - 6, 8, lines=2),
    )
