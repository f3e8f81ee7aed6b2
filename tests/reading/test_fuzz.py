"""Whatever is typed, the outcome is a result or an InputError."""

import contextlib
import json
import math
import re

from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport.errors import InputError
from calcreport.reading import dimensions, parse_number, parse_quantity
from tests.reading.samples import PORTAL, project, with_load

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=400)

PARTS = [
    *"0123456789.,-+/ '\"eEx×^*()½²⁻−°%#",
    "10",
    "000",
    "kN",
    "m",
    "mm",
    "ft",
    "in",
    "k",
    "K",
    "per",
    "sq",
    "I",
    "٣",
]
quantities = st.lists(st.sampled_from(PARTS), max_size=10).map("".join) | st.text(max_size=12)

SETTINGS = """\
format = 1
date = "2026-12-21"
logo = ""
frames = ["a"]
report = { units = "SI", stylesheet = "" }
analysis = { method = "cross", cycles = 3, joint_order = ["B"], axial = "rigid" }
cases = { D = { pattern = true } }
combinations = { S = { factors = { D = 1 }, kind = "service" } }
limits = { drift = "h/400" }
"""
FRAME = PORTAL.replace('"pin"', '{ restrain = ["x"], ky = "9 kN/m" }')
for keys in (
    'type = "point"; member = "B*"; at = 2; P = 1; direction = "up"',
    'type = "moment"; joint = "B"; M = 1; direction = "cw"',
    'type = "settlement"; joint = "A"; by = "1 mm"',
    'type = "temperature"; member = ["AB"]; difference = "5 K"',
    'type = "self_weight"',
):
    FRAME = with_load(keys, FRAME)
BOTH = f"{SETTINGS}\f{FRAME}"

TOKEN = re.compile(r'"[^"\n]*"|[\w.]+|\{[^{}\n]*\}|\[[^\[\]\n]*\]')
SPOTS = [
    match.span() for start in range(len(BOTH)) if (match := TOKEN.match(BOTH, start)) and not BOTH[start - 1].isalnum()
]
ODD = [
    "true",
    "nan",
    "-inf",
    "0",
    "-1",
    "1e308",
    "1e-320",
    "0x" + "f" * 90,
    "[]",
    "{}",
    "[[1]]",
    "[{}]",
    '""',
    "07:32:00",
    "",
]
replacements = st.sampled_from(ODD) | st.sampled_from(TOKEN.findall(BOTH)) | quantities.map(json.dumps) | quantities


def read(settings_text, frame_text):
    try:
        project(settings_text, a=frame_text)
    except InputError as error:
        assert all(fault.file and fault.cause and fault.mend for fault in error.faults[:-1] or error.faults)


def test_the_files_that_are_mutated_are_sound():
    assert len(project(SETTINGS, a=FRAME).frames["a"].cases["D"].loads) == 8


@seeded
@given(quantities, st.sampled_from(dimensions.DISTINCT), st.sampled_from([None, ".", ","]))
def test_quantities(text, dimension, decimal):
    with contextlib.suppress(InputError):
        assert abs(parse_quantity(text, dimension).value) <= dimension.largest
    with contextlib.suppress(InputError):
        assert math.isfinite(parse_number(text, decimal).value)


@seeded
@given(st.integers(-(10**9), 10**9), st.sampled_from([",.", ".,", " ,", " .", "'."]))
def test_grouped_numbers_keep_their_value(hundredths, marks):
    typed = f"{hundredths / 100:,.2f} kN".translate(str.maketrans(",.", marks))
    assert parse_quantity(typed, dimensions.FORCE).value == hundredths / 100


@seeded
@given(st.lists(st.tuples(st.sampled_from(SPOTS), replacements), min_size=1, max_size=2))
def test_files_with_parts_replaced(edits):
    text = BOTH
    for (start, end), new in sorted(edits, reverse=True):
        text = text[:start] + new + text[end:]
    read(*text.partition("\f")[::2])


@seeded
@given(st.binary(max_size=30), st.integers(0, len(PORTAL)), st.sampled_from(["utf-8", "utf-16"]))
def test_stray_bytes(junk, at, code):
    saved = PORTAL.encode(code)
    read(junk, saved[:at] + junk + saved[at:])
