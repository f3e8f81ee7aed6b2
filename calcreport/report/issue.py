"""What is known about a package beyond its project: when it is issued, and as which revision."""

import datetime
from dataclasses import dataclass

from calcreport.model import Project
from calcreport.report.document import Block, Revision


@dataclass(frozen=True)
class Issue:
    """`revisions` ends with this one. `changes` says what changed since the one before, and gets a sheet of its own."""

    date: datetime.date
    revisions: tuple[Revision, ...] = ()
    changes: tuple[Block, ...] = ()

    @classmethod
    def unarchived(cls, project: Project) -> "Issue":
        return cls(project.date or datetime.date.today())
