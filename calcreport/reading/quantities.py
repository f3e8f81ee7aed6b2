"""A number with its unit, read into the program's own units."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from calcreport.reading.dimensions import LENGTH, SMALLEST, Dimension
from calcreport.reading.faults import Unreadable, shown
from calcreport.reading.numbers import parse_number, split_number, tidy
from calcreport.reading.spellings import Unit, parse_unit

_FEET_AND_INCHES = (
    r"""(?i)(?P<sign>[-+]?) ?(?P<feet>[0-9][0-9.,]*) ?(?:'|ft\.?|feet|foot)(?!(?<=t)[234]$)(?: and|, |[ +-])*"""
    r"""(?P<inches>(?![0-9]{3})[0-9.][0-9., /-]*?) ?(?:"|in\.?|ins|inch|inches)?"""
)
_RELATIVE = r"(?i)(?P<times>.*?)[ *x]*(?:E[ *]?)?I(?: ?/ ?(?P<over>[0-9.]+))?"


class BareUnits(NamedTuple):
    """What [units] says that bare numbers are in."""

    force: Unit | None = None
    length: Unit | None = None


NO_UNITS = BareUnits()


class Quantity(NamedTuple):
    """`understood` restates a spelling that took some reading, and is empty for a plain one.

    `like_thousands` is true for a number such as 8.356 in a small unit, which much of Europe would read as 8356.
    """

    value: float
    us: bool = False
    understood: str = ""
    like_thousands: bool = False


def parse_quantity(typed: object, dimension: Dimension, bare: BareUnits = NO_UNITS) -> Quantity:
    """Read a TOML value as a quantity of that dimension."""
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise Unreadable(f"This must be {dimension.name}, not {shown(typed)}.", f"Write it like {_like(dimension)}.")
    return _quantity(typed, dimension, bare)


def parse_ratio(typed: object) -> float:
    """Read a TOML value as a number that has no unit."""
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise Unreadable(f"This must be a number, not {shown(typed)}.", "Write one such as 1.5.")
    return _sensible(parse_number(typed).value if isinstance(typed, str) else _finite(typed), typed, 1e12)


def parse_relative(text: str) -> float | None:
    """The multiple in a relative stiffness such as 2I, 1.5 EI or 3I/2; None when the text is not one."""
    match = re.fullmatch(_RELATIVE, tidy(text)) if "i" in text.lower() else None
    if match is None or split_number(match["times"])[1]:
        return None
    times, over = parse_ratio(match["times"] or 1), parse_ratio(match["over"] or 1)
    if times <= 0 or over <= 0:
        raise Unreadable(f"{shown(text)} is not a stiffness greater than zero.", 'Write it like "2I".')
    return times / over


@lru_cache(maxsize=8192)
def _quantity(typed: str | float, dimension: Dimension, bare: BareUnits) -> Quantity:
    if isinstance(typed, str):
        quantity = _feet_and_inches(typed, dimension) or _number_and_unit(typed, dimension, bare)
    elif _finite(typed) == 0:
        return Quantity(0.0)
    else:
        unit = _bare_unit(typed, dimension, bare)
        quantity = Quantity(typed * unit.factor, unit.us)
    _sensible(quantity.value, typed, dimension.largest)
    return quantity


def _number_and_unit(text: str, dimension: Dimension, bare: BareUnits) -> Quantity:
    numeral, spelling = split_number(text)
    if not numeral:
        raise Unreadable(f"{shown(text)} does not begin with a number.", f"Write it like {_like(dimension)}.")
    if lost := re.match(r"[xX*] ?10(-?[0-9]+)", spelling):
        cause = f"In {shown(text)} the power of ten seems to have lost its raised digits."
        raise Unreadable(cause, f"If so, write the number as {numeral}e{lost[1]}.")
    if not spelling and not numeral.strip("-+0.,"):
        return Quantity(0.0)
    if not spelling and dimension is LENGTH and re.fullmatch(r"\d+ ?/ ?\d+", numeral):
        raise Unreadable(f"{shown(text)} could mean a length or a share of one.", "Give the length, with its unit.")
    if not spelling and dimension is LENGTH and "'" in numeral:
        raise Unreadable(f"In {shown(text)} the mark could mean feet or thousands.", "Give the length's unit.")
    unit = parse_unit(spelling, dimension) if spelling else _bare_unit(text, dimension, bare)
    # Those who work in US units never write a decimal comma.
    number = parse_number(numeral, "." if unit.us else None)
    like_thousands = unit.factor <= 1e-3 and not unit.us and bool(re.fullmatch(r"[-+]?[1-9]\d{0,2}\.\d{3}", numeral))
    if like_thousands and dimension is LENGTH and abs(number.value) < 100:
        # Nobody sets out a frame to the micron.
        cause = f"{shown(text)} could mean {number.value:g} or {number.value * 1000:g} {unit.label}."
        raise Unreadable(cause, "Write the one that is meant, with fewer than three digits after any point.")
    plain = number.plain and unit.plain and text.isascii() and not like_thousands
    understood = f"{number.value:.12g} {unit.label}"
    if plain or (understood == text and not like_thousands):
        understood = ""
    return Quantity(number.value * unit.factor + 0.0, unit.us, understood, like_thousands)


def _feet_and_inches(text: str, dimension: Dimension) -> Quantity | None:
    """The dash in 12'-6" only separates, and a leading minus applies to the whole length."""
    if dimension.unit != LENGTH.unit or not any(mark in tidy(text) for mark in "'fF"):
        return None
    match = re.fullmatch(_FEET_AND_INCHES, tidy(text))
    if match is None:
        return None
    feet, inches = (parse_number(match[part], ".").value for part in ("feet", "inches"))
    if inches >= 12 or not feet.is_integer():
        raise Unreadable(f"{shown(text)} is not whole feet and fewer than 12 inches.", 'Write it like "12 ft 6 in".')
    total = (feet + inches / 12) * (-1 if match["sign"] == "-" else 1)
    return Quantity(total * parse_unit("ft", LENGTH).factor + 0.0, True, f"{total:.8g} ft")


def _bare_unit(typed: str | float, dimension: Dimension, bare: BareUnits) -> Unit:
    if dimension.bare is not None:
        parts = [(unit, power) for unit, power in zip(bare, dimension.bare, strict=True) if power]
        known = [(unit, power) for unit, power in parts if unit is not None]
        if len(known) == len(parts):
            label = ("/" if -1 in dimension.bare else "·").join(unit.label for unit, _ in known)
            return Unit(math.prod(u.factor**power for u, power in known), all(u.us for u, _ in known), label, True)
    number = typed.strip() if isinstance(typed, str) else f"{typed:.12g}"
    declare = ", or give length and force under [units]" if dimension.bare else ""
    raise Unreadable(
        f"{shown(typed)} has no unit.", f"Add the unit that you mean, as in {_like(dimension, number)}{declare}."
    )


def _like(dimension: Dimension, number: str = "5") -> str:
    return " or ".join(shown(f"{number} {unit}") for unit in dimension.examples)


def _finite(number: float) -> float:
    if not abs(number) < 1e300:
        raise Unreadable(f"This must be a finite number, not {shown(number)}.", "Give its real value.")
    return float(number)


def _sensible(value: float, typed: object, largest: float) -> float:
    if abs(value) > largest or 0 < abs(value) < SMALLEST:
        size = "large" if abs(value) > largest else "small"
        raise Unreadable(f"{shown(typed)} is too {size} to be meant.", "Check the exponent and the unit.")
    return value
