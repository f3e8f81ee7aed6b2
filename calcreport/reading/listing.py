"""Which frames a project has, and in what order."""

import re

from calcreport.errors import Fault, InputError
from calcreport.reading import limits
from calcreport.reading.document import Entry
from calcreport.reading.faults import choose_from, printable, shown
from calcreport.reading.sources import FRAMES, PROJECT_FILE, Sources
from calcreport.wording import listed


def frame_files(sources: Sources) -> dict[str, str]:
    """From each frame's name to its file, sorted so that frame-2 comes before frame-10."""
    files: dict[str, str] = {}
    seen: dict[str, str] = {}
    for file in sorted(filter(_is_frame, sources.names), key=_natural):
        name = file[len(FRAMES) : -len(".toml")]
        if re.search(r"[\0-\x1f\\\ud800-\udfff]", name):
            cause = "The file's name holds a backslash or a character that cannot be printed."
            raise InputError(Fault(cause, "Rename it.", sources.file(file)))
        if (twin := seen.setdefault(name.casefold(), file)) != file:
            cause = f"This and {twin} differ only in letter case, which some systems cannot tell apart."
            raise InputError(Fault(cause, "Rename one of them.", sources.file(file)))
        files[name] = file
    if len(files) > limits.FRAMES:
        cause = f"There are {len(files):,} frames, and the limit is {limits.FRAMES}."
        raise InputError(Fault(cause, "Split the work into several projects.", sources.file(FRAMES)))
    return files


def chapter_order(top: Entry | None, files: dict[str, str]) -> list[str]:
    """The frames that project.toml lists, or all of them."""
    if top is None or "frames" not in top.values:
        return list(files)
    if not top["frames"]:
        top.fault("frames", "The list names no frame.", "Name some, or remove the key to take all of frames/.")
    order: list[str] = []
    for typed in top["frames"]:
        name = typed if typed in files else typed.removeprefix(FRAMES).removesuffix(".toml")
        if name not in files:
            mend = choose_from(name, files, "add its file to frames/")
            top.fault("frames", f"There is no frame {shown(typed)} in frames/.", mend)
        elif name in order:
            top.fault("frames", f"Frame {shown(name)} is listed twice.", "List each once.")
        else:
            order.append(name)
    return order


def left_out(sources: Sources, files: dict[str, str], order: list[str]) -> list[str]:
    """A warning for what is in frames/ and will not be in the package."""
    warnings = []
    if unlisted := [file for name, file in files.items() if name not in order]:
        warnings.append(f"The list of frames in {PROJECT_FILE} leaves out {listed(unlisted)}: not worked here.")
    if strays := [printable(name) for name in sources.names if name not in sources.taken and not _is_frame(name)]:
        warnings.append(f"Only .toml files directly in frames/ are frames, so this leaves out {listed(strays)}.")
    return warnings


def _is_frame(name: str) -> bool:
    return name.startswith(FRAMES) and name.lower().endswith(".toml") and name.count("/") == 1


def _natural(file: str) -> tuple[list[str], str]:
    parts = re.split(r"([0-9]+)", file[: -len(".toml")].casefold())
    return [part.zfill(limits.NAME_LENGTH) if k % 2 else part for k, part in enumerate(parts)], file
