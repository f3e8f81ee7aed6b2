"""The changes as blocks, for the terminal and the sheet alike, and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

from calcreport.archive.changes.comparison import Changes, FrameChanges, Verdict
from calcreport.archive.changes.governing import Moved
from calcreport.archive.changes.inputs import InputChange
from calcreport.archive.results import Limit
from calcreport.report.document import Items, Notice, Paragraph
from calcreport.units import Kind, UnitSystem
from calcreport.working.numbers import decimals_for, rounded, utilisation
from calcreport.working.table import Column, Row, Table

FORMAT = 1
Part = Paragraph | Items | Notice | Table

_KINDS: dict[Kind, str] = {"moment": "moments", "force": "forces", "movement": "movements"}
_ROWS = 8
_FULLY_LOADED = "Fully loaded: with every patterned load on. Some other pattern may give more."


def blocks(changes: Changes, most_lines: int | None = None) -> tuple[Part, ...]:
    """`most_lines` cuts each list of inputs short."""
    if not changes:
        return (Paragraph("No difference in the inputs or the results."),)
    parts: list[Part] = [Paragraph("Project", "lead"), _list(changes.project, most_lines)] if changes.project else []
    for frame in changes.frames:
        parts += [Paragraph(f"Frame {frame.name}", "lead"), *_frame(frame, changes.units, most_lines)]
    if not changes.frames:
        parts.append(Paragraph("No result moved in the frames that both versions have."))
    return tuple(parts)


def _list(inputs: Sequence[InputChange], most: int | None) -> Items:
    lines = [str(change) for change in inputs[:most]]
    rest = [f"and {len(inputs) - len(lines):,} more, which calcreport diff lists"] if len(lines) < len(inputs) else []
    return Items((*lines, *rest))


def _frame(frame: FrameChanges, units: UnitSystem, most_lines: int | None) -> Iterator[Part]:
    if frame.inputs:
        yield _list(frame.inputs, most_lines)
    else:
        cause = "Its inputs are the same, so the results differ by how they were computed."
        yield Notice("warning", "The results differ", cause)
    for kind, plural in _KINDS.items():
        if rows := [each for each in frame.moved if each.new.kind == kind]:
            yield _moved(rows, plural, units)
    if not frame.moved:
        yield Paragraph("No governing result moved." if frame.results_differ else "No result moved.")
    elif any(each.old.fully_loaded or each.new.fully_loaded for each in frame.moved):
        yield Paragraph(_FULLY_LOADED, "note")
    if frame.limits:
        yield _limits(frame.limits)
    if frame.verified == (True, False):
        yield Notice("failed", "Verification: passed → FAILED", "The new results must not be used.")
    elif frame.verified == (False, True):
        yield Notice("passed", "Verification: failed → passed", "The old results were not to be used.")


def _moved(moved: Sequence[Moved], plural: str, units: UnitSystem) -> Table:
    shown, kind = moved[:_ROWS], moved[0].new.kind
    scale, unit = units.scale(kind), units.label(kind)
    values = [(each.old.size * scale, each.new.size * scale) for each in shown]
    # Enough digits for the largest change to show.
    decimals = max(decimals_for(max(map(max, values))), decimals_for(abs(values[0][1] - values[0][0]), 1))
    rows: list[Row] = []
    for each, (old, new) in zip(shown, values, strict=True):
        under = " → ".join(dict.fromkeys(filter(None, (each.old.under, each.new.under))))
        under += ", fully loaded" if each.old.fully_loaded or each.new.fully_loaded else ""
        # The changes are those of the printed numbers, so that a row can be redone by hand.
        old, new = rounded(old, decimals), rounded(new, decimals)
        if old != new or not rows:
            rows.append(Row((each.what, old, new, new - old, 100 * (new - old) / old if old else None, under)))
    numbers = (Column(title, unit, decimals) for title in ("Old", "New", "Change"))
    more = len(moved) - len(rows)
    return Table(
        (Column("Result"), *numbers, Column("Change", "%", 1), Column("Under")),
        tuple(rows),
        f"Governing {plural} that moved, the largest change first",
        f"{more:,} more moved by no more than these." if more else "",
    )


def _limits(verdicts: Sequence[Verdict]) -> Table:
    rows = (
        Row(
            (each.title, _outcome(each.old), _outcome(each.new), each.new.combination if each.new else None),
            "failed" if each.new and not each.new.passed else "",
        )
        for each in verdicts
    )
    columns = (Column("Limit"), Column("Old"), Column("New"), Column("Under"))
    return Table(columns, tuple(rows), "Limits that changed their verdict, with their utilisations")


def _outcome(limit: Limit | None) -> str:
    if limit is None:
        return "not checked"
    return f"{'within' if limit.passed else 'EXCEEDED'} ({utilisation(limit.utilisation, passed=limit.passed)})"


def to_dict(changes: Changes) -> dict[str, Any]:
    """Numbers are in kN and m, like all JSON. Only `text` is in the report's units."""
    inputs = [(None, changes.project), *((frame.name, frame.inputs) for frame in changes.frames)]
    results = sorted(((f.name, each) for f in changes.frames for each in f.moved), key=lambda pair: -pair[1].share)
    return {
        "format": FORMAT,
        "different": bool(changes),
        "inputs": [
            {"frame": frame, "change": each.change, "names": list(each.names), "text": str(each)}
            for frame, found in inputs
            for each in found
        ],
        "results": [_result(frame, each) for frame, each in results],
        "limits": [
            {"frame": frame.name, "limit": each.title, "old": _limit(each.old), "new": _limit(each.new)}
            for frame in changes.frames
            for each in frame.limits
        ],
        "frames": {
            frame.name: {
                "results_differ": frame.results_differ,
                "verified": dict(zip(("old", "new"), frame.verified, strict=True)),
            }
            for frame in changes.frames
        },
    }


def _result(frame: str, moved: Moved) -> dict[str, Any]:
    old, new = (
        {"value": worst.size, "under": worst.under or None, "fully_loaded": worst.fully_loaded}
        for worst in (moved.old, moved.new)
    )
    return {"frame": frame, "result": moved.what, "kind": moved.new.kind, "old": old, "new": new, "share": moved.share}


def _limit(limit: Limit | None) -> dict[str, Any] | None:
    return None if limit is None else {"utilisation": limit.utilisation, "passed": limit.passed}
