import math

import pytest

from calcreport.working.expression import Negative, Operation, Quantity, total
from calcreport.working.numbers import decimals_for, fixed, rounded, significant
from calcreport.working.steps import Steps, end_name, signed
from calcreport.working.text import Reference, Strong, Symbol, plain
from tests.random_frames import frame_of


def test_a_formula_has_one_value_on_floats_and_on_quantities():
    def formula(a, b):
        return 1 - (2 + a) * b**2 / (3 * a - b) + 4 / -b

    assert formula(Quantity("a", 1.5), Quantity("b", 2)).value == formula(1.5, 2) == pytest.approx(-6.6)


def test_a_total_subtracts_what_is_negated():
    difference = total([Quantity("a", 5), -Quantity("b", 2)])
    assert isinstance(difference, Operation)
    assert (difference.operator, difference.value, total([]).value) == ("-", 3, 0)


def test_two_minus_signs_cancel():
    a = Quantity("a", 5)
    assert signed(a, 1) is signed(-a, -1) is a
    assert isinstance(signed(a, -1), Negative)


def test_a_line_hands_its_result_to_the_next():
    steps = Steps()
    r = steps.let("r", Quantity("K", 6) / 4)
    steps.let("m", 2 * r)
    assert [(plain(line.symbol), line.expression.value) for line in steps.lines] == [("r", 1.5), ("m", 3)]


@pytest.mark.parametrize(
    ("value", "places", "text"), [(-0.004, 2, "0.00"), (2.675, 2, "2.68"), (-0.125, 2, "−0.13"), (2.5, 0, "3")]
)
def test_halves_round_away_from_zero_and_zero_has_no_sign(value, places, text):
    assert fixed(value, places) == text
    assert rounded(value, places) == float(text.replace("−", "-"))


@pytest.mark.parametrize("value", [math.nan, math.inf])
def test_what_is_no_number_is_never_printed(value):
    with pytest.raises(ValueError, match="cannot be printed"):
        fixed(value, 2)


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (1200, "1200"), (-2 / 3, "−0.66667"), (99999.7, "100000"), (2e8, "2×10⁸"), (-1.25e-5, "−1.25×10⁻⁵")],
)
def test_significant_digits(value, text):
    assert significant(value) == text


def test_decimals_follow_the_size():
    assert [decimals_for(size) for size in (0.09, 9.0, 100 - 1e-12, 9000, 9e6, 1e-14)] == [5, 3, 1, 0, 0, 2]


def test_an_end_is_named_from_its_own_joint():
    frame = frame_of({"A": (0, 0), "B": (1, 0), "top": (1, 1)}, [("A", "B"), ("B", "top")], {})
    assert [end_name(frame, *end) for end in (("AB", "B"), ("Btop", "top"))] == ["BA", "top–B"]


def test_plain_text():
    assert plain((Strong("At "), Symbol("M", "AB", "′"), Reference("sway"), " <b>")) == "At M′_AB <b>"
