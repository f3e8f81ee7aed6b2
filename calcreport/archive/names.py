"""Names that become paths. None may lead out of its folder, or mean something else on another system."""

import re
import sys
import unicodedata

from calcreport.errors import Fault, InputError
from calcreport.reading.faults import shown
from calcreport.report.embedded import MANIFEST

REVISION_LENGTH = 40
NOTE_LENGTH = 2_000
_DEPTH = 32
_UNPORTABLE = re.compile(r'[\0-\x1f/\\:*?"<>|\ud800-\udfff]')
# Windows takes these for devices, whatever follows a point.
_DEVICE = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d) *(?:\..*)?", re.IGNORECASE)


def check_revision(name: str) -> None:
    if len(name) > REVISION_LENGTH:
        cause = f"A revision has at most {REVISION_LENGTH} characters."
    elif not (name[:1].isalnum() and name.isprintable() and _is_portable(name)):
        cause = f"{shown(name)} cannot name a revision, because it could not name its folder on every system."
    else:
        return
    mend = "Give a name such as A, P01 or 2.1, never a path: begin with a letter or a digit, and use no slash or colon."
    raise InputError(Fault(cause, mend, key="--rev"))


def check_note(note: str) -> None:
    if len(note) > NOTE_LENGTH:
        raise InputError(Fault(f"A note has at most {NOTE_LENGTH:,} characters.", "Shorten it.", key="--note"))
    if re.search(r"[\ud800-\udfff]", note):
        raise InputError(Fault("The note's encoding is unknown.", "Set the terminal to UTF-8.", key="--note"))


def folded(name: str) -> str:
    """Equal for names that some file system, or a reader, takes for one."""
    return unicodedata.normalize("NFKC", name).casefold()


def portable_stem(stem: str) -> str:
    """A name for a run's PDF, results and tables that every system takes, and that leaves the manifest its own."""
    stem = _UNPORTABLE.sub("-", stem)
    return f"run-{stem}" if folded(f"{stem}.json") == MANIFEST or _DEVICE.fullmatch(stem) else stem


def stays_inside(path: str) -> bool:
    """Whether a stored path, joined to a folder, names something in that folder."""
    parts = path.split("/")
    if len(parts) > _DEPTH or {"", ".", ".."} & set(parts) or ":" in parts[0]:
        return False
    if sys.platform == "win32":
        return all(map(_is_portable, parts))
    return not re.search(r"[\0-\x1f\\\ud800-\udfff]", path)


def _is_portable(name: str) -> bool:
    return not (_UNPORTABLE.search(name) or _DEVICE.fullmatch(name) or name.endswith((".", " ")))
