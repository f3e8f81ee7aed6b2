"""The program's own sentences, with their symbols written in place."""

import re
from collections.abc import Iterable, Iterator

from calcreport.working.expression import Equation, Expression, Negative, Operation, Quantity
from calcreport.working.text import Symbol, Text

_MARKED = re.compile(r"\$([^$_^]+)(?:_([^$^]+))?(?:\^([^$]+))?\$")


def prose(*sentences: str) -> Text:
    """`$M_ij^F$` is a symbol with its subscript and superscript. Never for the user's text, which may hold a `$`."""
    text, *rest = _MARKED.split(" ".join(filter(None, sentences)))
    parts: list[Text] = [text]
    for base, sub, sup, after in zip(*(rest[n::4] for n in range(4)), strict=True):
        parts += [Symbol(base, sub or "", sup or ""), after]
    return tuple(parts)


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
