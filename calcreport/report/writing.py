"""Puts files on the disk whole or not at all."""

import contextlib
import errno
import os
import re
import secrets
import shutil
import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from calcreport.errors import Fault, InputError

_SCRATCH = ".calcreport-"
_TABLES = (
    "end-forces",
    "span-peaks",
    "reactions",
    "displacements",
    "envelope",
    "reaction-envelope",
    "limits",
    "working",
)
# How each output begins. A file that has an output's name and not its mark is the user's own.
_MARKS = {
    ".pdf": re.compile(rb"%PDF-.*calcreport", re.DOTALL),
    ".html": re.compile(rb'<!doctype html>.{0,2000}?"generator" content="calcreport', re.DOTALL | re.IGNORECASE),
    ".json": re.compile(rb'\{"format": \d+, "frames"'),
} | {f"-{table}.csv": re.compile(rb"(?:\xef\xbb\xbf)?frame,", re.IGNORECASE) for table in _TABLES}


def replace_outputs(folder: Path, stem: str, files: Mapping[str, bytes]) -> list[Path]:
    """Write a build's files, and remove those of an earlier build that it does not renew. A failure changes nothing."""
    with staging(folder) as scratch:
        _replace(folder, scratch, files, [name for name in _earlier_outputs(folder, stem) if name not in files])
    return [folder / name for name in files]


def write_whole(path: Path, data: bytes) -> None:
    with staging(path.parent) as scratch, explained(path):
        write_flushed(scratch / path.name, data)
        os.replace(scratch / path.name, path)


@contextlib.contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """An empty, hidden folder inside `folder`, gone afterwards. Other writers to `folder` wait until then."""
    with explained(folder):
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
    cause = f"It cannot be written: {(error.strerror or 'the system refused').lower()}."
    return cause, "Check the path and its permissions, or choose another folder."


def _earlier_outputs(folder: Path, stem: str) -> Iterator[str]:
    for ending, mark in _MARKS.items():
        path = folder / (stem + ending)
        # NAME-reaction-envelope.csv is also the envelope of a project called NAME-reaction.
        shared = ending == "-reaction-envelope.csv" and os.path.exists(folder / f"{stem}-reaction.json")
        if os.path.isfile(path) and not path.is_symlink() and not shared:
            with explained(path):
                if mark.match(path.read_bytes()):
                    yield path.name


def _replace(folder: Path, scratch: Path, files: Mapping[str, bytes], stale: Iterable[str]) -> None:
    """Every old file leaves before a new one arrives, so that not even a kill puts the two side by side."""
    old, new = scratch / "old", scratch / "new"
    old.mkdir()
    for name, data in files.items():
        with explained(folder / name):
            if (folder / name).is_dir():
                raise IsADirectoryError(errno.EISDIR, "a folder has that name")
            write_flushed(new / name, data)
    leaving = [(folder / name, old / name) for name in (*files, *stale) if os.path.lexists(folder / name)]
    begun = []
    try:
        for source, target in [*leaving, *((new / name, folder / name) for name in files)]:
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
