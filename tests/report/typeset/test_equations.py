import html
import re

import pytest

from calcreport.report.document import Equations
from calcreport.report.typeset import fragment
from calcreport.working.expression import Equation, Quantity, total
from tests.arithmetic import redo

w, L = Quantity("w", 12.5, "line_load"), Quantity("L", 6, "length")
a, b, c = Quantity("a", 2), Quantity("b", -3), Quantity("c", 5)


def lines(equation):
    working = re.search(r'class="working">(.*?)</td>', fragment([Equations((equation,))], "SI"))[1]
    return [" ".join(html.unescape(re.sub("<.*?>", "", line)).split()) for line in working.split("<br>")]


@pytest.mark.parametrize(
    ("equation", "printed"),
    [
        (Equation("W", w * L, "force", 2), "= wL = 12.5 kN/m × 6 m = 75.00 kN"),
        (Equation("W", w * L, "force", 2, symbols=False), "= 12.5 kN/m × 6 m = 75.00 kN"),
        (Equation("L", L, "length"), "= 6 m"),
        (Equation("x", -L, "length"), "= −L = −6 m"),
        (Equation("x", a - (b + c), "number"), "= a − (b + c) = 2 − (−3 + 5) = 0"),
        (Equation("x", a * b, "number"), "= ab = 2 × (−3) = −6"),
        (Equation("x", b**2, "number"), "= b² = (−3)² = 9"),
        (Equation("x", -b, "number"), "= −b = −(−3) = 3"),
        (Equation("x", -(Quantity("z", 0, decimals=2) * a), "number"), "= −za = −(0.00 × 2) = 0"),
        (Equation("x", a * 3, "number"), "= a × 3 = 2 × 3 = 6"),
        (Equation("x", Quantity("x", -1e-4), "number", 2), "= 0.00"),
    ],
)
def test_a_line_reads_formula_numbers_result(equation, printed):
    assert lines(equation) == [printed]


def test_a_long_line_breaks_at_its_signs():
    first, *rest = lines(Equation("M", total(Quantity("M", 100.0 + n, "moment", 2) for n in range(40)), "moment", 2))
    assert first.startswith("= M + M")
    assert len(rest) > 3
    assert {line[0] for line in rest} == {"=", "+"}


def test_a_long_symbol_has_a_line_to_itself_and_is_still_redone():
    page = fragment([Equations((Equation("Total load on the left-hand span", w * L, "force", 2),))], "SI")
    assert re.search(r"left-hand span</td></tr>", page)
    assert redo(page) == ([], 1, 0)
