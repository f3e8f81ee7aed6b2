"""What to tell the user of any exception, in place of a traceback."""

import os

from calcreport.errors import Fault, InputError
from calcreport.version import __version__


def faults_of(error: Exception) -> tuple[Fault, ...]:
    match error:
        case InputError():
            return error.faults
        case MemoryError():
            return (Fault("The computer ran out of memory.", "Close other programs, or work one frame at a time."),)
        case OSError():
            cause = f"The system refused: {(error.strerror or str(error)).lower()}."
            return (Fault(cause, "Check the path, its permissions and the free space.", str(error.filename or "")),)
    cause = f"This is a fault of calcreport {__version__}, not of the input ({_origin(error)}: {error!s:.200})."
    return (Fault(cause, "Please report it, with the command and the input files."),)


def _origin(error: Exception) -> str:
    import traceback

    last = traceback.extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__} at {os.path.basename(last.filename)}:{last.lineno}"
