import math

import pytest

from calcreport.reading import Unreadable, parse_number, parse_quantity, parse_unit
from calcreport.reading import dimensions as d
from calcreport.reading.quantities import BareUnits, parse_relative

# Exact by definition.
LB, FT, IN, G = 0.45359237 * 9.80665e-3, 0.3048, 0.0254, 9.80665
KIP = 1000 * LB

SAME = [
    (
        d.FORCE,
        5,
        ["5kN", "5 KN", "5 kn", " 5\u00a0kN ", "+5 kN", "5. kN", "５ ｋＮ", "5000 N", "500 daN", "5 kilonewtons"],
    ),
    (d.FORCE, -5, ["−5 kN", "–5 kN", "- 5 kN", "-5,0 kN"]),
    (d.FORCE, 500, [".5 MN", "0,500 MN", "1/2 MN", "½ MN", "5e2 kN", "5E+02kN"]),
    (d.FORCE, KIP, ["1 k", "1K", "1 kips", "1,000 lbs", "1000 lbs.", "1000#", "1 klb"]),
    (d.FORCE, G, ["1 tf", "1000 kgf", "1000 kg-f", "1 tonne-force", "1 [tf]"]),
    (d.LINE_LOAD, 5, ["5 kN/m run", "5 kN/m1", "5 kN/m'", "500 daN/ml", "5 kilo-newtons per linear metre"]),
    (d.MODULUS, 29000 * KIP / IN**2, ["29(10^3) ksi", "29(10³) ksi", "29 Mpsi", "29 x (10^3) ksi"]),
    (d.MODULUS, 10 * G, ["1 ksc", "1 kgf/cm 2", "10 tf/sqm"]),
    (d.EXPANSION, 9e-6, ["9e-6 m/mK", "9e-6 (1/K)", "5e-6 in/in°F"]),
    (d.ROTATIONAL_SPRING, 1000 * KIP * FT, ["1 k-ft/mrad"]),
    (
        d.LINE_LOAD,
        3.5,
        ["3,5 kN/m", "3.5 Kn/M", "3.5 N/mm", "3.5 kN / m", "3.5 kN per metre", "3.5 kN m⁻¹", "3.5 kNm-1"],
    ),
    (d.LINE_LOAD, KIP / FT, ["1 klf", "1,000 plf", "1 k/ft", "1 k/'", "1000 lb/ft"]),
    (
        d.MOMENT,
        5,
        ["5 kNm", "5 KNM", "5 kN.m", "5 kN-m", "5 kN m", "5 kN·m", "5 kN x m", "5000 Nm", "5e6 Nmm", "500 kNcm"],
    ),
    (d.MOMENT, KIP * FT, ["1 k-ft", "1 ft-kips", "12 kip-in", "1 kft", "1000 ft.lbs", "1000 lbft", "1 kip feet"]),
    (d.LENGTH, 12.5 * FT, ["12'-6\"", "12' 6\"", "12 ft 6 in", "12′-6″", "12’-6”", "12'6''", "12.5'", "12'-6", '150"']),
    (d.LENGTH, -12.5 * FT, ["-12'-6\"", "−12 ft 6 in"]),
    (d.LENGTH, -0.5 * FT, ["-0'-6\""]),
    (d.LENGTH, 30.5 * IN, ["30 1/2 in", "30-1/2 in.", '30½"', "2'-6 1/2\"", "2'-6½\"", "30 1 / 2 inches"]),
    (d.LENGTH, 1.2, ["1 200 mm", "1\u202f200 mm", "1'200 mm", "1,2 m", "1.200 m", "1,200.0 mm", "1.200,0 mm", "6/5 m"]),
    (d.LENGTH, 0.125, ["0,125 m"]),
    (d.MODULUS, 2.1e8, ["210 kN/mm2", "210000 N/mm²", "210000 mpa", "2,1e5 MPa", "2.1×10⁵ MPa", "210 GN/m^2"]),
    (d.MODULUS, 29000 * KIP / IN**2, ["29,000 ksi", "29e6 psi", "29000 kips/sq. in."]),
    (d.INERTIA, 3e-5, ["3e7 mm4", "3×10^7 mm⁴", "3 x 10^7 mm^4", "3*10**7 mm**4", "30,000,000 mm4", "3,00,00,000 mm4"]),
    (d.INERTIA, 1e-5, ["10^7 mm4", "10⁻⁵ m⁴", "1e−5 m4"]),
    (d.INERTIA, 100 * IN**4, ["100 in4", "100 in.^4"]),
    (
        d.TEMPERATURE,
        20,
        ["20 K", "20 degC", "20 °C", "20ºC", "20 ℃", "20 deg C", "20 C", "36 °F", "36 degrees Fahrenheit"],
    ),
    (
        d.EXPANSION,
        9e-6,
        ["9e-6 /K", "9e-6/°C", "9e-6 1/K", "9e-6 K^-1", "5e-6 in/in/°F", "9 µm/(m·K)", "9e-6 per degC"],
    ),
    (d.UNIT_WEIGHT, 150 * LB / FT**3, ["150 pcf", "150 lb/ft³", "150 lb/cu ft"]),
    (d.ANGLE, math.pi / 360, ["0.5°", "0,5 deg"]),
    (d.ROTATIONAL_SPRING, 180 / math.pi, ["1 kNm/deg"]),
]

