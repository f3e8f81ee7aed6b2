"""Puts files on the disk whole or not at all."""

import contextlib
import errno
import os
import re
import secrets
import shutil
import sys
from collections.abc import Container, Iterable, Iterator, Mapping
from pathlib import Path

from calcreport.errors import Fault, InputError
from calcreport.report.embedded import INPUTS, MANIFEST, SUMS
from calcreport.wording import system_reason

_SCRATCH = ".calcreport-"
_TABLES = (
    *("end-forces", "span-peaks", "reactions", "displacements"),
    *("envelope", "reaction-envelope", "limits", "working"),
)
_ENDINGS = (".pdf", ".html", ".json", *(f"-{table}.csv" for table in _TABLES))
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


def write_whole(path: Path, data: bytes) -> None:
    with staging(path.parent) as scratch, explained(path):
        write_flushed(scratch / path.name, data)
        os.replace(scratch / path.name, path)


@contextlib.contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """An empty, hidden folder inside `folder`, gone afterwards. Other writers to `folder` wait until then."""
    with explained(folder):
        _refuse_runs(folder)
        folder.mkdir(parents=True, exist_ok=True)
        with _lock(folder):
            for abandoned in [path for path in folder.iterdir() if is_scratch(path) and path.is_dir()]:
                _discard(abandoned)
            scratch = _scratch_in(folder)
            try:
                scratch.mkdir()
                yield scratch
                flush_folder(folder)
            finally:
                _discard(scratch)


def _refuse_runs(folder: Path) -> None:
    for place in (folder.resolve(), *folder.resolve().parents):
        if all(os.path.lexists(place / name) for name in (MANIFEST, SUMS, INPUTS)):
            raise InputError(
                Fault("This is in an archived run, which must stay as it is.", "Name another folder.", str(folder))
            )


def is_scratch(path: Path) -> bool:
    """Whether `staging` made it."""
    return re.fullmatch(rf"{re.escape(_SCRATCH)}(?:[0-9a-f]{{8}}\.part|lock)", path.name) is not None


def write_flushed(path: Path, data: bytes) -> None:
    """Make a new file, and see its bytes onto the disk before anything is made to depend on them."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())


def flush_folder(folder: Path) -> None:
    """Make the folder's list of names outlast a power cut, on the systems that allow it."""
    with contextlib.suppress(OSError), _descriptor(folder, os.O_RDONLY) as descriptor:
        os.fsync(descriptor)


@contextlib.contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn a failure to write `path` into a refusal that names it."""
    try:
        yield
    except OSError as error:
        raise InputError(Fault(*_cause_and_mend(error, path), str(path))) from None


def _cause_and_mend(error: OSError, path: Path) -> tuple[str, str]:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "It cannot be written: the disk is full.", "Make room, and try again."
    if error.errno in (errno.EACCES, errno.EPERM, errno.EBUSY) and os.path.isfile(path):
        holder = "a PDF viewer" if path.suffix == ".pdf" else "another program"
        return f"It cannot be replaced: {holder} holds it open, or it is protected.", "Close it there, and try again."
    if error.errno in (errno.EEXIST, errno.ENOTDIR):
        return "A file stands where a folder is needed.", "Move that file, or choose another folder."
    cause = f"It cannot be written: {system_reason(error)}."
    return cause, "Check the path and its permissions, or choose another folder."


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


def _scratch_in(folder: Path) -> Path:
    return folder / f"{_SCRATCH}{secrets.token_hex(4)}.part"


def _discard(scratch: Path) -> None:
    """Renamed first: where locks do not work, its writer then fails rather than publish what is left of it."""
    with contextlib.suppress(OSError):
        shutil.rmtree(scratch.rename(_scratch_in(scratch.parent)))


@contextlib.contextmanager
def _descriptor(path: Path, flags: int) -> Iterator[int]:
    descriptor = os.open(path, flags)
    try:
        yield descriptor
    finally:
        os.close(descriptor)


@contextlib.contextmanager
def _lock(folder: Path) -> Iterator[None]:
    """The system lifts this lock when its holder dies, so none is ever left to be broken by hand."""
    with contextlib.ExitStack() as held:
        if sys.platform == "win32":
            import time

            flags = os.O_CREAT | os.O_EXCL | os.O_TEMPORARY
            while True:
                with contextlib.suppress(FileExistsError):
                    held.enter_context(_descriptor(folder / f"{_SCRATCH}lock", flags))
                    break
                time.sleep(0.1)
        else:
            import fcntl

            # Some network drives have no locks.
            with contextlib.suppress(OSError):
                fcntl.flock(held.enter_context(_descriptor(folder, os.O_RDONLY)), fcntl.LOCK_EX)
        yield
