"""A whole project: project.toml, its frames, and the files that it names."""

import os
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from calcreport.errors import Fault, InputError
from calcreport.model import Echo, Frame, Project, ReportOptions
from calcreport.reading import limits, schema
from calcreport.reading.assets import check_logo, inside_project
from calcreport.reading.cases import refuse_unloaded_cases
from calcreport.reading.document import Document, Entry
from calcreport.reading.doubts import doubts
from calcreport.reading.faults import FaultLog, Unreadable, did_you_mean, printable, shown
from calcreport.reading.files import decode
from calcreport.reading.frames import ReadFrame, case_names, read_frame, top_entry
from calcreport.reading.listing import chapter_order, frame_files, left_out
from calcreport.reading.shared import Shared, read_shared, unknown_project
from calcreport.reading.sources import FRAMES, PROJECT_FILE, Folder, LoneFile, Memory, Sources, project_above

_TITLE_BLOCK = ("name", "number", "client", "location", "company", "status", "date", "basis")
_SIGNATURES = ("prepared_by", "checked_by", "approved_by")


def load(path: str | os.PathLike[str]) -> Project:
    """Read a project folder, its project.toml, or one frame file. Raises InputError with every fault found."""
    path = Path(path)
    if not os.path.exists(path):
        beside = os.listdir(path.parent) if os.path.isdir(path.parent) and os.access(path.parent, os.R_OK) else []
        meant = f"{path.name}.toml" if f"{path.name}.toml" in beside else path.name
        mend = did_you_mean(meant, beside) or "Give a project's folder or a frame's .toml file."
        raise InputError(Fault("There is no such file or folder.", mend, printable(str(path))))
    if path.is_dir() or path.name.lower() == PROJECT_FILE:
        root = path if path.is_dir() else path.parent
        return _read(Folder(root), Path(os.path.abspath(root)).name or "project", None)
    above = project_above(path) if path.suffix.lower() == ".toml" else None
    return _read(Folder(above) if above else LoneFile(path), path.stem, path.stem)


def load_sources(sources: Mapping[str, bytes], stem: str, only: str | None = None, origin: str = "") -> Project:
    """Read a project from its files' bytes, as `Project.sources` holds them. `origin` goes before names in messages."""
    return _read(Memory(sources, origin), stem, only)


def _read(sources: Sources, stem: str, only: str | None) -> Project:
    log = FaultLog()
    files = frame_files(sources)
    top, shared = _project_file(sources, log)
    order = chapter_order(top, files)
    if not files or (only is not None and only not in files):
        cause = "There are no frames here." if only is None else f"There is no frame {shown(only)} here."
        mend = "A project's folder holds frames/NAME.toml for each frame. Give that folder, or one frame's file."
        log.add(Fault(cause, mend, sources.file(FRAMES)))
        log.raise_any()
    read = _frames(sources, {name: files[name] for name in (order if only is None else [only])}, shared, log)
    logo = ""
    report: dict[str, Any] = {}
    if top is not None:
        _check_across_frames(top, shared, sources, files, read)
        logo = _asset(top, "logo", sources, limits.IMAGE_BYTES, check_logo)
        options = top.table("report", schema.REPORT)
        report = options.values | {"stylesheet": _asset(options, "stylesheet", sources, limits.FILE_BYTES, decode)}
    log.raise_any()

    units = report.get("units", "US" if next(iter(read.values())).us else "SI")
    report = {"units": units, "paper": "Letter" if units == "US" else "A4"} | report
    warnings = [
        *(top.document.all_warnings() if top else ()),
        *(left_out(sources, files, order) if only is None else ()),
    ]
    frames = _finished(
        [each.frame for each in read.values() if each.frame], warnings, top.document.echoes if top else []
    )
    titles = {key: top[key] for key in (*_TITLE_BLOCK, *_SIGNATURES) if key in top} if top else {}
    return Project(stem, frames, dict(sources.taken), only, ReportOptions(**report), logo=logo, **titles)


def _document(sources: Sources, name: str, log: FaultLog) -> Document | None:
    try:
        content = sources.read(name)
    except InputError as error:
        log.add(error.faults[0])
        return None
    return Document(content, name, sources.file(name), log)


def _project_file(sources: Sources, log: FaultLog) -> tuple[Entry | None, Shared]:
    if PROJECT_FILE not in sources.names:
        return None, Shared()
    document = _document(sources, PROJECT_FILE, log)
    top = top_entry(document, schema.PROJECT) if document else None
    return top, read_shared(top, Shared()) if top else unknown_project()


def _frames(sources: Sources, files: Mapping[str, str], shared: Shared, log: FaultLog) -> dict[str, ReadFrame]:
    read, room = {}, limits.LOADS
    for name, file in files.items():
        document = _document(sources, file, log)
        read[name] = read_frame(name, document, shared, room) if document else ReadFrame()
        if frame := read[name].frame:
            room -= sum(len(case.loads) for case in frame.cases.values())
    return read


def _check_across_frames(
    top: Entry, shared: Shared, sources: Sources, files: Mapping[str, str], read: Mapping[str, ReadFrame]
) -> None:
    """Where project.toml speaks of frames or cases, those that are not being worked count too, and join the sources."""
    if not ("frames" in top or shared.cases or shared.combinations):
        return
    found = [read[name].cases if name in read else _cases_of(sources, file) for name, file in files.items()]
    if None not in found:
        loaded = dict.fromkeys(name for cases in found for name in sorted(cases or ()))
        refuse_unloaded_cases(top, shared, loaded, "any frame")


def _cases_of(sources: Sources, file: str) -> Collection[str] | None:
    """The faults of a frame that is not being worked are not this run's concern."""
    try:
        document = _document(sources, file, FaultLog())
        return case_names(document) if document else None
    except InputError:
        return None


def _asset(entry: Entry, key: str, sources: Sources, cap: int, check: Callable[[bytes], object]) -> str:
    if not entry.get(key):
        return ""
    try:
        name = inside_project(entry[key])
        check(sources.read(name, cap))
    except InputError as error:
        fault = error.faults[0]
        named = isinstance(error, Unreadable) and shown(entry[key]) in fault.cause
        entry.fault(key, fault.cause if named else f"{shown(entry[key])} cannot be used. {fault.cause}", fault.mend)
        return ""
    return name


def _finished(frames: list[Frame], warnings: list[str], echoes: list[Echo]) -> dict[str, Frame]:
    """The project's own warnings go with its first frame, and its echoes with every frame."""
    inherited = [replace(echo, key=f"{PROJECT_FILE}: {echo.key}") for echo in echoes]
    return {
        frame.name: replace(
            frame,
            warnings=(*(warnings if frame is frames[0] else ()), *frame.warnings, *doubts(frame)),
            echoes=(*inherited, *frame.echoes),
        )
        for frame in frames
    }
