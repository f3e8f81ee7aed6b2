"""The digits of a line of working: enough that the line, redone from its printed numbers, gives its printed result."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from calcreport.units import Kind, UnitSystem
from calcreport.working.expression import OPERATIONS, Equation, Expression, Negative, Operation, Quantity
from calcreport.working.numbers import NEGLIGIBLE, fixed, rounded, significant

DIGITS = 5
# Beyond these a float's digits are round-off.
_MOST_DIGITS = 12


@dataclass(frozen=True)
class Printed:
    """A value in the report's units, to `decimals` places or else DIGITS digits, and then `extra` more."""

    value: float
    kind: Kind
    decimals: int | None
    extra: int = 0

    @property
    def places(self) -> int:
        if self.decimals is not None:
            return self.decimals + self.extra
        places = DIGITS + self.extra - 1 - math.floor(math.log10(abs(self.value) or 1))
        # Below 10⁷ `significant` writes every whole digit.
        return max(places, 0) if abs(self.value) < 1e7 else places

    @property
    def seen(self) -> float:
        """The number that the reader takes from the sheet."""
        return 0.0 if abs(self.value) < NEGLIGIBLE and not self.extra else rounded(self.value, self.places)

    @property
    def text(self) -> str:
        if self.decimals is None:
            return significant(self.seen, DIGITS + self.extra)
        text = fixed(self.seen, self.places)
        spare_zeros = min(self.extra, len(text) - len(text.rstrip("0")))
        return text[: len(text) - spare_zeros].rstrip(".")


def terms(node: Expression) -> list[tuple[int, Expression]]:
    """The terms of a sum, each with its sign. A loop, since a long sum is a deep tree."""
    found: list[tuple[int, Expression]] = []
    while isinstance(node, Operation) and node.operator in ("+", "-"):
        found.append((1 if node.operator == "+" else -1, node.right))
        node = node.left
    return [(1, node), *reversed(found)]


def choose_digits(equation: Equation, units: UnitSystem) -> tuple[Mapping[Expression, Printed], Printed]:
    """How each operand is printed, and the result. The operands whose rounding matters most gain digits first."""
    tree, scale = equation.expression, units.scale(equation.kind)
    slopes = list(_slopes(tree, scale))
    operands = {leaf: _operand(leaf, units) for leaf, _ in slopes}
    size = sum(abs(slope * leaf.value) for leaf, slope in slopes)
    result, tolerance = _result(equation, tree.value * scale, size)
    while True:
        seen = {leaf: printed.seen / units.scale(printed.kind) for leaf, printed in operands.items()}
        if abs(_redone(tree, seen) * scale - result.seen) <= tolerance:
            break
        errors = [(abs(slope * (seen[leaf] - leaf.value)), operands[leaf]) for leaf, slope in slopes]
        errors = [(error, printed) for error, printed in errors if _has_more(printed)]
        if not errors:
            break
        worst = max(error for error, _ in errors)
        coarse = {printed for error, printed in errors if error >= worst / 3}
        operands = {leaf: replace(p, extra=p.extra + 1) if p in coarse else p for leaf, p in operands.items()}
    return operands, result


def _has_more(printed: Printed) -> bool:
    return abs(printed.seen - printed.value) > abs(printed.value) * 10.0**-_MOST_DIGITS


def _operand(leaf: Expression, units: UnitSystem) -> Printed:
    if isinstance(leaf, Quantity):
        return Printed(leaf.value * units.scale(leaf.kind), leaf.kind, leaf.decimals)
    return Printed(leaf.value, "number", None)


def _result(equation: Equation, value: float, size: float) -> tuple[Printed, float]:
    """The result, and how far from it the redone line may fall. `size` is that of the terms that made it."""
    cancelled = abs(value) < max(NEGLIGIBLE, 1e-11 * size)
    result = Printed(0.0 if cancelled else value, equation.kind, equation.decimals)
    if cancelled and equation.decimals is None:
        return result, min(0.5, max(NEGLIGIBLE, size * 10.0**-DIGITS))
    return result, 10.0**-result.places * (1 + 1e-9)


def _slopes(node: Expression, slope: float) -> Iterator[tuple[Expression, float]]:
    """Each leaf, with the rate at which the result changes with it."""
    match node:
        case Negative():
            yield from _slopes(node.operand, -slope)
        case Operation(operator="*"):
            yield from _slopes(node.left, slope * node.right.value)
            yield from _slopes(node.right, slope * node.left.value)
        case Operation(operator="/"):
            yield from _slopes(node.left, slope / node.right.value)
            yield from _slopes(node.right, -slope * node.value / node.right.value)
        case Operation(operator="**"):
            yield from _slopes(node.left, slope * node.right.value * node.value / (node.left.value or 1))
        case Operation():
            for sign, term in terms(node):
                yield from _slopes(term, sign * slope)
        case _:
            yield node, slope


def _redone(node: Expression, seen: Mapping[Expression, float]) -> float:
    """The tree's value from the printed operands; not a number where a divisor was rounded to zero."""
    match node:
        case Negative():
            return -_redone(node.operand, seen)
        case Operation(operator="+" | "-"):
            return sum(sign * _redone(term, seen) for sign, term in terms(node))
        case Operation():
            right = node.right.value if node.operator == "**" else _redone(node.right, seen)
            try:
                return float(OPERATIONS[node.operator](_redone(node.left, seen), right))
            except ZeroDivisionError:
                return math.nan
        case _:
            return seen[node]
