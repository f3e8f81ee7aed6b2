"""Puts files on the disk whole or not at all."""

import contextlib
import errno
import os
import re
import secrets
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from calcreport.errors import Fault, InputError
from calcreport.report.embedded import INPUTS, MANIFEST, SUMS
from calcreport.wording import system_reason

_SCRATCH = ".calcreport-"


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