REFUSED = [
    (d.LENGTH, "1,200 mm", ["1.2", "1200"]),
    (d.LINE_LOAD, "1,200 kN/ft", ["1.2", "1200"]),
    (d.LENGTH, "1,20,0 m", ["threes"]),
    (d.LENGTH, "1.2.3 m", ["threes"]),
    (d.LENGTH, "11/2 in", ["5.5", "1 1/2"]),
    (d.LENGTH, "1 3/2 in", ["fraction"]),
    (d.LENGTH, "1/0 m", ["fraction"]),
    (d.LENGTH, "12'-14\"", ["12 inches"]),
    (d.LENGTH, "3.500 mm", ["3.5", "3500"]),
    (d.LENGTH, "1/2", ["share"]),
    (d.LENGTH, "1'000", ["feet", "thousands"]),
    (d.LENGTH, "3 ft2", ["area"]),
    (d.LENGTH, "3m1", ["not a unit"]),
    (d.MODULUS, "2.10^5 MPa", ["not a unit"]),
    (d.MODULUS, "2x10e5 MPa", ["unit"]),
    (d.LENGTH, "3 m 50", ["not a unit"]),
    (d.LENGTH, "3-4 m", ["not a unit"]),
    (d.LENGTH, "2*3 m", ["not a unit"]),
    (d.LENGTH, "9**9**9 m", ["not a unit"]),
    (d.LENGTH, "3 metrs", ["not a known unit"]),
    (d.FORCE, "5 mN", ["mN", "MN"]),
    (d.FORCE, "2 t", ["tonnes", "tf"]),
    (d.FORCE, "2 tons", ["short tons"]),
    (d.FORCE, "500 kg", ["kgf"]),
    (d.FORCE, "5 kp", ["kiloponds", "kips"]),
    (d.LINE_LOAD, "5 k/m", ["kip", "kN"]),
    (d.LINE_LOAD, "20 psf", ["psf", "width"]),
    (d.MOMENT, "5 nm", ["nanometres"]),
    (d.MOMENT, "5 lbm", ["mass"]),
    (d.MOMENT, "5 kN/m", ["force per length", "moment"]),
    (d.MODULUS, "200 mPa", ["mPa", "MPa"]),
    (d.MODULUS, 200, ["no unit"]),
    (d.INERTIA, "3×107 mm4", ["3e7"]),
    (d.TEMPERATURE, "20°", ["Celsius", "Fahrenheit"]),
    (d.ROTATIONAL_SPRING, "400 kNm", ["kN*m/rad"]),
    (d.FORCE, "1e999 kN", ["too large"]),
    (d.FORCE, "1e200 kN", ["too large"]),
    (d.FORCE, "1e-999 kN", ["too small"]),
    (d.FORCE, "inf kN", ["number"]),
    (d.FORCE, math.nan, ["finite"]),
    (d.FORCE, 10**400, ["finite"]),
    (d.FORCE, True, ["not true"]),
]


@pytest.mark.parametrize(("dimension", "value", "typed"), [(dim, v, t) for dim, v, texts in SAME for t in texts])
def test_spellings_of_one_quantity(dimension, value, typed):
    assert parse_quantity(typed, dimension).value == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(("dimension", "typed", "words"), REFUSED, ids=lambda value: str(value)[:20])
def test_refusals_name_the_cause(dimension, typed, words):
    with pytest.raises(Unreadable) as refusal:
        parse_quantity(typed, dimension)
    assert all(word in str(refusal.value) for word in words)


def test_bare_numbers_take_the_declared_units():
    bare = BareUnits(parse_unit("kips", d.FORCE), parse_unit("ft", d.LENGTH))
    assert parse_quantity(2, d.LINE_LOAD, bare).value == pytest.approx(2 * KIP / FT)
    assert parse_quantity("1,200", d.MOMENT, bare).value == pytest.approx(1200 * KIP * FT)
    with pytest.raises(Unreadable, match="no unit"):
        parse_quantity(300, d.SIZE, bare)


@pytest.mark.parametrize(
    ("typed", "understood"), [("5 m", ""), ("3,5 m", "3.5 m"), ("12'-6\"", "12.5 ft"), ("250.000 mm", "250 mm")]
)
def test_only_spellings_that_took_reading_are_restated(typed, understood):
    assert parse_quantity(typed, d.LENGTH).understood == understood


@pytest.mark.parametrize(
    ("typed", "decimal", "value", "step"),
    [
        ("12.50", None, 12.5, 0.01),
        ("−1,25e3", None, -1250, 10),
        ("1,200", ".", 1200, 1),
        ("1,200", ",", 1.2, 0.001),
        ("1.200", ",", 1200, 1),
        ("1.25", ",", 1.25, 0.01),
    ],
)
def test_a_number_knows_its_last_digit(typed, decimal, value, step):
    assert parse_number(typed, decimal)[:2] == pytest.approx((value, step))


@pytest.mark.parametrize(
    ("typed", "multiple"),
    [("I", 1), ("2I", 2), ("1.5 I", 1.5), ("1,5i", 1.5), ("2EI", 2), ("2 * E*I", 2), ("3I/4", 0.75), ("2 ksi", None)],
)
def test_relative_stiffness(typed, multiple):
    assert parse_relative(typed) == multiple
