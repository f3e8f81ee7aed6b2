"""One frame file, from its document to the model."""

from collections.abc import Collection, Mapping
from typing import NamedTuple, TypeVar

from calcreport.model import Frame
from calcreport.reading import schema
from calcreport.reading.cases import first_loads, read_cases, read_combinations, read_limits, refuse_unloaded_cases
from calcreport.reading.document import Document, Entry
from calcreport.reading.fields import FORMAT
from calcreport.reading.loads import LoadReader, load_entries
from calcreport.reading.options import read_analysis
from calcreport.reading.shared import Shared, read_shared, unknown_project
from calcreport.reading.structure import read_structure
from calcreport.reading.tables import Table, fold

Part = TypeVar("Part")


class ReadFrame(NamedTuple):
    """`frame` is whole only if no fault was logged. `cases` is None when a fault leaves them unknown."""

    frame: Frame | None = None
    cases: Collection[str] | None = None
    us: bool = False


def top_entry(document: Document, table: Table) -> Entry | None:
    """The file's top table. A file of a later format is not read further, since its keys may mean other things."""
    if document.data is None:
        return None
    for key, value in document.data.items():
        if fold(key) == "format" and document.value(FORMAT, value, (key,)) is None:
            return None
    document.top_keys = table.keys
    return Entry(document, table, document.data, ())


def read_frame(name: str, document: Document, project: Shared, room: int) -> ReadFrame:
    """`room` is how many more loads the project may have."""
    if document.data == {}:
        document.fault((), "The file is empty.", "Describe a frame in it, or remove it.")
        return ReadFrame()
    top = top_entry(document, schema.FRAME)
    if top is None:
        return ReadFrame()
    shared = read_shared(top, project)
    force, length = shared.bare
    if force and length and force.us != length.us:
        document.warnings.append(f"Bare numbers mix {force.label} with {length.label}. Check [units].")
    for case, entry in project.cases.items():
        if entry.get("pattern") and "pattern" not in shared.cases[case]:
            document.warnings.append(
                f"This frame’s entry for case {case} replaces the project’s, so the case is not patterned here. "
                "Write pattern = true or false in it."
            )
    structure = read_structure(top, shared)
    entries = load_entries(top)
    first = first_loads(entries)
    cases = read_cases(entries, LoadReader(structure, room), shared)
    combinations = None
    if first is not None:
        refuse_unloaded_cases(top, shared, first, "this frame")
        combinations = read_combinations(shared, first)
    limits = read_limits(top, shared, combinations, structure.relative)
    analysis = read_analysis(top, shared, structure)
    frame = Frame(
        name,
        _sound(structure.joints),
        _sound(structure.supports),
        _sound(structure.members),
        cases,
        combinations or {},
        limits,
        analysis,
        structure.relative,
        title=top.get("title", ""),
        notes=top.get("notes", ""),
        source=document.file,
        warnings=tuple(document.all_warnings()),
        echoes=tuple(document.echoes),
    )
    return ReadFrame(frame, None if first is None else set(first), document.reading.us_lead > 0)


def case_names(document: Document) -> Collection[str] | None:
    """The cases of a frame that is not itself being worked, or None when they cannot be told."""
    top = top_entry(document, schema.FRAME)
    if top is None:
        return None
    # Only the names matter here, so the loads' faults are not reported and any units will do.
    document.reading.bare = unknown_project().bare
    return first_loads(load_entries(top))


def _sound(parts: Mapping[str, Part | None]) -> dict[str, Part]:
    return {name: part for name, part in parts.items() if part is not None}
