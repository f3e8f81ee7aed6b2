"""Each case's loads as read, drawn and listed."""

from collections import defaultdict
from collections.abc import Sequence

from calcreport import figures
from calcreport.analysis import FrameResults
from calcreport.model import (
    Couple,
    Frame,
    JointCouple,
    JointForce,
    LineLoad,
    Load,
    PointLoad,
    SelfWeight,
    Settlement,
    Temperature,
    place_of,
)
from calcreport.report.diagrams import room_for
from calcreport.report.document import Beside, Block, Figure, Paragraph
from calcreport.report.style import Style
from calcreport.stages.span_loads import TURNS, bare, self_weight
from calcreport.wording import listed, plural
from calcreport.working.table import Column, Row, Table

_DIRECTIONS = {"normal": "square to it, to its right-hand side", "axial": "along it, towards its end"}


def load_blocks(results: FrameResults, loads: Sequence[Load], style: Style, caption: str = "Loads") -> list[Block]:
    if not loads:
        return [Paragraph("There are no loads.")]
    drawing = figures.loading(results.frame, loads, style.units, **room_for(results.skeleton))
    return [Beside((Figure(drawing), load_table(results.frame, loads, style, caption)))]


def load_table(frame: Frame, loads: Sequence[Load], style: Style, caption: str) -> Table:
    """Like loads on several members share a row."""
    places: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for load in loads:
        on, name = place_of(load)
        places[on, describe(frame, load, style)].append(name)
    rows = tuple(Row((_where(on, names), words)) for (on, words), names in places.items())
    placed = any(isinstance(load, PointLoad | Couple) or _is_partial(frame, load) for load in loads)
    note = "Positions are from a member’s first joint." if placed else ""
    return Table((Column("On"), Column("Load")), rows, caption, note)


def _where(on: str, names: list[str]) -> str:
    every = listed(names, most=len(names))
    return f"{plural('Joint', len(names))} {every}" if on == "joint" else every


def _is_partial(frame: Frame, load: Load) -> bool:
    return isinstance(load, LineLoad) and (load.start > 0 or load.end < frame.members[load.member].length)


def describe(frame: Frame, load: Load, style: Style) -> str:
    words = style.words
    way = getattr(load, "direction", "")
    way = _DIRECTIONS.get(way, way)
    match load:
        case JointForce():
            return f"{words(load.P, 'force')} {way}"
        case JointCouple():
            return f"{words(load.M, 'moment')} {way}"
        case Settlement():
            moves = f"turns {words(load.by, 'rotation')}" if way in TURNS else f"moves {words(load.by, 'movement')}"
            return f"Support {moves} {way}"
        case PointLoad():
            return f"{words(load.P, 'force')} {way}, at {words(load.at, 'length')}"
        case Couple():
            return f"{words(load.M, 'moment')} {way}, at {words(load.at, 'length')}"
        case LineLoad():
            return _line_load(frame, load, way, style)
        case SelfWeight():
            return f"Self-weight, {words(self_weight(frame.members[load.member], bare), 'line_load')}"
        case Temperature():
            return _temperature(load, style)


def _line_load(frame: Frame, load: LineLoad, way: str, style: Style) -> str:
    size = " to ".join(dict.fromkeys(style.words(w, "line_load") for w in (load.w1, load.w2)))
    parts = [f"{size} {way}"]
    if load.projected:
        parts.append("on plan" if load.direction in ("down", "up") else "projected")
    if _is_partial(frame, load):
        parts.append(f"from {style.words(load.start, 'length')} to {style.words(load.end, 'length')}")
    return ", ".join(parts)


def _temperature(load: Temperature, style: Style) -> str:
    parts = []
    if load.change or not load.difference:
        parts.append(f"{'warms' if load.change > 0 else 'cools'} by {style.words(abs(load.change), 'temperature')}")
    if load.difference:
        face = "left" if load.difference > 0 else "right"
        parts.append(f"{face}-hand face {style.words(abs(load.difference), 'temperature')} warmer than the other")
    return f"Temperature: {'; '.join(parts)}"
