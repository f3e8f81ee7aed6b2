"""One expression gives its value, its symbols and its substitution.

A formula is an ordinary function of its quantities. Called with floats or arrays it does the program's arithmetic;
called with `Quantity` objects it returns the tree that the sheet prints.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from calcreport.units import Kind
from calcreport.working.text import Symbol, Text

Operator = Literal["+", "-", "*", "/", "**"]
OPERATIONS: dict[Operator, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
}


class Expression:
    """A node of the tree. `value` is in the program's own units."""

    value: float

    def __add__(self, other: Expression | float) -> Expression:
        return Operation("+", self, _node(other))

    def __radd__(self, other: float) -> Expression:
        return Operation("+", _node(other), self)

    def __sub__(self, other: Expression | float) -> Expression:
        return Operation("-", self, _node(other))

    def __rsub__(self, other: float) -> Expression:
        return Operation("-", _node(other), self)

    def __mul__(self, other: Expression | float) -> Expression:
        return Operation("*", self, _node(other))

    def __rmul__(self, other: float) -> Expression:
        return Operation("*", _node(other), self)

    def __truediv__(self, other: Expression | float) -> Expression:
        return Operation("/", self, _node(other))

    def __rtruediv__(self, other: float) -> Expression:
        return Operation("/", _node(other), self)

    def __pow__(self, power: int) -> Expression:
        return Operation("**", self, Constant(power))

    def __neg__(self) -> Expression:
        return Negative(self)


class Constant(Expression):
    """A number that belongs to the formula, such as the 12 of wL²/12."""

    def __init__(self, value: float) -> None:
        self.value = value


class Quantity(Expression):
    """A symbol with its value. With `decimals` it is substituted to at least that many places, as in its table."""

    def __init__(self, symbol: Symbol | str, value: float, kind: Kind = "number", decimals: int | None = None) -> None:
        self.symbol = Symbol(symbol) if isinstance(symbol, str) else symbol
        self.value = float(value)
        self.kind = kind
        self.decimals = decimals


class Negative(Expression):
    def __init__(self, operand: Expression) -> None:
        self.operand = operand
        self.value = -operand.value


class Operation(Expression):
    def __init__(self, operator: Operator, left: Expression, right: Expression) -> None:
        self.operator = operator
        self.left = left
        self.right = right
        self.value = OPERATIONS[operator](left.value, right.value)


# What a formula's arguments may be: all floats, or all expressions.
Value = TypeVar("Value", float, Expression)


def _node(value: Expression | float) -> Expression:
    return value if isinstance(value, Expression) else Constant(value)


def total(terms: Iterable[Expression]) -> Expression:
    """The sum of the terms, with a negated term subtracted. The sum of none is 0."""
    result: Expression | None = None
    for term in terms:
        if result is None:
            result = term
        elif isinstance(term, Negative):
            result = result - term.operand
        else:
            result = result + term
    return Constant(0) if result is None else result


@dataclass(frozen=True)
class Equation:
    """One line of working: symbol = formula = numbers with units = result with unit.

    The result is the expression's own value, to `decimals` places, or to five significant digits without. `remark`
    stands in the margin. With `symbols` false the formula is left out, for long sums whose rule was given above.
    """

    symbol: Text
    expression: Expression
    kind: Kind
    decimals: int | None = None
    remark: Text = ""
    symbols: bool = True


def symbols_in(lines: Iterable[Equation]) -> set[Symbol]:
    """So that a lead can explain just those symbols that its formulas use."""
    return {quantity.symbol for line in lines for quantity in quantities_in(line.expression)}


def quantities_in(expression: Expression) -> Iterator[Quantity]:
    waiting = [expression]
    while waiting:
        match waiting.pop():
            case Quantity() as quantity:
                yield quantity
            case Negative() as negative:
                waiting.append(negative.operand)
            case Operation() as operation:
                waiting += [operation.right, operation.left]
