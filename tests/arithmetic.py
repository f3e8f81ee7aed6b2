"""A checker with a calculator: redoes a package's equations and column sums from the printed characters alone.

    faults, equations, sums = redo(to_html(document))

It shares no code and no unit table with the program. An equation may be out by one in its result's last digit, and
a sum by half a unit in the last digit of each of its numbers.
"""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser
from typing import NamedTuple


class Redone(NamedTuple):
    """What does not come out, and how many equations and column sums were redone."""

    faults: list[str]
    equations: int
    sums: int


def redo(html):
    reader = _Reader()
    reader.feed(html)
    equations = [outcome for row in reader.root.find("equation") for outcome in _equation(row)]
    sums = [outcome for table in reader.root.find("grid") for outcome in _sums(table)]
    return Redone([fault for fault in equations + sums if fault], len(equations), len(sums))


@dataclass
class _Element:
    tag: str
    classes: list[str]
    children: list = field(default_factory=list)

    @property
    def elements(self):
        return [child for child in self.children if isinstance(child, _Element)]

    def find(self, name):
        for child in self.elements:
            yield from [child] if name in (child.tag, *child.classes) else child.find(name)

    @property
    def text(self):
        """As it would be typed on one line: a fraction with a slash, and raised digits after a caret."""
        parts = [child if isinstance(child, str) else child.text for child in self.children]
        if "fraction" in self.classes:
            return f"(({parts[0]}) / ({''.join(parts[1:])}))"
        return {"sup": "^", "sub": "_"}.get(self.tag, "") + "".join(parts)


class _Reader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.root = _Element("", [])
        self.open = [self.root]

    def handle_starttag(self, tag, attrs):
        if tag not in ("br", "col", "img", "meta"):
            element = _Element(tag, (dict(attrs).get("class") or "").split())
            self.open[-1].children.append(element)
            self.open.append(element)

    def handle_endtag(self, tag):
        self.open.pop()

    def handle_data(self, data):
        self.open[-1].children.append(re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda raised: "^" + raised[0].translate(_LOWERED), data))


@dataclass(frozen=True)
class _Amount:
    """A value in newtons, metres and kelvins, with its powers of those three."""

    value: float
    powers: tuple = (0, 0, 0)

    def __add__(self, other):
        if self.powers != other.powers and _Amount(0) not in (self, other):
            raise ValueError("the units do not agree")
        return _Amount(self.value + other.value, other.powers if self == _Amount(0) else self.powers)

    def __mul__(self, other):
        return _Amount(self.value * other.value, tuple(map(sum, zip(self.powers, other.powers, strict=True))))

    def __pow__(self, power):
        return _Amount(self.value**power, tuple(power * own for own in self.powers))

    def __neg__(self):
        return _Amount(-self.value, self.powers)


# The inch and the pound-force are exact by definition (NIST SP 811, appendix B).
_INCH, _POUND = 0.0254, 4.4482216152605
_UNITS = {
    name: _Amount(size, powers)
    for powers, sizes in {
        (0, 0, 0): {"rad": 1, "mrad": 1e-3},
        (1, 0, 0): {"kN": 1e3, "lb": _POUND, "kip": 1e3 * _POUND},
        (0, 1, 0): {"m": 1, "mm": 1e-3, "in": _INCH, "ft": 12 * _INCH},
        (0, 0, 1): {"K": 1, "°F": 5 / 9},
        (1, -2, 0): {"MPa": 1e6, "GPa": 1e9, "ksi": 1e3 * _POUND / _INCH**2},
    }.items()
    for name, size in sizes.items()
}
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹−", "0123456789-")
_NUMBER = r"(?P<whole>\d+)(?:\.(?P<places>\d+))?(?:×10\^(?P<power>−?\d+))?"
_AMOUNT = re.compile(_NUMBER + r"(?:\u00a0(?P<unit>(?:[/·]?[A-Za-z°]+(?:\^\d)?)+))?")
_TOKEN = re.compile(_AMOUNT.pattern + r"|\^−?\d+|\S")


def _figure(text):
    """A printed number with its sign and unit, and the worth of its last digit. None if the text is not one."""
    text = text.strip()
    if not (found := _AMOUNT.fullmatch(text.removeprefix("−"))):
        return None
    places = found["places"] or ""
    step = _Amount(10.0 ** (int((found["power"] or "0").translate(_LOWERED)) - len(places)))
    for joint, name, power in re.findall(r"([/·]?)([A-Za-z°]+)(?:\^(\d))?", found["unit"] or ""):
        step *= _UNITS[name] ** (int(power or 1) * (-1 if joint == "/" else 1))
    return step * _Amount(int(found["whole"] + places) * (-1 if text[0] == "−" else 1)), step.value


class _Calculator:
    """Works out one substitution by the usual order of operations."""

    def __init__(self, text):
        self.tokens = ["", *reversed([token[0] for token in _TOKEN.finditer(text)])]

    def take(self, *choices):
        return self.tokens.pop() if self.tokens[-1] in choices else None

    def sum(self, end=""):
        value = self.product()
        while sign := self.take("+", "−"):
            value += self.product() if sign == "+" else -self.product()
        if self.take(end) is None:
            raise ValueError(f"{self.tokens[-1]!r} cannot be read")
        return value

    def product(self):
        value = self.factor()
        while sign := self.take("×", "/"):
            value *= self.factor() ** (1 if sign == "×" else -1)
        return value

    def factor(self):
        if self.take("−"):
            return -self.factor()
        if self.take("("):
            value = self.sum(")")
        elif figure := _figure(self.tokens[-1]):
            value = figure[0]
            self.tokens.pop()
        else:
            raise ValueError(f"{self.tokens[-1]!r} cannot be read")
        return value ** int(self.tokens.pop()[1:].translate(_LOWERED)) if self.tokens[-1][:1] == "^" else value


def _equation(row):
    """The line's fault or None; nothing at all for a line that only states a value."""
    symbol, working = row.elements[:2]
    _, *steps, result = working.text.split(" = ")
    if not steps or (len(steps) == 1 and not re.search(r"(?:^|[ (−])\d", steps[0])):
        return
    line = f"{symbol.text} = {steps[-1]} = {result}"
    try:
        redone, (printed, step) = _Calculator(steps[-1]).sum(), _figure(result)
        out = (redone + -printed).value / step
    except (ValueError, ZeroDivisionError) as error:
        yield f"{line}: {error}"
    else:
        # Beyond the digits of a float, a calculator can tell nothing.
        allowed = 1 + 1e-6 + 1e-13 * abs(printed.value) / step
        yield f"{line}: out by {out:.3g} in the last digit" if abs(out) > allowed else None


def _sums(table):
    """Each total's fault or None. Rows of factors and faint rows stand outside the sum."""
    addends = []
    for row in next(table.find("tbody")).elements:
        figures = [_figure(cell.text) if "number" in cell.classes else None for cell in row.elements]
        if "total" in row.classes:
            for n, total in enumerate(figures):
                if total and addends:
                    column = [addend[n] for addend in addends if addend[n]]
                    redone = sum(amount.value for amount, _ in column)
                    allowed = (0.5 + 1e-6) * sum(step for _, step in (total, *column))
                    place = f"{row.elements[0].text}, column {n + 1} of {_heading(table)}"
                    fault = f"{place}: {row.elements[n].text.strip()} is printed, but the sum is {redone:.10g}"
                    yield fault if abs(redone - total[0].value) > allowed else None
            addends = []
        elif not {"faint", "factors"} & set(row.classes):
            addends.append(figures)


def _heading(table):
    return " | ".join(cell.text for row in table.find("titles") for cell in row.elements)[:80]
