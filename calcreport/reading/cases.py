"""Load cases, their combinations, and the limits that those are held against."""

from collections.abc import Collection, Mapping, Sequence

from calcreport.model import Case, Combination, Limits, Load
from calcreport.reading import limits
from calcreport.reading.document import Entry
from calcreport.reading.faults import choose_from, shown
from calcreport.reading.loads import DEFAULT_CASE, LoadReader
from calcreport.reading.shared import Shared, settings
from calcreport.reading.structure import NEEDS_REAL_STIFFNESS


def first_loads(entries: Sequence[Entry | None]) -> dict[str, Entry] | None:
    """The first load of each case, or None when a fault leaves it unknown which cases there are."""
    first: dict[str, Entry] = {}
    for entry in entries:
        if entry is None or entry.lost("case"):
            return None
        first.setdefault(entry.get("case", DEFAULT_CASE), entry)
        if len(first) > limits.CASES:
            entry.fault("case", f"There are more than the limit of {limits.CASES} cases.", "Split the work into parts.")
            return None
    return first


def read_cases(entries: Sequence[Entry | None], reader: LoadReader, shared: Shared) -> dict[str, Case]:
    """The cases in the order of their first loads."""
    loads: dict[str, list[Load]] = {}
    for entry in filter(None, entries):
        loads.setdefault(entry.get("case", DEFAULT_CASE), []).extend(reader.records(entry))
    options = {name: entry.values for name, entry in shared.cases.items()}
    return {name: Case(name, tuple(records), **options.get(name, {})) for name, records in loads.items()}


def refuse_unloaded_cases(top: Entry, shared: Shared, loaded: Collection[str], where: str) -> None:
    """Every case that this file's own [cases] and [combinations] name must have a load."""
    named = [(name, entry, entry.path) for name, entry in shared.cases.items()]
    for entry in shared.combinations.values():
        named += [(name, entry, (*entry.place("factors"), name)) for name in entry["factors"]]
    for name, entry, path in named:
        if entry.document is top.document and name not in loaded:
            mend = choose_from(name, loaded, "give it a load")
            top.document.fault(path, f"No load in {where} belongs to a case {shown(name)}.", mend)


def read_combinations(shared: Shared, first: Mapping[str, Entry]) -> dict[str, Combination]:
    """The combinations, cut down to the cases that the frame has."""
    combinations = {}
    for name, entry in shared.combinations.items():
        if name in first:
            cause = f"{shown(name)} names both a case and a combination, so their results could be confused."
            entry.document.fault(entry.path, cause, "Rename one of them.")
        if factors := {case: factor for case, factor in entry["factors"].items() if case in first}:
            combinations[name] = Combination(name, factors, entry.get("kind", "strength"))
    if shared.combinations and _all_read(shared):
        combined = {case for combination in combinations.values() for case in combination.factors}
        for name, load in first.items():
            if name not in combined and (name not in shared.cases or shared.cases[name].get("combine", True)):
                mend = f"Add it to one, or say under [cases] that this is meant: {shown(name)} = {{ combine = false }}."
                load.fault("case", f"Case {shown(name)} is in no combination.", mend)
    return combinations


def read_limits(top: Entry, shared: Shared, combinations: Mapping[str, Combination] | None, relative: bool) -> Limits:
    """`combinations` is None when a fault leaves them unknown."""
    divisors = {key: divisor for key, divisor in settings(shared.limits).items() if divisor is not None}
    unchecked = combinations is not None and not any(each.kind == "service" for each in combinations.values())
    for key in divisors:
        entry = shared.limits[key]
        own = entry.document is top.document
        frame = "this frame" if own else top.document.name
        lift = "" if own else f' Or lift the limit in that frame, with {key} = "none" under [limits].'
        if relative:
            entry.fault(
                key, f"With relative stiffnesses {frame} has no movements to limit.", NEEDS_REAL_STIFFNESS + lift
            )
        elif unchecked and _all_read(shared):
            cause = f"Limits are held against service combinations, and {frame} has none."
            entry.fault(key, cause, f'Add a combination with kind = "service".{lift}')
    return Limits(**divisors)


def _all_read(shared: Shared) -> bool:
    return shared.complete and all(entry.sound for entry in (*shared.cases.values(), *shared.combinations.values()))
