import re

import pytest

from calcreport.report.typeset import fragment, to_pdf
from calcreport.working.table import Column, Number, Row, Table
from tests.report.typeset.samples import distribution, document, listing
from tests.report.typeset.sheets import HEAD, texts, words


def grids(table):
    """The text of each cell, by grid and row."""
    return [
        [[cell.strip() for cell in re.findall(r"<t[dh] .*?>(.*?)</t[dh]>", row)] for row in grid.split("<tr")[1:]]
        for grid in fragment([table], "SI").split("<table")[1:]
    ]


def test_a_wide_table_breaks_between_joints_and_repeats_its_labels():
    parts = grids(distribution(12, 2, ends=3))
    assert len(parts) > 2
    assert [joint for part in parts for joint in part[0][1:]] == [f"J{n}" for n in range(12)]
    for part in parts:
        assert part[1][1:] == [f"{joint}–{end}" for joint in part[0][1:] for end in range(3)]
        assert [row[0] for row in part[-3:]] == ["Balance 2", "Carry-over 2", "Total"]


def test_each_part_says_which_it_is():
    page = re.sub("<.*?>", "", fragment([distribution(7, 1, ends=3)], "SI"))
    assert re.findall(r"Distribution \(.*?\)", page) == ["Distribution (part 1 of 2)", "Distribution (part 2 of 2)"]


def test_a_long_narrow_table_runs_side_by_side_in_order():
    runs = grids(listing(100))
    assert len(runs) > 2
    assert [row[0] for run in runs for row in run[2:]] == [f"N{n}" for n in range(100)]


def test_numbers_have_a_true_minus_and_zero_has_none():
    cells = (-1.5, -0.001, None, Number(0.12345, 4), float("inf"))
    (grid,) = grids(Table((Column("M", "kN·m", 2),), tuple(Row((cell,)) for cell in cells)))
    assert [row[0] for row in grid] == ["M", "kN·m", "−1.50", "0.00", "", "0.1235", "∞"]


def test_a_row_with_too_many_cells_is_not_cut_silently():
    with pytest.raises(ValueError, match="more cells"):
        fragment([Table((Column("a"),), (Row(("x", "y")),))], "SI")


def test_on_paper_each_number_stands_under_its_own_heading():
    """Packed rows place their values with spaces. Bold rows, gaps and a name in another font must not shift them."""
    columns = (Column("Name"), *(Column(f"C{n}", "", 1) for n in range(1, 10)))
    names = ["a", "A much longer name", "Балка", "ა", "x"]
    rows = [
        Row((name, *(None if (r + n) % 4 == 0 else (-10) ** r * 10 + n / 10 * (-1) ** r for n in range(1, 10))))
        for r, name in enumerate(names)
    ]
    rows.append(Row(("Total", *(50 + n / 10 for n in range(1, 10))), "total"))
    sheet = words(to_pdf(document(Table(columns, tuple(rows)))))[1]
    edges = {word.text[1]: word.right for word in sheet if re.fullmatch(r"C\d", word.text)}
    numbers = [word for word in sheet if re.fullmatch(r"−?\d+\.\d", word.text)]
    assert len(numbers) == sum(cell is not None for row in rows for cell in row.cells[1:])
    assert max(abs(word.right - edges[word.text[-1]]) for word in numbers) < 0.3


def test_a_long_table_repeats_its_head_and_loses_no_row():
    pdf = to_pdf(document(distribution(3, 50)))
    sheets = texts(pdf)[1:]
    assert len(sheets) > 1
    assert all("J2–1" in sheet for sheet in sheets)
    assert sum(word.text == "Carry-over" and word.top > HEAD for sheet in words(pdf) for word in sheet) == 50
