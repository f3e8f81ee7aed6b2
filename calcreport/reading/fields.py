"""The kinds of value that a key can hold."""

import contextlib
import datetime
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from calcreport.reading import limits
from calcreport.reading.dimensions import ANGLE, INERTIA, LINE_LOAD, SIZE, Dimension
from calcreport.reading.faults import Unreadable, closest, shown
from calcreport.reading.numbers import parse_number, split_number, tidy
from calcreport.reading.quantities import parse_ratio, parse_relative
from calcreport.reading.spellings import Unit, measures, parse_unit
from calcreport.reading.tables import Field, Reading, Shape, Table, any_of, by_name, fold, list_of
from calcreport.wording import listed

NEWEST_FORMAT = 1
_TEXT = {"type": "string"}
_NUMBER_OR_TEXT = {"type": ["number", "string"]}
_NAME = {"type": ["string", "integer"]}


class Inertia(NamedTuple):
    value: float
    relative: bool


class Movement(NamedTuple):
    value: float
    turns: bool


def must_be(wanted: str, value: object, example: str) -> Unreadable:
    return Unreadable(f"This must be {wanted}, not {shown(value)}.", f"Write it like {example}.")


def keyword(choices: Mapping[str, str], otherwise: str = "") -> Field:
    """One of the choices, or of the synonyms that each lists, in any letter case. `otherwise` ends the mend."""
    meanings: dict[str, str] = {}

    def read(value: object, _: Reading) -> str:
        if isinstance(value, str):
            if value in choices:
                return value
            if not meanings:
                meanings.update({fold(w): word for word, others in choices.items() for w in (word, *others.split())})
            if fold(value) in meanings:
                return meanings[fold(value)]
        near = closest(value, choices) if isinstance(value, str) else None
        use = f"Use {listed(map(shown, choices), 'or')}{otherwise}."
        raise Unreadable(f"This cannot be {shown(value)}.", f"Did you mean {shown(near)}? {use}" if near else use)

    return Field(read, {"enum": list(choices)})


def quantity(dimension: Dimension) -> Field:
    return Field(lambda value, reading: reading.quantity(value, dimension), _NUMBER_OR_TEXT)


def positive(field: Field, or_zero: bool = False) -> Field:
    def read(value: object, reading: Reading) -> float:
        number: float = field.read(value, reading)
        if number < 0 or (number == 0 and not or_zero):
            wanted = "zero or more" if or_zero else "greater than zero"
            raise Unreadable(f"This must be {wanted}, not {shown(value)}.", "Give its real value.")
        return number

    return Field(read, field.shape)


def unit(dimension: Dimension) -> Field:
    def read(value: object, _: Reading) -> Unit:
        if not isinstance(value, str):
            raise must_be("a unit", value, shown(dimension.examples[0]))
        return parse_unit(value, dimension)

    return Field(read, _TEXT)


def several(field: Field) -> Field:
    """A list, or one value that stands for a list of one."""

    def read(value: object, reading: Reading) -> list[Any]:
        if not isinstance(value, list):
            return [field.read(value, reading)]
        if len(value) > limits.LIST_LENGTH:
            raise Unreadable(f"The list is longer than the limit of {limits.LIST_LENGTH:,}.", "Shorten it.")
        return [field.read(item, reading) for item in value]

    return Field(read, any_of(field.shape, list_of(field.shape)))


def nested(shape: Shape) -> Field:
    """Entries that are each read later on their own, so that one fault does not hide another."""
    return Field(lambda value, _: value, shape)


def named(table: Table) -> Field:
    return nested(by_name(table.shape))


def share_of(letter: str, words: str) -> Field:
    """A limit such as L/360, as its divisor. "none" lifts the project's limit for one frame."""

    def read(value: object, _: Reading) -> float | None:
        if value is False or (isinstance(value, str) and fold(value) == "none"):
            return None
        match = (
            re.fullmatch(rf"(?i)(?:{letter}|{words}|1) ?[/:] ?(.+)", tidy(value)) if isinstance(value, str) else None
        )
        divisor = parse_ratio(match[1]) if match else 0
        if divisor < 1:
            raise must_be(f"a share of {letter}", value, f'"{letter}/360"')
        return divisor

    return Field(read, _TEXT)


def _text(value: object, _: Reading) -> str:
    if isinstance(value, str):
        return value
    if type(value) is int and abs(value) < 10**30:
        return str(value)
    raise Unreadable(f"This must be text, not {shown(value)}.", "Put it in quotes.")


