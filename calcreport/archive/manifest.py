"""The manifest of a run's folder or of a PDF's attachments, as read back. `report.embedded` writes it."""

import datetime
from dataclasses import dataclass
from typing import Annotated

from pydantic import FailFast

from calcreport.archive.names import stays_inside
from calcreport.archive.records import USE_A_COPY, Malformed, read_record
from calcreport.errors import Fault
from calcreport.model import Method
from calcreport.reading.faults import shown
from calcreport.report.document import Revision
from calcreport.report.embedded import FORMAT


@dataclass(frozen=True)
class Manifest:
    """`inputs` goes from each path in the project to the file that holds it. A PDF's has no `sequence`."""

    version: str
    stem: str | None
    only: str | None
    method: Method | None
    date: datetime.date
    revisions: Annotated[tuple[Revision, ...], FailFast()]
    inputs: dict[str, str]
    results: str
    sha256: dict[str, str]
    sequence: int = 0
    passed: bool | None = None


def read_manifest(data: bytes, file: str) -> Manifest:
    manifest = read_record(Manifest, data, FORMAT, file)
    for path in (*manifest.inputs, *manifest.sha256):
        if not stays_inside(path):
            raise Malformed(Fault(f"It names {shown(path)}, which is no path inside a folder.", USE_A_COPY, file))
    for name in (*manifest.inputs.values(), manifest.results):
        if name not in manifest.sha256:
            raise Malformed(Fault(f"It gives no checksum for {shown(name)}.", USE_A_COPY, file))
    if not 0 < len(manifest.inputs) == len({*manifest.inputs.values()}):
        raise Malformed(Fault("It does not give each input a file of its own.", USE_A_COPY, file))
    return manifest
