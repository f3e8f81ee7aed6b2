"""Tables as people type them and spreadsheets save them."""

import contextlib
import datetime
import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from calcreport import InputError
from calcreport.reading import limits
from tests.checking.beams import column, typed
from tests.checking.tables import verdicts

CLEAN = "member,joint,value (kN m)\nAB,A,-35.0\nAB,B,52.5\n"


def workbook(*sheets):
    book, stream = Workbook(), io.BytesIO()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


HEADER = ["member", "joint", "value (kN m)"]
SAME = {
    "semicolons and decimal commas": "member;joint;value (kN m)\nAB;A;-35,0\nAB;B;52,5\n",
    "three places after a comma": "member;joint;value (kN m)\nAB;A;-35,000\nAB;B;52,500\n",
    "quoted decimal commas": 'member,joint,value\nAB,A,"-35,0"\nAB,B,"52,5"\n',
    "tabs in UTF-16": CLEAN.replace(",", "\t").replace("-", "−").encode("utf-16"),
    "a code page": CLEAN.replace("kN m", "kN·m").replace("\n", "\r\n").encode("cp1252"),
    "a title and empty rows": "sep=,\nJob 12, sheet 3; by hand\n\n" + CLEAN.replace("\nAB,B", "\n,,\nAB,B"),
    "another order and case": " Value [kNm] , JOINT,Member\n-35, a, ab\n52.5, b, ba\n",
    "a column of units": "member,joint,value,unit\nAB,A,-35,kN.m\nAB,B,52.5,kNm\n",
    "a row of units": "member,joint,value\n,,(kN m)\nAB,A,-35\nAB,B,52.5\n",
    "units in the cells": "member,joint,value\nAB,A,-35 kN m\nAB,B,52.5kNm\n",
    "named ends": "end,value\nM_AB,-35\nBA,52.5\n",
    "ends run together": "end,moment (kNm)\nMab,-35\nM_{B-A},52.5\n",
    "an end that is a joint": "member,end,value\nAB,A,-35\nAB,B,52.5\n",
    "accountants' brackets": "member,joint,value\nAB,A,(35.0)\nAB,B,'+52.5\n",
    "a repeated header": CLEAN.replace("\nAB,B", "\nmember,joint,value (kN m)\nAB,B"),
    "a workbook": workbook([["Moments"], [], [None, *HEADER], [None, "AB", "A", -35], [None, "AB", "B", "52,5"]]),
    "two sheets and a cover": workbook([["Cover"]], [HEADER, ["AB", "A", -35]], [HEADER, ["AB", "B", 52.5]]),
}


@pytest.mark.parametrize("table", SAME.values(), ids=SAME)
def test_every_usual_form_reads_alike(tmp_path, table):
    report = typed(tmp_path, table)
    assert report["passed"]
    assert (column(report, "claimed"), column(report, "joint")) == ([-35, 52.5], ["A", "B"])
    assert column(report, "exact") == pytest.approx([-35, 52.5])


REFUSED = {
    "line 2.*split in two": "member,joint,value\nAB,B,52,5\n",
    "could mean 52.5 or 52500": 'member,joint,value\nAB,B,"52,500"\n',
    'line 3.*"n/a" is not a number': "member,joint,value\nAB,A,1\nAB,B,n/a\n",
    "too large": "member,joint,value\nAB,A,1e99\n",
    "two units": "member,joint,value,unit\nAB,A,3 kNm,kip ft\n",
    "^[^\n]*line 1[^\n]*must be a moment[^\n]*$": CLEAN.replace("kN m", "kN"),
    "under no heading": "member,joint,value\nAB,A,-35,kip ft\n",
    "fewer cells": CLEAN + "BC;B;-52.5\n",
    "runs on over the rows": 'member,joint,value,note\nAB,A,-35,"see\nAB,B,99,\n',
    "could each be the value": "member,joint,moment,shear\nAB,A,-35,32.5\n",
    "No row names the columns": "AB,A,-35\n",
    "holds no figures": "member,joint,value\nAB,A,\n",
    "neither Unicode nor": "member,joint,value\nБалка,A,1\n".encode("cp1251"),
    "no saved value": workbook([HEADER, ["AB", "A", "=1+1"], ["AB", "B", 52.5]]),
    "the date": workbook([HEADER, ["AB", "A", datetime.date(2026, 5, 1)]]),
    "damaged": workbook([HEADER])[:900],
    "old .xls": b"\xd0\xcf\x11\xe0" + bytes(600),
    "limit of 100,000 rows": CLEAN + "AB,A,1\n" * limits.FIGURE_ROWS,
}


