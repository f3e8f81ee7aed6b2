"""Lines of working: symbol = formula = numbers = result, broken to fit the sheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from markupsafe import Markup

from calcreport.figures.typefaces import BOLD, MM_PER_POINT
from calcreport.report.document import TEXT_WIDTH
from calcreport.report.typeset.digits import choose_digits
from calcreport.report.typeset.formulas import Writer, with_unit
from calcreport.report.typeset.lettering import Lettering, Run, joined, literal
from calcreport.units import UnitSystem
from calcreport.working.expression import Equation, Negative, Operation

# Sizes as blocks.css sets them: the em of the working and of a remark in mm, and the hanging indent in ems.
_EM = 9 * MM_PER_POINT
_REMARK_EM = 7.5 * MM_PER_POINT
_HANG = 1.2
# In mm. A longer symbol has a line to itself, rather than narrow the working of every line.
_LONGEST_SYMBOL = 30.0


@dataclass(frozen=True)
class SetEquation:
    symbol: Markup
    working: Markup
    remark: Markup
    long: bool


@dataclass(frozen=True)
class SetEquations:
    """The widths, in mm, are those of the symbols, the working and the margin."""

    macro: ClassVar[str] = "equations"
    widths: tuple[float, float, float]
    lines: tuple[SetEquation, ...]


def set_equations(equations: Sequence[Equation], lettering: Lettering, units: UnitSystem) -> SetEquations:
    symbols = [lettering.run(equation.symbol) for equation in equations]
    remarks = [lettering.run(equation.remark) for equation in equations]
    left = max([15.0, *(6 + _EM * symbol.width for symbol in symbols if not _is_long(symbol))])
    margin = min(40.0, 4 + _REMARK_EM * max(remark.width for remark in remarks))
    middle = TEXT_WIDTH - left - margin
    room = middle / _EM - 1
    workings = [_broken(_steps(equation, lettering, units, room - _HANG), room) for equation in equations]
    lines = (
        SetEquation(symbol.markup, working, remark.markup, _is_long(symbol))
        for symbol, working, remark in zip(symbols, workings, remarks, strict=True)
    )
    return SetEquations((left, middle, margin), tuple(lines))


def _is_long(symbol: Run) -> bool:
    return _EM * symbol.width > _LONGEST_SYMBOL


def _steps(equation: Equation, lettering: Lettering, units: UnitSystem, room: float) -> list[tuple[Run, ...]]:
    """The formula, the substitution and the result, each after its equals sign, without any that would repeat."""
    tree = equation.expression
    operands, printed = choose_digits(equation, units)
    result = with_unit(printed, units).whole
    steps = []
    if isinstance(tree, Operation | Negative):
        formula = Writer(lettering, units, room).write(tree)
        numbers = Writer(lettering, units, room, operands).write(tree)
        if equation.symbols and formula.whole.html not in (numbers.whole.html, lettering.run(equation.symbol).html):
            steps.append(formula.between(literal(" = ")))
        if numbers.whole.html != result.html:
            steps.append(numbers.between(literal(" = ")))
    result = result.inside("b", literal("0", BOLD).width / literal("0").width, ' class="result"')
    return [*steps, (joined((literal(" = "), result)),)]


def _broken(steps: list[tuple[Run, ...]], room: float) -> Markup:
    """A step that does not fit starts a new line. One longer than a line breaks at its operators, and hangs."""
    lines, used = [""], 0.0
    for step in steps:
        if used and used + sum(piece.width for piece in step) > room:
            lines.append("")
            used = 0.0
        for piece in step:
            if used and used + piece.width > room:
                lines.append('<span class="hang"></span>')
                used = _HANG
            lines[-1] += piece.html
            used += piece.width
    return Markup("<br>".join(lines))
