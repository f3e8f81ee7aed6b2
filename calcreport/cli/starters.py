"""The files of a new project. Sections are proportioned to the frame, so that it passes its own limits."""

import json
import math
import re
from collections.abc import Sequence

from calcreport.cli.layouts import SHAPES, Lengths
from calcreport.cli.schema import schema_text
from calcreport.errors import Fault, InputError
from calcreport.reading import dimensions, parse_quantity, parse_unit
from calcreport.reading.faults import printable, shown
from calcreport.reading.quantities import BareUnits
from calcreport.report.typeset.assets import template
from calcreport.units import UnitSystem

_SHORTEST, _LONGEST = 0.3, 100.0
# A shape's usual sizes are multiples of 0.3 m, and become as many whole feet.
_FOOT = 0.3


def starter(name: str, kind: str, units: UnitSystem, spans: Sequence[str], storeys: Sequence[str]) -> dict[str, str]:
    """The text of each file, under its path in the project. `spans` and `storeys` are as typed."""
    shape, us = SHAPES[kind], units.name == "US"
    usual = 1 / (_FOOT * units.scale("length")) if us else 1.0
    widths = _sizes(spans, "span", kind, shape.most[0], units) or [usual * size for size in shape.spans]
    heights = _sizes(storeys, "storey", kind, shape.most[1], units) or [usual * size for size in shape.storeys]
    frame = template(f"starters/{kind}.toml.jinja").render(
        layout=shape.lay_out(widths, heights),
        us=us,
        length=lambda metres: f"{round(metres * units.scale('length'), 6):.10g}",
        **_proportions(widths, heights, units),
    )
    title = json.dumps(printable(name), ensure_ascii=False)
    return {
        "project.toml": template("starters/project.toml.jinja").render(name=title, us=us),
        f"frames/{kind}.toml": frame,
        "project.schema.json": schema_text("project"),
        "frame.schema.json": schema_text("frame"),
    }


def _proportions(spans: Lengths, storeys: Lengths, units: UnitSystem) -> dict[str, object]:
    """Rules of thumb: a concrete beam is a twelfth of its span deep, and steel sags a 300th of it under 12 kN/m."""
    reach, unit = max(*spans, *storeys, 3.0), units.label("dimension")
    step, inertia = 2 if units.name == "US" else 50, 2.4e-7 * reach**3
    return {
        "reach": reach,
        "column": reach / 20 * max(len(storeys), 2) ** 0.5,
        "side": lambda metres: f"{step * math.ceil(round(metres * units.scale('dimension') / step, 6))} {unit}",
        "inertia": f"{_two_digits(inertia * units.scale('inertia'))} {unit}^4",
        "area": f"{_two_digits(0.5 * inertia**0.5 * units.scale('area'))} {unit}^2",
    }


def _two_digits(value: float) -> str:
    return f"{float(f'{value:.2g}'):g}".replace("e+0", "e").replace("e+", "e")


def _sizes(typed: Sequence[str], word: str, kind: str, most: int, units: UnitSystem) -> list[float]:
    try:
        sizes = [size for text in typed for size in _repeated(text, word, units)]
    except InputError as error:
        raise InputError(Fault(error.faults[0].cause, error.faults[0].mend, key=f"--{word}")) from None
    if len(sizes) > most:
        has = {0: f"no {word}s", 1: f"one {word}"}.get(most, f"at most {most} {word}s here")
        others = " or ".join(f"--kind {k}" for k, s in SHAPES.items() if s.most[word == "storey"] >= len(sizes))
        raise InputError(Fault(f"A {kind} has {has}.", f"Use {others}." if others else "Give fewer.", key=f"--{word}"))
    return sizes


def _repeated(text: str, word: str, units: UnitSystem) -> list[float]:
    """The lengths in "6", "4500 mm" or "3x6". A power of ten, as in "3x10^3 mm", is not a count."""
    if "," in text:
        mend = f"Write decimals with a point, and give each {word} its own option: --{word} 6 --{word} 4.5"
        raise InputError(Fault(f"The comma in {shown(text)} could be a decimal comma or a list's.", mend))
    counted = re.fullmatch(r"\s*([1-9][0-9]{0,3})\s*[xX×]\s*([^^⁰¹²³⁴⁵⁶⁷⁸⁹]+)", text)
    count, size = (int(counted[1]), counted[2]) if counted else (1, text)
    unit, scale = units.label("length"), units.scale("length")
    metres = parse_quantity(size, dimensions.LENGTH, BareUnits(length=parse_unit(unit, dimensions.LENGTH))).value
    if not _SHORTEST <= metres <= _LONGEST:
        cause = f"{shown(size)} is not between {_SHORTEST * scale:.2g} and {_LONGEST * scale:.0f} {unit}."
        raise InputError(Fault(cause, f"A bare number is in {unit}; write any other unit after it."))
    return [metres] * count