@pytest.mark.parametrize(("words", "table"), REFUSED.items(), ids=REFUSED)
def test_what_cannot_be_read_for_certain_is_refused(tmp_path, words, table):
    with pytest.raises(InputError, match=words):
        typed(tmp_path, table)


def test_a_workbook_that_unpacks_too_large_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", limits.MB)
    stream = io.BytesIO(workbook([HEADER]))
    with zipfile.ZipFile(stream, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(limits.MB))
    with pytest.raises(InputError, match="Unpacked"):
        typed(tmp_path, stream.getvalue())


def test_a_row_that_matches_nothing_is_kept_with_its_reason(tmp_path):
    rows = ["AB,A,,-35", "ABB,A,,1", "AB,C,,1", "AB,,,1", "AB,A,torsion,1", ",B,mzz,1", "AB,,shear,1", "AB,B,,"]
    report = typed(tmp_path, "\n".join(["member,joint,quantity,value", *rows]))
    assert verdicts(report) == ["agrees"] + ["unmatched"] * 6
    assert column(report, "row") == [2, 3, 4, 5, 6, 7, 8]
    reasons = ('Did you mean "AB"', "not to C", "which end", "no quantity", 'Did you mean "mz"', "changes along AB")
    assert all(words in reason for words, reason in zip(reasons, column(report, "reason")[1:], strict=True))
    assert not report["passed"]
    assert "Rows with no value, and so nothing to check: 9." in report["notes"]


def test_an_assumed_unit_and_whatever_is_not_read_are_stated(tmp_path):
    notes = " ".join(typed(tmp_path, "AB,B,52.5\nmember,joint,value,unt\nAB,A,-35,kip ft\n")["notes"])
    assert "above the headings, and were not read: 1." in notes
    assert 'not read: "unt"' in notes
    assert "taken to be in kN·m" in notes


NAMES = "AB BC A B C M_BA D shear axial span_moment fy mz DF FEM kN kNm %"
NUMBERS = "0 -35 52,5 1e-300 9e17 0e300 1/3 = \" '"
WORDS = st.sampled_from(NAMES.split() + NUMBERS.split())
HEADINGS = st.permutations(["member", "joint", "value", "quantity", "unit", "end", "case", "frame"])


@settings(derandomize=True, deadline=None, max_examples=120, database=None)
@given(
    HEADINGS,
    st.lists(st.lists(WORDS | st.just("") | st.text(max_size=4), max_size=9), max_size=4),
    st.sampled_from(",;\t"),
    st.binary(max_size=6),
)
def test_any_table_gives_a_result_or_a_refusal(tmp_path_factory, headings, rows, separator, tail):
    text = "\n".join(separator.join(row) for row in [headings, *rows])
    with contextlib.suppress(InputError):
        assert typed(tmp_path_factory.getbasetemp(), text.encode() + tail)["findings"]


PLACES = st.sampled_from(["AB,A,", "AB,B,", "BC,B,", "BC,C,", "AB,B,DF", "BC,B,FEM", "AB,A,shear", ",A,fy", ",A,mz"])
VALUES = st.sampled_from(["0", "0e17", "1e-25", "9e17", "1/3", "-35", "35", "0.000"]) | st.floats(-99, 99).map(str)


@settings(derandomize=True, deadline=None, max_examples=60, database=None)
@given(st.lists(st.tuples(PLACES, VALUES), min_size=1, max_size=6), st.sampled_from([None, "sagging", "magnitude"]))
def test_any_values_are_judged(tmp_path_factory, rows, positive):
    text = "\n".join(["member,joint,quantity,value", *map(",".join, rows)])
    with contextlib.suppress(InputError):
        assert set(verdicts(typed(tmp_path_factory.getbasetemp(), text, positive=positive))) <= {"agrees", "differs"}


@settings(derandomize=True, deadline=None, max_examples=40, database=None)
@given(st.integers(0, 10_000), st.integers(0, 10_000), st.binary(max_size=5))
def test_a_damaged_workbook_gives_a_result_or_a_refusal(tmp_path_factory, part, at, junk):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(SAME["a workbook"])) as whole, zipfile.ZipFile(stream, "w") as damaged:
        for n, name in enumerate(whole.namelist()):
            data = whole.read(name)
            cut = at % len(data)
            damaged.writestr(name, data[:cut] + junk + data[cut + 2 :] if n == part % len(whole.namelist()) else data)
    with contextlib.suppress(InputError):
        assert typed(tmp_path_factory.getbasetemp(), stream.getvalue())["findings"]
