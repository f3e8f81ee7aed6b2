"""Working in which each line's result is a quantity of the next."""

from calcreport.model import Frame
from calcreport.units import Kind
from calcreport.working.expression import Equation, Expression, Negative, Quantity
from calcreport.working.text import Symbol, Text


class Steps:
    def __init__(self) -> None:
        self.lines: tuple[Equation, ...] = ()

    def let(
        self,
        symbol: Symbol | str,
        expression: Expression,
        kind: Kind = "number",
        remark: Text = "",
        decimals: int | None = None,
    ) -> Quantity:
        """Writes the line, and returns its result."""
        result = Quantity(symbol, expression.value, kind, decimals)
        self.lines += (Equation(result.symbol, expression, kind, decimals, remark),)
        return result


def signed(expression: Expression, sign: float) -> Expression:
    """The expression, negated where `sign` is negative, and never with two minus signs."""
    if sign > 0:
        return expression
    return expression.operand if isinstance(expression, Negative) else -expression


def factored(factor: float, expression: Expression) -> Expression:
    """A term of a combination. A factor of one is not written."""
    return signed(expression if abs(factor) == 1 else abs(factor) * expression, factor)


def end_name(frame: Frame, member: str, joint: str) -> str:
    """The textbook's "BA" for the end at B of the member to A. Longer names are parted by a dash."""
    ends = frame.members[member]
    far = ends.end.name if ends.start.name == joint else ends.start.name
    return joint + far if len(joint) == len(far) == 1 else f"{joint}–{far}"


def end_symbol(base: str, frame: Frame, member: str, joint: str, mark: str = "") -> Symbol:
    return Symbol(base, end_name(frame, member, joint), mark)
