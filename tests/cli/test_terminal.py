"""Text and tables in the terminal."""

from calcreport.cli.columns import lines_of
from calcreport.cli.terminal import safe, toned
from calcreport.working.table import Column, Number, Row, Table


def lines(table, room=100):
    return [text for text, _ in lines_of(table, safe, room)]


def test_nothing_can_move_the_cursor_or_reverse_a_line():
    assert safe("a\x1b[2J\rb\x9b\u202e\nc\u00a0é") == r"a\u001b[2J\u000db\u009b\u202e c é"


def test_no_color_is_honoured(monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert "\x1b[31m" in toned("x", "failed")
    monkeypatch.setenv("NO_COLOR", "1")
    assert toned("x", "failed") == "x"


def test_numbers_line_up_on_the_point_beside_names_of_any_width():
    rows = (Row(("柱一", -12.345)), Row(("e\u0301", Number(7, 0))), Row(("C", -0.00001), decimals=3), Row(("D",)))
    assert lines(Table((Column("At"), Column("M", "kN", 1)), rows)) == [
        "At           M",
        "            kN",
        "──────────────",
        "柱一   -12.3",
        "e\u0301        7",
        "C        0.000",
        "D",
    ]


def test_a_wide_table_breaks_between_groups_and_repeats_its_stub():
    columns = (Column("Row"), *(Column(title, "", 0, group) for group in ("Left", "Right side") for title in "ab"))
    assert lines(Table(columns, (Row(("one", 1, 2, 3, 4)),)), room=20) == [
        *("       Left", "Row   a   b", "───────────", "one   1   2", ""),
        *("      Right side", "Row        a   b", "────────────────", "one        3   4"),
    ]
