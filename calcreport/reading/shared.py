"""The tables that a project may give for all its frames, and that a frame may give for itself."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from calcreport.reading import limits, schema
from calcreport.reading.dimensions import FORCE, LENGTH
from calcreport.reading.document import Entry
from calcreport.reading.fields import RATIO
from calcreport.reading.quantities import NO_UNITS, BareUnits
from calcreport.reading.spellings import parse_unit

_TABLES = ("units", "analysis", "materials", "sections", "cases", "combinations", "limits")


class Shared(NamedTuple):
    """Everything by name, with a frame's own entries over its project's.

    `analysis` and `limits` map each key to the table that gave it. `complete` is false when part of a file could not be
    read at all, so that a name which seems to be missing may not be.
    """

    bare: BareUnits = NO_UNITS
    materials: Mapping[str, Entry] = {}
    sections: Mapping[str, Entry] = {}
    cases: Mapping[str, Entry] = {}
    combinations: Mapping[str, Entry] = {}
    analysis: Mapping[str, Entry] = {}
    limits: Mapping[str, Entry] = {}
    complete: bool = True


def unknown_project() -> Shared:
    """Stands in for a project.toml that is not TOML, so that the frames' own faults can still be found."""
    return Shared(_stand_in_units(), complete=False)


def read_shared(top: Entry, project: Shared) -> Shared:
    """Read a file's shared tables over the project's. From here on, the file's bare numbers have their units."""
    units = top.table("units", schema.UNITS)
    fallback = project.bare if units.sound and not top.lost("units") else _stand_in_units()
    bare = BareUnits(units.get("force", fallback.force), units.get("length", fallback.length))
    top.document.reading.bare = bare
    combinations = top.entries("combinations", schema.COMBINATION, limits.COMBINATIONS)
    for entry in combinations.values():
        _read_factors(entry)
    return Shared(
        bare,
        {**project.materials, **top.entries("materials", schema.MATERIAL, limits.SECTIONS)},
        {**project.sections, **top.entries("sections", schema.SECTION, limits.SECTIONS)},
        {**project.cases, **top.entries("cases", schema.CASE, limits.CASES)},
        {**project.combinations, **combinations},
        {**project.analysis, **_by_key(top.table("analysis", schema.ANALYSIS))},
        {**project.limits, **_by_key(top.table("limits", schema.LIMITS))},
        project.complete and not any(map(top.lost, _TABLES)),
    )


def settings(entries: Mapping[str, Entry]) -> dict[str, Any]:
    """The values of `Shared.analysis` or `Shared.limits` that could be read."""
    return {key: entry[key] for key, entry in entries.items() if not entry.lost(key)}


def _by_key(entry: Entry) -> dict[str, Entry]:
    return {key: entry for key in (*schema.ANALYSIS.keys, *schema.LIMITS.keys) if key in entry}


def _read_factors(entry: Entry) -> None:
    if entry.get("factors") == {}:
        entry.fault("factors", "The combination has no cases.", f"Write it like {schema.COMBINATION.example}.")
    factors = {name: entry.document.value(RATIO, raw, path) for name, raw, path in entry.items("factors", limits.CASES)}
    entry.values["factors"] = factors


def _stand_in_units() -> BareUnits:
    return BareUnits(parse_unit("kN", FORCE), parse_unit("m", LENGTH))