def _name(value: object, reading: Reading) -> str:
    name = value if isinstance(value, str) else _text(value, reading)
    if not name.strip() or len(name) > limits.NAME_LENGTH:
        cause = f"The name {shown(name)} is blank, or longer than the limit of {limits.NAME_LENGTH} characters."
        raise Unreadable(cause, "Choose another.")
    return name


def _flag(value: object, _: Reading) -> bool:
    if isinstance(value, bool):
        return value
    if isinstance(value, str) and fold(value) in ("true", "yes", "on", "false", "no", "off"):
        return fold(value) in ("true", "yes", "on")
    raise Unreadable(f"This must be true or false, not {shown(value)}.", "Write one of those, without quotes.")


def _format(value: object, _: Reading) -> int:
    number = parse_ratio(value)
    if number > NEWEST_FORMAT:
        cause = f"The file is in format {number:g}, and this release reads up to format {NEWEST_FORMAT}."
        raise Unreadable(cause, "Upgrade calcreport.")
    if number != NEWEST_FORMAT:
        raise must_be("a format's number", value, f"format = {NEWEST_FORMAT}")
    return NEWEST_FORMAT


def _date(value: object, _: Reading) -> datetime.date | None:
    if isinstance(value, datetime.date):
        return datetime.date(value.year, value.month, value.day)
    if not isinstance(value, str):
        raise must_be("a date", value, "2026-12-21")
    if not value.strip():
        return None
    words = " ".join(re.split(r"[\s,./-]+", value.strip()))
    readings = set()
    for form in ("%Y %m %d", "%d %B %Y", "%d %b %Y", "%B %d %Y", "%b %d %Y", "%d %m %Y", "%m %d %Y"):
        with contextlib.suppress(ValueError):
            readings.add(datetime.datetime.strptime(words, form).date())
    if len(readings) > 1:
        both = listed(map(str, sorted(readings)), "or")
        raise Unreadable(f"{shown(value)} could mean {both}.", "Write the one that is meant.")
    if not readings:
        raise must_be("a date", value, "2026-12-21")
    return readings.pop()


def _cycles(value: object, _: Reading) -> int | float:
    """A count as an int, or the share at which to stop as a float."""
    if isinstance(value, str) and value.strip().endswith("%"):
        share = parse_number(value.strip()[:-1]).value / 100
        if 1e-15 <= share < 1:
            return share
    elif (count := parse_ratio(value)).is_integer() and 1 <= count <= limits.CYCLES:
        return int(count)
    raise must_be(f"a count from 1 to {limits.CYCLES:,}, or a percentage below 100", value, '3 or "1%"')


def _inertia(value: object, reading: Reading) -> Inertia:
    if isinstance(value, str) and (multiple := parse_relative(value)):
        return Inertia(multiple, relative=True)
    if type(value) in (int, float) and (number := parse_ratio(value)) > 0:
        mend = f'Write it like "{number:g} mm^4" or "{number:g} in^4", or "{number:g}I" for a relative stiffness.'
        raise Unreadable(f"{shown(value)} has no unit.", mend)
    return Inertia(_REAL_INERTIA.read(value, reading), relative=False)


def _movement(value: object, reading: Reading) -> Movement:
    turns = isinstance(value, str) and measures(split_number(value)[1], ANGLE)
    return Movement(reading.quantity(value, ANGLE if turns else SIZE), turns)


def _intensities(value: object, reading: Reading) -> tuple[float, float]:
    values = value if isinstance(value, list) else [value]
    if len(values) not in (1, 2):
        raise Unreadable(f"This has {len(values)} values.", "Give one, or two for a linear change, like [0, 10].")
    sizes = [reading.quantity(each, LINE_LOAD) for each in values]
    return sizes[0], sizes[-1]


_REAL_INERTIA = positive(quantity(INERTIA))

TEXT = Field(_text, _NAME)
NAME = Field(_name, _NAME)
FLAG = Field(_flag, {"type": "boolean"})
RATIO = Field(lambda value, _: parse_ratio(value), {"type": "number"})
FORMAT = Field(_format, {"type": "integer", "minimum": 1, "maximum": NEWEST_FORMAT})
DATE = Field(_date, _TEXT)
CYCLES = Field(_cycles, {"type": ["integer", "string"], "minimum": 1, "maximum": limits.CYCLES, "pattern": "%$"})
STIFFNESS = Field(_inertia, _TEXT)
MOVEMENT = Field(_movement, _NUMBER_OR_TEXT)
INTENSITIES = Field(_intensities, any_of(_NUMBER_OR_TEXT, list_of(_NUMBER_OR_TEXT, minItems=1, maxItems=2)))
