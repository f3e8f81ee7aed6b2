"""An expression written out, in symbols or in numbers, with no more brackets than it needs."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from calcreport.report.typeset.digits import Printed, terms
from calcreport.report.typeset.fonts import NARROW_SPACE
from calcreport.report.typeset.lettering import SCRIPT, Lettering, Run, joined, literal
from calcreport.units import UnitSystem
from calcreport.working.expression import Expression, Negative, Operation, Quantity
from calcreport.working.numbers import MINUS, significant

_NOTHING = Run()
_ZERO = re.compile(r"0(\.0+)?(?![.\d])")
# In ems: how far a fraction's bar overhangs, and its margins in blocks.css.
_OVERHANG = 0.3
_FRACTION_MARGINS = 0.2
_FRACTION = '<span class="fraction"'
# The size of the brackets around a fraction.
_TALL = 19 / 9
# In ems. A line does not break inside brackets that hold less than this.
_SHORT_BRACKET = 16


class Binding(IntEnum):
    """How tightly a piece of writing holds together. A number with its unit is a PRODUCT."""

    SUM = 0
    SLASH = 1
    PRODUCT = 2
    FRACTION = 3
    POWER = 4
    ATOM = 5


class Written(NamedTuple):
    """A line may break between the `pieces`. Each but the first starts with its operator."""

    pieces: tuple[Run, ...]
    binding: Binding

    @property
    def whole(self) -> Run:
        return joined(self.pieces)

    @property
    def negative(self) -> bool:
        return self.pieces[0].html.startswith(MINUS)

    def between(self, before: Run, after: Run = _NOTHING) -> tuple[Run, ...]:
        pieces = [joined((before, self.pieces[0])), *self.pieces[1:]]
        return (*pieces[:-1], joined((pieces[-1], after)))

    def bracketed(self, needed: bool) -> "Written":
        if not needed:
            return self
        brackets = [literal("("), literal(")")]
        if any(_FRACTION in piece.html for piece in self.pieces):
            brackets = [bracket.inside("span", _TALL, ' class="tall"') for bracket in brackets]
        pieces = self.between(*brackets)
        return Written((joined(pieces),) if self.whole.width < _SHORT_BRACKET else pieces, Binding.ATOM)


def with_unit(printed: Printed, units: UnitSystem) -> Written:
    text = f"{printed.text}\u00a0{units.label(printed.kind)}".rstrip()
    return Written((literal(text),), Binding.ATOM if text.replace(".", "").isdecimal() else Binding.PRODUCT)


@dataclass(frozen=True)
class Writer:
    """Writes numbers when it has `operands`, and symbols when not. A line is `room` ems long."""

    lettering: Lettering
    units: UnitSystem
    room: float
    operands: Mapping[Expression, Printed] | None = None

    def write(self, node: Expression, stacked: bool = True) -> Written:
        """Inside a fraction nothing is `stacked`: a division there takes a slash."""
        match node:
            case Negative():
                inner = self.write(node.operand, stacked)
                # A minus must not run into a zero, which would read as a signed one.
                zero = _ZERO.match(inner.pieces[0].html) is not None
                inner = inner.bracketed(inner.binding == Binding.SUM or inner.negative or zero)
                # Close up, the sign would be lost in a fraction's bar.
                sign = MINUS + NARROW_SPACE if inner.pieces[0].html.startswith(_FRACTION) else MINUS
                return Written(inner.between(literal(sign)), min(inner.binding, Binding.PRODUCT))
            case Operation(operator="*"):
                return self._product(node, stacked)
            case Operation(operator="/"):
                return self._quotient(node, stacked)
            case Operation(operator="**"):
                return self._power(node)
            case Operation():
                return self._sum(node, stacked)
            case _:
                return self._leaf(node)

    def _leaf(self, node: Expression) -> Written:
        if self.operands is not None:
            return with_unit(self.operands[node], self.units)
        if not isinstance(node, Quantity):
            return with_unit(Printed(node.value, "number", None), self.units)
        return Written((self.lettering.run(node.symbol),), Binding.POWER if node.symbol.sup else Binding.ATOM)

    def _sum(self, node: Operation, stacked: bool) -> Written:
        (_, first), *rest = terms(node)
        pieces = list(self.write(first, stacked).pieces)
        for sign, term in rest:
            written = self.write(term, stacked)
            written = written.bracketed(written.negative or (sign < 0 and written.binding == Binding.SUM))
            pieces += written.between(literal(" + " if sign > 0 else f" {MINUS} "))
        return Written(tuple(pieces), Binding.SUM)

    def _product(self, node: Operation, stacked: bool) -> Written:
        left, right = self.write(node.left, stacked), self.write(node.right, stacked)
        left = left.bracketed(left.binding < Binding.PRODUCT)
        right = right.bracketed(right.binding < Binding.PRODUCT or right.negative)
        sign = literal(self._times(node, right))
        return Written(_glued(left, sign, right, self.room), Binding.PRODUCT)

    def _times(self, node: Operation, right: Written) -> str:
        """Symbols stand side by side. A cross keeps a number from running into what precedes it."""
        if self.operands is not None:
            return " × "
        before, after = _edge(node.left, last=True), _edge(node.right, last=False)
        if right.pieces[0].html.startswith(("(", '<span class="tall">')):
            return NARROW_SPACE
        if not isinstance(after, Quantity) or after.symbol.base[:1].isdigit():
            return " × "
        if not isinstance(before, Quantity):
            return ""
        words = max(len(before.symbol.base), len(after.symbol.base)) > 1
        return NARROW_SPACE if words or before.symbol.sub else ""

    def _quotient(self, node: Operation, stacked: bool) -> Written:
        above, below = self.write(node.left, stacked=False), self.write(node.right, stacked=False)
        width = max(above.whole.width, below.whole.width) + _OVERHANG
        if stacked and width < 0.9 * self.room:
            # Given its width, the renderer does not set the fraction twice more to find it.
            start = f'{_FRACTION} style="width:{width:.2f}em">'
            markup = f'{start}<span class="over">{above.whole.html}</span>{below.whole.html}</span>'
            return Written((Run(markup, width + _FRACTION_MARGINS),), Binding.FRACTION)
        above = above.bracketed(above.binding < Binding.PRODUCT)
        below = below.bracketed(below.binding < Binding.POWER)
        return Written(_glued(above, literal("/" if self.operands is None else " / "), below, self.room), Binding.SLASH)

    def _power(self, node: Operation) -> Written:
        base, power = self.write(node.left, stacked=False), node.right.value
        # The font's own raised digits are better drawn than scaled ones, and quicker to set.
        raised = {2.0: "²", 3.0: "³", 4.0: "⁴"}.get(power)
        exponent = literal(raised) if raised else literal(significant(power)).inside("sup", SCRIPT)
        return Written(base.bracketed(base.binding < Binding.ATOM).between(_NOTHING, exponent), Binding.POWER)


def _glued(left: Written, sign: Run, right: Written, room: float) -> tuple[Run, ...]:
    """Factors stay on one line if they can."""
    first, *rest = right.between(sign)
    if left.pieces[-1].width + first.width > 0.9 * room:
        return (*left.pieces, first, *rest)
    return (*left.pieces[:-1], joined((left.pieces[-1], first)), *rest)


def _edge(node: Expression, last: bool) -> Expression:
    """The leaf that is written first, or last."""
    while isinstance(node, Negative | Operation):
        if isinstance(node, Negative):
            node = node.operand
        else:
            node = node.right if last and node.operator != "**" else node.left
    return node
