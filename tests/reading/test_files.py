import tomllib

import pytest

from calcreport.errors import InputError
from calcreport.reading import limits, read_capped
from calcreport.reading.lines import key_lines
from tests.reading.samples import PORTAL, changed, faults, frame, only_fault, project, with_load


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("code", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "cp1252"])
def test_however_it_was_saved(code, ending):
    assert frame(PORTAL.replace("\n", ending).encode(code)) == frame()


def test_an_assumed_code_page_is_mentioned_only_where_it_matters():
    assert '"Façade"' in frame(PORTAL.encode("cp1252")).warnings[0]
    assert frame(changed('"Façade"', '"Front" # Façade').encode("cp1252")).warnings == ()


@pytest.mark.parametrize(("code", "title"), [("cp1251", "Рама"), ("gbk", "门式刚架"), ("cp1253", "Πλαίσιο")])
def test_another_code_page_is_refused_unless_only_comments_use_it(code, title):
    fault = only_fault(changed("Façade", title).encode(code))
    assert (fault.line, "UTF-8" in fault.mend) == (1, True)
    assert frame(changed('"Façade"', f'"Front" # {title}').encode(code)).title == "Front"


def test_one_stray_byte_does_not_garble_the_rest():
    assert frame(PORTAL.encode() + "# 20 °C".encode("cp1252")).title == "Façade"


def test_an_empty_file_and_a_markdown_fence():
    assert "empty" in only_fault("").cause
    assert [fault.line for fault in faults(a=f"```toml\n{PORTAL}```")] == [1, 34]


def test_pasted_spaces_are_spaces():
    assert frame(PORTAL.replace(" = ", "\u00a0=\u00a0")) == frame()


def test_a_binary_file_is_refused():
    assert "not a text file" in only_fault(b"PK\x03\x04\x00\x00\x08\x00" + b"workbook" * 9).cause


@pytest.mark.parametrize(
    ("old", "new", "mended"),
    [
        ('"BC"\nw', "“BC”\nw", 'member = "BC"'),
        ("w = 10", "w = 4 kN/m  # floor", 'w = "4 kN/m"  # floor'),
        ("w = 10", "w = 3,5", 'w = "3,5"'),
        ("w = 10", "w = [0, 3.5 kN/m]", 'w = [0, "3.5 kN/m"]'),
        ("w = 10", "w = 10\nend = 12'-6\"", 'end = "12\'-6\\""'),
        ("w = 10", 'w = 10\nend = "12\'-6""', 'end = "12\'-6\\""'),
        ("w = 10", "w = 10\nprojected = True", "projected = true"),
        ('"200 GPa"', "200 GPa", 'steel = { E = "200 GPa", alpha'),
        ("[0, 4]", "[0 m, 4 m]", 'B = ["0 m", "4 m"]'),
        ("w = 10", "w = 10\n[analysis]\ncycles = 1 %", 'cycles = "1 %"'),
        ("w = 10", "w = .5", "w = 0.5"),
        ("w = 10", "w = 010.", "w = 10"),
        ("w = 10", "w: 10", "w = 10"),
        ("w = 10", "w = 10;", "w = 10"),
        ("w = 10", "w = 10 // floor", "w = 10 # floor"),
        ("w = 10", 'w = "10" kN/m', 'w = "10 kN/m"'),
        ("[0, 4]", "(0,4)", "B = [0,4]"),
        ("[0, 4]", "0, 4", "B = [0, 4]"),
        ("[0, 4]", "[−.5, 4.]", "B = [-0.5, 4]"),
        ('"B", to', '"B" to', 'BC = { from = "B", to = "C"'),
        ("CD =", "Stütze 2 =", '"Stütze 2" = { from'),
    ],
)
def test_the_mended_line_is_shown(old, new, mended):
    assert f"Write: {mended}" in only_fault(changed(old, new)).mend


def test_a_name_given_twice():
    fault = only_fault(changed("D = [7, 0]", "D = [7, 0]\nD = [8, 0]"))
    assert (fault.line, "twice" in fault.cause) == (18, True)


def test_lines_of_keys():
    text = 'a = """\n[no]\n"""\n[t."x.y"] # [z]\nb.c = [\n 1.5,\n { d = 2 },\n]\n[[l]]\n[[l]]\ne = 1\n[l.f]\ng = 1'
    assert tomllib.loads(text)["l"][1]["f"] == {"g": 1}
    lines = key_lines(text)
    assert ("no",) not in lines
    assert [lines[path] for path in [("t", "x.y", "b", "c", 1, "d"), ("l", 0), ("l", 1, "f", "g")]] == [7, 9, 13]


@pytest.mark.parametrize(
    "text",
    [
        "#" * (limits.FILE_BYTES + 1),
        "a = " + "[" * 5000 + "]" * 5000,
        "a" + ".a" * 5000 + " = 1",
        "a = " + "9" * 5000,
        "a = [" + "[]," * limits.STRUCTURE_MARKS + "]",
        "a = [" + "1," * limits.VALUES + "]",
        changed('member = "BC"', "member = [" + '"BC",' * (limits.LIST_LENGTH + 1) + "]"),
        changed("[joints]", "[joints]\n" + "".join(f"J{k} = 0\n" for k in range(limits.JOINTS))),
        PORTAL + "".join(f'[[loads]]\ntype = "self_weight"\ncase = {k}\n' for k in range(limits.CASES)),
    ],
    ids=["size", "brackets", "dots", "digits", "tables", "values", "list", "joints", "cases"],
)
def test_beyond_a_limit(text):
    assert "limit" in only_fault(text).cause


def test_loads_are_counted_after_expansion_and_across_frames(monkeypatch):
    monkeypatch.setattr(limits, "LOADS", 7)
    text = with_load('type = "self_weight"')
    assert len(project(a=text).frames) == 1
    assert [(fault.file, "limit" in fault.cause) for fault in faults(a=text, b=text)] == [("frames/b.toml", True)]


def test_reading_stops_after_many_faults():
    assert len(faults(a="".join(f"k{n} = 1\n" for n in range(500)))) == limits.FAULTS + 1


def test_reading_under_a_cap(tmp_path):
    (file := tmp_path / "a").write_bytes(b"1234")
    assert read_capped(file, 4) == b"1234"
    for path, cap, words in [
        (file, 3, "larger"),
        (tmp_path, 9, "not an ordinary file"),
        (tmp_path / "b", 9, "no such"),
    ]:
        with pytest.raises(InputError, match=words):
            read_capped(path, cap)
