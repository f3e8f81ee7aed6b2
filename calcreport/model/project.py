"""A project: its frames, what its title block says, and the bytes it was read from."""

import datetime
import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from calcreport.model.frame import Frame


@dataclass(frozen=True)
class ReportOptions:
    """`stylesheet` is a key of the project's sources, or empty."""

    units: Literal["SI", "US"] = "SI"
    paper: Literal["A4", "Letter"] = "A4"
    positive: Literal["clockwise", "anticlockwise"] = "clockwise"
    detail: Literal["auto", "full", "summary"] = "auto"
    embed_inputs: bool = True
    second_opinion: bool = False
    stylesheet: str = ""

    @property
    def sign(self) -> int:
        """What turns an anticlockwise moment into a printed one."""
        return -1 if self.positive == "clockwise" else 1


@dataclass(frozen=True)
class Project:
    """`stem` names the outputs: the folder's name, or the file's when one frame file was asked for.

    `sources` holds every file that was read, byte for byte, under its path inside a project folder
    ("project.toml", "frames/portal.toml", the logo, the stylesheet). `only` names the frame when one frame file was
    asked for. `logo` is a key of `sources`, or empty. `date` is None when the project states none.
    """

    stem: str
    frames: Mapping[str, Frame]
    sources: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    only: str | None = None
    report: ReportOptions = ReportOptions()
    name: str = ""
    number: str = ""
    client: str = ""
    location: str = ""
    company: str = ""
    logo: str = ""
    status: str = ""
    prepared_by: str = ""
    checked_by: str = ""
    approved_by: str = ""
    date: datetime.date | None = None
    basis: str = ""

    @property
    def fingerprint(self) -> str:
        """SHA-256 of the listing that `sha256sum` prints for the sources, in order of their paths."""
        lines = (f"{hashlib.sha256(data).hexdigest()}  {path}\n" for path, data in sorted(self.sources.items()))
        return hashlib.sha256("".join(lines).encode(errors="surrogateescape")).hexdigest()
