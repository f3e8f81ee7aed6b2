"""The helper that redoes printed arithmetic can fail, and the typesetter's lines pass it."""

import random
from itertools import count, islice

import pytest

from calcreport.report.document import Equations
from calcreport.report.typeset import fragment, to_html
from calcreport.working.expression import Equation, Quantity, total
from calcreport.working.table import Column, Row, Table
from tests.arithmetic import redo
from tests.report.typeset.samples import package, working


@pytest.fixture(scope="module")
def page():
    return to_html(package())


def test_the_sample_comes_out(page):
    # Of eight lines one only states a value; the tables have 4 × 2 and 7 × 3 columns.
    assert redo(page) == ([], 7, 29)


def test_the_same_lines_come_out_in_us_units():
    assert redo(fragment([working()], "US")) == ([], 7, 0)


@pytest.mark.parametrize(
    ("right", "wrong", "said"),
    [
        ("−37.50", "−37.52", "out by 2 "),
        ("−37.50", "37.50", "out by"),
        ("200\u00a0GPa", "200\u00a0MPa", "out by"),
        ("1.80\u00a0mm", "1.80\u00a0kN", "units do not agree"),
        ("<sup>−5</sup>", "<sup>−6</sup>", "out by"),
        ("(2.2\u00a0m)²", "2.2\u00a0m²", "out by"),
        ("0.123457", "0.1235", "out by"),
        ("0.123457", "k", "cannot be read"),
        ("−158.37", "−153.87", "Total, column 2"),
        ("−295.88", "295.88", "Total, column 3"),
    ],
)
def test_a_planted_slip_is_caught(page, right, wrong, said):
    (fault,) = redo(page.replace(right, wrong, 1)).faults
    assert said in fault


@pytest.mark.parametrize(("last", "faults"), [(30.0, 0), (33.0, 1)])
def test_a_total_sums_the_plain_rows_since_the_one_before(last, faults):
    rows = (
        Row(("DF", 0.5), decimals=3),
        Row(("a", 1.0)),
        Row(("b", 2.0), "ruled"),
        Row(("aside", 7.0), "faint"),
        Row(("Total", 3.0), "total"),
        Row(("c", 30.0)),
        Row(("d", None)),
        Row(("Total", last), "total"),
    )
    found = redo(fragment([Table((Column("Step"), Column("M", "kN·m", 2)), rows)], "SI"))
    assert (len(found.faults), found.sums) == (faults, 2)


def random_tree(draw, depth):
    """A moment, in a shape that tries the brackets."""

    def quantity(kind, size):
        value = draw.choice([-1, 1, 1]) * size * 10 ** draw.uniform(-2, 2)
        return Quantity("x", value, kind, draw.choice([None, 0, 2]))

    if not depth:
        return draw.choice(
            [
                quantity("moment", 100),
                quantity("line_load", 10) * quantity("length", 5) ** 2 / 12,
                quantity("modulus", 2e8) * quantity("inertia", 1e-4) * quantity("movement", 0.01) / quantity("area", 1),
                quantity("rotational_spring", 1e4) * quantity("rotation", 1e-3),
                quantity("rigidity", 1e4)
                * quantity("expansion", 1e-5)
                * quantity("temperature", 9)
                / quantity("dimension", 1),
                quantity("unit_weight", 25) * quantity("length", 2) ** 5 * quantity("per_length", 1),
            ]
        )
    a, b, c = (random_tree(draw, draw.randrange(depth)) for _ in range(3))
    k = quantity("number", 1)
    return draw.choice(
        [a + b, a - b, -a, k * a, a * -k, a / k, a * b / c, a / (b / c), a * (1 - b / c), a * (b / c) ** 2]
    )


@pytest.mark.parametrize("units", ["SI", "US"])
def test_random_formulas_come_out(units):
    draw = random.Random(units)
    trees = (random_tree(draw, 3) + random_tree(draw, 1) for _ in count())
    moments = islice((tree for tree in trees if abs(tree.value) < 1e7), 200)
    lines = [Equation("M", tree, "moment", draw.choice([None, 2])) for tree in moments]
    assert redo(fragment([Equations(tuple(lines))], units)) == ([], 200, 0)


def test_a_small_difference_of_large_numbers_comes_out():
    a, b = Quantity("a", 9000.123456, "moment"), Quantity("b", 9000.1, "moment")
    page = fragment([Equations((Equation("M", a - b, "moment"),))], "SI")
    assert "0.023456\u00a0kN·m" in page
    assert redo(page) == ([], 1, 0)


def test_a_sum_of_thousands_of_terms_comes_out():
    terms = [Quantity("M", n / 7, "moment", 2) for n in range(3000)]
    line = Equation("M", total(terms), "moment", 2, symbols=False)
    assert redo(fragment([Equations((line,))], "SI")) == ([], 1, 0)
