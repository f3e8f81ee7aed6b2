"""What a package's PDF carries besides its sheets: the inputs, the results, and a manifest of them."""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

from calcreport.analysis import ProjectResults
from calcreport.report.issue import Issue
from calcreport.version import __version__

FORMAT = 1
MANIFEST = "manifest.json"
# With the manifest, these make a folder an archived run.
SUMS, INPUTS = "SHA256SUMS", "inputs"
RESULTS = "results.json"


def attachments(results: ProjectResults, issue: Issue, results_json: bytes) -> Mapping[str, bytes]:
    """The files to embed, by name. There are none when the project says `embed_inputs = false`."""
    project = results.project
    if not project.report.embed_inputs:
        return {}
    inputs = _flat_names(sorted(project.sources))
    files = {file: project.sources[path] for path, file in inputs.items()} | {RESULTS: results_json}
    # Only a project without a name is known by its stem. Any other embeds the same bytes whatever its folder is called.
    stem = None if project.name else project.stem
    return files | {MANIFEST: manifest(results, issue, files, stem=stem, inputs=inputs, results_file=RESULTS)}


def manifest(
    results: ProjectResults,
    issue: Issue,
    files: Mapping[str, bytes],
    *,
    stem: str | None,
    inputs: Mapping[str, str],
    results_file: str,
    **more: Any,
) -> bytes:
    """The record of a PDF's attachments or of a run's folder. `inputs` says which of `files` holds each source."""
    record = {
        "format": FORMAT,
        "program": "calcreport",
        "version": __version__,
        "stem": stem,
        "only": results.project.only,
        "method": results.method,
        "date": issue.date.isoformat(),
        "revisions": [{"name": r.name, "date": r.date.isoformat(), "note": r.note} for r in issue.revisions],
        **more,
        "inputs": dict(sorted(inputs.items())),
        "results": results_file,
        "sha256": {name: sha256(data) for name, data in sorted(files.items())},
    }
    # A folder's name, and so the stem, need not be valid Unicode.
    return (json.dumps(record, indent=2, ensure_ascii=False) + "\n").encode(errors="replace")


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _flat_names(paths: Iterable[str]) -> dict[str, str]:
    """Viewers save attachments side by side, so each gets a name without folders that every system takes."""
    names, taken = {}, {MANIFEST, RESULTS}
    for path in paths:
        name = plain = re.sub(r"[^\w.-]", "-", path)
        count = 1
        while name.casefold() in taken:
            count += 1
            name = f"{count}-{plain}"
        names[path] = name
        taken.add(name.casefold())
    return names
