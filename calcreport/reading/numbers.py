"""Numbers as people type and paste them. Text is matched, never evaluated."""

import math
import re
import unicodedata
from typing import Literal, NamedTuple

from calcreport.reading import limits
from calcreport.reading.faults import Unreadable, shown

DecimalMark = Literal[".", ","]

_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣", "-")
    | dict.fromkeys("′’‘´`", "'")
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("·•∙⋅×✕∗", "*")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u202a\u202c", "")
)
# These patterns are kept as text: most files never need them, and compiling takes time at every start.
_DIGITS = r"(?:\d{1,3}(?:[ '_]\d{3}(?![\d/]))+(?:[.,]\d*)?|\d[\d.,]*|[.,]\d+)"
_RAISED_TEN = r"10 ?(?:\^|\*\*) ?[({]?(?=[-+]?\d)"
_POWER = rf"{_RAISED_TEN}(?P<power>[-+]?\d+)[)}}]{{0,2}}"
_FRACTION = r"(?:(?P<whole>\d+)[ -])?(?P<over>\d+) ?/ ?(?P<under>\d+)(?![\d.,])"
_DECIMAL = (
    rf"(?:(?!{_RAISED_TEN})(?P<digits>{_DIGITS}))?"
    rf"(?: ?[eE] ?(?P<exponent>[-+]?\d+)|(?(digits) ?(?:[xX*] ?\(?|\()){_POWER})?"
)
_PLAIN = re.compile(r"-?(?:\d+(?:\.(\d+))?)(?:[eE]([-+]?\d{1,2}))?", re.ASCII)
_PLAIN_THEN_UNIT = re.compile(rf"({_PLAIN.pattern})(?: (?![eExX])(?P<unit>[A-Za-z/].*))?", re.ASCII)


class Number(NamedTuple):
    """`step` is one unit of the last digit typed, or 0 for a fraction. `plain` is true when it took no reading."""

    value: float
    step: float
    plain: bool


def tidy(text: str) -> str:
    """The same text with one spelling for each kind of dash, space, quote, raised digit and fraction."""
    if len(text) > limits.QUANTITY_LENGTH:
        raise Unreadable(f"{shown(text)} is too long for a quantity.", "Give one number and its unit.")
    if not text.isascii():
        # Compatibility folding alone would turn 10⁷ into 107 and 1½ into 11/2.
        text = re.sub("[⁺⁻]?[⁰¹²³⁴-⁹]+", lambda raised: "^" + raised[0], text)
        text = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", text).translate(_LOOKALIKES)
        text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    return " ".join(text.replace("''", '"').split())


def split_number(text: str) -> tuple[str, str]:
    """The number that the text begins with, and the rest. Both are tidied, and either may be empty."""
    text = tidy(text)
    if plain := _PLAIN_THEN_UNIT.fullmatch(text):
        return plain[1], plain["unit"] or ""
    match = re.match(rf"(?:[-+] ?)?(?=[.,]?\d)(?:{_FRACTION}|{_DECIMAL})", text, re.ASCII)
    return (match[0], text[match.end() :].strip()) if match else ("", text)


def parse_number(text: str, decimal: DecimalMark | None = None) -> Number:
    """Read a whole text as one finite number.

    `decimal` settles what 1,200 and 1.200 mean. Without it the first is refused and the second is 1.2.
    """
    numeral, rest = split_number(text)
    if rest or not numeral:
        raise Unreadable(f"{shown(text)} is not a number.", "Write one such as 12.5 or 3e7; sums are not worked out.")
    if decimal != "," and (plain := _PLAIN.fullmatch(numeral)):
        return Number(float(numeral), 10.0 ** (int(plain[2] or 0) - len(plain[1] or "")), numeral == text.strip())
    size = numeral.lstrip("-+ ")
    fraction = re.fullmatch(_FRACTION, size)
    value, step = (_fraction(fraction), 0.0) if fraction else _decimal(size, decimal)
    if not math.isfinite(value + step):
        raise Unreadable(f"{shown(text)} is too large to be meant.", "Check the exponent.")
    return Number(-value if numeral[0] == "-" else value, step, False)


def _fraction(match: re.Match[str]) -> float:
    whole, over, under = match["whole"], match["over"], int(match["under"])
    if under == 0 or (whole and int(over) >= under):
        raise Unreadable(f"{shown(match[0])} is not a proper fraction.", "Write it as a decimal.")
    if int(over) > under and len(over) > 1 and 0 < int(over[-1]) < under and under in (2, 4, 8):
        # Pasting from a PDF closes up the space in 1 1/2.
        readings = f"{int(over) / under:g} or {over[:-1]} {over[-1]}/{under}"
        raise Unreadable(f"{shown(match[0])} could mean {readings}.", "Write the one that is meant.")
    return int(whole or 0) + int(over) / under


def _decimal(size: str, decimal: DecimalMark | None) -> tuple[float, float]:
    match = re.fullmatch(_DECIMAL, size)
    assert match is not None  # split_number took just this pattern
    whole, places = _whole_and_places(match["digits"] or "1", decimal)
    exponent = int(match["exponent"] or match["power"] or 0)
    value = float(f"{whole or 0}.{places}e{exponent}")
    if value == 0 and (whole + places).strip("0"):
        raise Unreadable(f"{shown(size)} is too small to be meant.", "Check the exponent, or write 0.")
    return value, float(f"1e{exponent - len(places)}")


def _whole_and_places(digits: str, decimal: DecimalMark | None) -> tuple[str, str]:
    marks = [letter for letter in digits if not letter.isdigit()]
    if len(marks) == 1 and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
        if decimal is None and marks == [","]:
            grouped, pointed = digits.replace(",", ""), float(digits.replace(",", "."))
            raise Unreadable(f"{shown(digits)} could mean {pointed:g} or {grouped}.", "Write the one that is meant.")
        has_places = marks[0] == (decimal or ".")
    else:
        has_places = bool(marks) and marks[-1] in ".," and marks.count(marks[-1]) == 1
    whole, _, places = digits.rpartition(marks[-1]) if has_places else (digits, "", "")
    # Groups of three under one mark, or the Indian 12,34,567.
    if not re.fullmatch(r"\d*|[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}", whole):
        raise Unreadable(f"The digits of {shown(digits)} are not grouped in threes.", "Write it like 1234.5.")
    return re.sub(r"\D", "", whole), places
