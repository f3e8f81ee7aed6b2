"""A run's inputs as a project again."""

import contextlib
import os
from pathlib import Path

from calcreport.archive.run import Run
from calcreport.errors import Fault, InputError
from calcreport.report.writing import explained, is_scratch, staging, write_flushed


def restore(run: Run, folder: Path) -> list[Path]:
    """Write the inputs, byte for byte, into a new or empty folder. Damaged inputs are refused."""
    run.require_sound(results=False)
    if run.path.is_dir() and folder.resolve().is_relative_to(run.path.resolve()):
        raise InputError(Fault("This is inside the run, which must stay as it is.", "Name another.", str(folder)))
    _check_empty(folder)
    existed = folder.exists()
    try:
        with staging(folder) as scratch:
            _check_empty(folder)
            for path, data in run.inputs.items():
                with explained(folder / path):
                    write_flushed(scratch / path, data)
            # frames/ goes last, so that what a kill leaves can never be solved as if it were the project.
            for name in sorted(os.listdir(scratch), key=lambda name: name == "frames"):
                os.rename(scratch / name, folder / name)
    except BaseException:
        if not existed:
            with contextlib.suppress(OSError):
                folder.rmdir()
        raise
    return [folder / path for path in run.inputs]


def _check_empty(folder: Path) -> None:
    with explained(folder):
        if os.path.lexists(folder) and (not folder.is_dir() or not all(map(is_scratch, folder.iterdir()))):
            cause = "This exists and is not an empty folder, and nothing is ever overwritten."
            raise InputError(Fault(cause, "Name a new folder.", str(folder)))
