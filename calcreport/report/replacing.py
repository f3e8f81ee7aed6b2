"""Puts a build's files in place of the last build's, all together or not at all."""

import contextlib
import errno
import os
import re
from collections.abc import Container, Iterable, Iterator, Mapping
from pathlib import Path

from calcreport.report.exports import TABLES
from calcreport.report.writing import explained, staging, write_flushed

_ENDINGS = (".pdf", ".html", ".json", *(f"-{table}.csv" for table in TABLES))
# How each kind of text output begins.
_MARKS = {
    ".html": rb'(?is)<!doctype html>.*"generator" content="calcreport',
    ".json": rb'\{"format": \d+, "frames"',
    ".csv": rb"\xef\xbb\xbfFrame,",
}


def replace_outputs(folder: Path, stem: str, files: Mapping[str, bytes]) -> list[Path]:
    """Write a build's files, and remove those of an earlier build that it does not renew. A failure changes nothing."""
    with staging(folder) as scratch:
        _replace(folder, scratch, files, [*_stale(folder, stem, files)])
    return [folder / name for name in files]


def _stale(folder: Path, stem: str, renewed: Container[str]) -> Iterator[str]:
    for ending in _ENDINGS:
        path = folder / (stem + ending)
        # NAME-reaction-envelope.csv is also the envelope of a project called NAME-reaction.
        shared = ending == "-reaction-envelope.csv" and os.path.exists(folder / f"{stem}-reaction.json")
        if path.name not in renewed and os.path.isfile(path) and not path.is_symlink() and not shared:
            with explained(path):
                if _is_output(path):
                    yield path.name


def _is_output(path: Path) -> bool:
    """A file with an output's name may still be the user's own."""
    if path.suffix in _MARKS:
        with path.open("rb") as stream:
            return re.match(_MARKS[path.suffix], stream.read(100_000)) is not None
    import pikepdf

    with (
        contextlib.suppress(pikepdf.PdfError, pikepdf.PasswordError),
        path.open("rb") as stream,
        pikepdf.open(stream) as pdf,
    ):
        return str(pdf.docinfo.get("/Creator", "")).startswith("calcreport")
    return False


def _replace(folder: Path, scratch: Path, files: Mapping[str, bytes], stale: Iterable[str]) -> None:
    """Every old file leaves before a new one arrives, so that not even a kill puts the two side by side.

    The PDF is the first to leave and the last to arrive: where it stands, its whole set does.
    """
    old, new = scratch / "old", scratch / "new"
    old.mkdir()
    for name, data in files.items():
        with explained(folder / name):
            if (folder / name).is_dir():
                raise IsADirectoryError(errno.EISDIR, "a folder has that name")
            write_flushed(new / name, data)
    names = sorted((*files, *stale), key=lambda name: not name.endswith(".pdf"))
    leaving = [(folder / name, old / name) for name in names if os.path.lexists(folder / name)]
    arriving = [(new / name, folder / name) for name in reversed(names) if name in files]
    begun = []
    try:
        for source, target in leaving + arriving:
            begun.append((source, target))
            with explained(folder / source.name):
                os.replace(source, target)
    except BaseException:
        for source, target in reversed(begun):
            if not os.path.lexists(source):
                os.replace(target, source)
        raise
