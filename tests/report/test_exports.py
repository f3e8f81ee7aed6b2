import csv
import io
from dataclasses import replace

import pytest

from calcreport.model import Case, Combination, LineLoad, Support
from calcreport.report.exports import csv_files
from calcreport.report.spreadsheet import rows_to_csv
from tests.projects import published
from tests.random_frames import frame_of, regular_frame
from tests.report.packages import solved

PIN, ROLLER = Support(True, True), Support(y=True)


def table(data):
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def two_spans():
    """Two spans of 6 m under a patterned 8 kN/m: wL²/8 = 36 kN·m over the middle support."""
    loads = tuple(LineLoad("Q", member, 8, 8, 0, 6) for member in ("AB", "BC"))
    frame = frame_of({"A": (0, 0), "B": (6, 0), "C": (12, 0)}, ["AB", "BC"], {"A": PIN, "B": ROLLER, "C": ROLLER})
    return replace(frame, cases={"Q": Case("Q", loads, pattern=True)}, combinations={"U": Combination("U", {"Q": 1.5})})


@pytest.mark.parametrize(("positive", "sign"), [("clockwise", 1), ("anticlockwise", -1)])
def test_end_forces_state_their_unit_and_convention(positive, sign):
    rows = table(csv_files(solved(two_spans(), positive=positive))["job-end-forces.csv"])
    found = {(row["Case"], row["Member"], row["At"]): float(row[f"M {positive} (kN·m)"]) for row in rows}
    assert len(found) == 8
    assert (found["Q", "AB", "B"], found["U", "BC", "B"]) == pytest.approx((sign * 36, sign * -54))


def test_reactions_are_in_the_reports_units():
    rows = table(csv_files(solved(two_spans(), units="US"))["job-reactions.csv"])
    assert float(rows[1]["F_y (kip)"]) == pytest.approx(1.25 * 8 * 6 / 4.4482216152605)


def test_the_envelope_says_what_is_loaded():
    first = table(csv_files(solved(two_spans()))["job-envelope.csv"])[0]
    assert (first["Member"], first["Extreme"], first["Combination"], first["Loaded"]) == ("AB", "max M", "U", "Q: AB")
    assert float(first["Sagging M (kN·m)"]) == pytest.approx(1.5 * 49 / 512 * 8 * 36)


def test_only_tables_with_rows_are_written():
    assert set(csv_files(solved(published("cross-bridge")))) == {
        "job-end-forces.csv",
        "job-span-peaks.csv",
        "job-reactions.csv",
    }


def test_a_summarys_distributions_add_up_in_the_csv():
    data = csv_files(solved(regular_frame(3, 2), detail="summary"))["job-working.csv"].decode("utf-8-sig")
    rows = [row for row in csv.reader(io.StringIO(data)) if row[1] == "Sway 1"]
    first = rows[0].index("FEM")
    assert rows[0][-1] == "Total" and len(rows) > 20
    for row in rows[1:]:
        assert sum(float(cell or 0) for cell in row[first:-1]) == pytest.approx(float(row[-1]), abs=1e-9)


@pytest.mark.parametrize("text", ["=1+1", "+A", "-A", "@SUM(1)", " =1", "\t=1"])
def test_text_never_becomes_a_formula(text):
    (row,) = csv.reader(io.StringIO(rows_to_csv([[text, -1.5]]).decode("utf-8-sig")))
    assert row == [f"'{text}", "-1.5"]
