import pytest

from calcreport.model import Analysis, Couple, Echo, JointForce, Limits, LineLoad, Settlement, Support, Temperature
from tests.reading.samples import PORTAL, RELATIVE, changed, faults, frame, only_fault, with_load

BEAM = 'BC = { from = "B", to = "C", section = "main" }'
SERVICE = '[combinations]\nS = { factors = { D = 1 }, kind = "service" }\n'


def beam(keys):
    return changed(BEAM, f'BC = {{ from = "B", to = "C", {keys} }}')


def last_load(keys):
    return frame(with_load(keys)).cases["D"].loads[-1]


def test_the_portal_is_read_in_kilonewtons_and_metres():
    portal = frame()
    section = portal.members["BC"].section
    assert (section.EI, section.EA, section.h) == pytest.approx((1e4, 1e6, 0.4))
    assert portal.supports == {"A": Support(True, True, True), "D": Support(True, True)}
    assert portal.cases["D"].loads == (LineLoad("D", "BC", 10, 10, 0, 7),)
    assert (portal.warnings, portal.echoes, portal.relative) == ((), (), False)


def test_keys_and_keywords_in_any_case_and_their_synonyms():
    loose = changed(
        *("[joints]", "[Nodes]", "[[loads]]", "[[Load]]", "type", "TYPE", '"distributed"', '"UDL"', "w =", "W ="),
        *(
            '"pin"',
            '"Hinged"',
            '"fixed"',
            '["X", "y", "RZ"]',
            "unit_weight",
            "Unit-Weight",
            "[0, 4]",
            "{ x = 0, Y = 4 }",
        ),
    )
    assert frame(loose) == frame()


def test_a_rectangle_with_a_factor():
    section = frame(beam('E = "30 GPa", b = "300 mm", h = "600 mm", stiffness_factor = 0.35')).members["BC"].section
    assert pytest.approx((0.0054, 0.18, 30e6 * 0.0054 * 0.35)) == (section.I, section.A, section.EI)


def test_relative_stiffness():
    assert frame(RELATIVE).relative
    assert frame(RELATIVE).members["AB"].section.EI == 2


@pytest.mark.parametrize(
    ("keys", "load"),
    [
        ('type = "point"; joint = "B"; P = -3; direction = "left"', JointForce("D", "B", -3, "left")),
        ('type = "moment"; member = "BC"; at = 2; M = 4; direction = "CCW"', Couple("D", "BC", 4, 2, "anticlockwise")),
        ('type = "line"; member = "BC"; w = [0, 6]; start = 1; end = 7.001', LineLoad("D", "BC", 0, 6, 1, 7)),
        ('type = "settlement"; joint = "A"; by = "1 rad"; direction = "cw"', Settlement("D", "A", 1, "clockwise")),
        ('type = "temperature"; member = "BC"; difference = "-20 °C"', Temperature("D", "BC", 0, -20)),
    ],
)
def test_loads(keys, load):
    assert last_load(keys) == load


def test_patterns_and_exact_names():
    def loaded(text):
        return [load.member for load in frame(text).cases["D"].loads]

    assert loaded(changed('member = "BC"', 'member = "*B*"')) == ["AB", "BC"]
    assert loaded(changed('member = "BC"', 'member = "B*"', "CD =", '"B*" =')) == ["B*"]
    assert loaded(with_load('type = "self weight"')) == ["BC", "AB", "BC", "CD"]


def test_analysis_limits_and_echoes():
    more = '[analysis]\nmethod = "Kani"\ncycles = "1%"\njoint_order = ["C"]\n[limits]\ndrift = "H / 400"\n'
    portal = frame(changed("w = 10", 'w = "3,5 kN/m"') + more + SERVICE)
    assert portal.analysis == Analysis("kani", joint_order=("C",), stop_below=0.01)
    assert portal.limits == Limits(drift=400)
    assert portal.echoes == (Echo("loads[1].w", "3,5 kN/m", "3.5 kN/m"),)


HINGED = changed('"B", section', '"B", hinges = "B", section', '"C", section', '"C", hinges = ["B"], section')
REFUSED = [
    (beam('section = "main", hinjes = ["B"]'), "members.BC.hinjes", 'Did you mean "hinges"'),
    (beam('section = "mian"'), "members.BC.section", 'Did you mean "main"'),
    (beam('section = "main", hinges = ["D"]'), "members.BC.hinges", "not an end"),
    (beam('section = "main", I = "1 m^4"'), "members.BC.I", "also gives I"),
    (beam('I = "2I"'), "members.BC.I", "relative"),
    (beam('I = "2I", E = "1 GPa"'), "members.BC.I", "no E"),
    (beam('I = "1 m^4"'), "members.BC", "no material"),
    (beam('E = "9 GPa", b = "1 m"'), "members.BC.b", "no depth"),
    (changed('to = "C"', 'to = "c"'), "members.BC.to", 'Did you mean "C"'),
    (changed("C = [7, 4]", "C = [0, 4]"), "members.BC", "no length"),
    (changed("C = [7, 4]", "C = [7,5, 4]"), "joints.C", "decimal comma"),
    (changed("C = [7, 4]", "C = [7, 4]\nE = [3, 4]"), "joints.E", "No member"),
    (changed(BEAM, BEAM + '\nCB = { from = "C", to = "B", section = "main" }'), "members.CB", "both join"),
    (changed('"pin"', '{ restrain = "y", ky = "5 kN/m" }'), "supports.D.ky", "both restrained"),
    (changed('"pin"', "{}"), "supports.D", "holds nothing"),
    (changed('D = "pin"', 'Z = "pin"'), "supports.Z", "no joint"),
    (changed('"pin"', '{ ky = "5 kN/m" }', text=RELATIVE), "supports.D.ky", "relative"),
    (changed("w = 10", "w = -10"), "loads[1].w", "up or down"),
    (changed('"distributed"', '"triangular"'), "loads[1].w", "[0, 10]"),
    (changed('"distributed"', '"UDL"', "w = 10", "w = [3, 5]"), "loads[1].w", "shape"),
    (PORTAL + 'notes = "x"', "loads[1].notes", "above the first"),
    (changed("w = 10", "w = true"), "loads[1].w", "not true"),
    (changed("w = 10", "w = 10\nq = 10"), "loads[1].q", "same key"),
    (changed("w = 10", "w = 10\nend = 7.01"), "loads[1].end", 'member "BC", whose length is 7 m'),
    (changed("w = 10", "w = 10\nstart = 3\nend = 2"), "loads[1].end", "beyond its start"),
    (changed('member = "BC"', 'member = "X*"'), "loads[1].member", "matches no member"),
    (changed('member = "BC"', 'member = ["B*", "BC"]'), "loads[1].member", "more than once"),
    (changed("[[loads]]", "[loads]"), "loads", "double brackets"),
    (PORTAL.partition("[[loads]]")[0], "", "needs loads"),
    (with_load('type = "point"; member = "BC"; P = 1'), "loads[2].member", "Add at"),
    (with_load('type = "point"; joint = "B"; P = 1; direction = "normal"'), "loads[2].direction", "no normal"),
    (with_load('type = "moment"; joint = "B"; M = 1'), "loads[2]", "needs direction"),
    (with_load('type = "moment"; joint = "B"; M = 1; direction = "cw"', HINGED), "loads[2].joint", "hinged"),
    (with_load('type = "settlement"; joint = "B"; by = "1 mm"'), "loads[2].joint", "no support"),
    (with_load('type = "settlement"; joint = "A"; by = "1 mrad"'), "loads[2].by", "clockwise"),
    (with_load('type = "settlement"; joint = "D"; by = "1 mrad"; direction = "cw"'), "loads[2].joint", "holds rz"),
    (with_load('type = "settlement"; joint = "A"; by = "1 mm"', RELATIVE), "loads[2].type", "relative"),
    (with_load('type = "self_weight"', changed(', A = "5000 mm^2"', "")), "loads[2]", 'A, and section "main"'),
    (
        with_load('type = "thermal"; member = "*"; change = "9 K"', changed(', alpha = "12e-6 /K"', "")),
        "loads[2].member",
        "alpha",
    ),
    (
        with_load('type = "thermal"; member = "*"; difference = "9 K"', changed(', h = "400 mm"', "")),
        "loads[2].member",
        "needs h",
    ),
    (PORTAL + '[analysis]\naxial = "elastic"', "analysis.axial", "stiffness"),
    (
        changed(', A = "5000 mm^2"', "") + '[analysis]\naxial = "elastic"\nmethod = "stiffness"',
        "analysis.axial",
        "area",
    ),
    (PORTAL + "[analysis]\ncycles = 2.5", "analysis.cycles", "count"),
    (PORTAL + '[analysis]\njoint_order = ["Q"]', "analysis.joint_order", "no joint"),
    (PORTAL + "[cases]\nd = { pattern = true }", "cases.d", 'Did you mean "D"'),
    (PORTAL + "[combinations]\nU = { factors = { D = 1, W = 1 } }", "combinations.U.factors.W", "No load"),
    (PORTAL + "[combinations]\nD = { factors = { D = 1 } }", "combinations.D", "both a case and a combination"),
    (PORTAL + '[limits]\ndeflection = "L/360"', "limits.deflection", "service"),
    (RELATIVE + SERVICE + '[limits]\ndeflection = "L/360"', "limits.deflection", "relative"),
    ("format = 99\nnew_key = 1\n" + PORTAL, "format", "format 99"),
]


@pytest.mark.parametrize(("text", "key", "words"), REFUSED, ids=[f"{key} {words}" for _, key, words in REFUSED])
def test_one_mistake_gives_one_fault(text, key, words):
    fault = only_fault(text)
    assert (fault.file, fault.key) == ("frames/a.toml", key)
    assert words in str(fault)


def test_faults_of_every_kind_come_together_in_order_of_their_lines():
    text = changed('"200 GPa"', '"200"', '"pin"', "pin", 'to = "D"', 'to = "Z", colour = 1', "w = 10", 'w = "1 kN"')
    assert [(fault.line, fault.key) for fault in faults(a=text)] == [
        (8, "materials.steel.E"),
        (21, "D"),
        (26, "members.CD.colour"),
        (26, "members.CD.to"),
        (32, "loads[1].w"),
    ]


def test_a_name_with_a_point_is_told_to_use_quotes():
    found = faults(a=PORTAL + "[combinations]\n1.4D = { factors = { D = 1.4 } }")
    assert any('needs quotes: "1.4D"' in fault.mend for fault in found)


def with_strut(joint):
    strut = '\nDE = { from = "D", to = "E", section = "main" }'
    return changed("D = [7, 0]", f"D = [7, 0]\nE = {joint}", BEAM, BEAM + strut)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (changed('"200 GPa"', '"200 MPa"'), "E of material steel is 0.2 GPa"),
        (changed('"12e-6 /K"', '"12e-3 /K"', '"12e-3', '"1.2e-3'), "alpha of material steel"),
        (changed('"5e7 mm^4"', '"5e7 cm^4"'), "I of section main"),
        (changed('"5e7 mm^4"', '"8.356 cm4"'), '"8.356 cm4" was read as a decimal point'),
        (changed('"400 mm"', '"400 m"'), "side of section main is 400 m"),
        (changed('length = "m"', 'length = "mm"'), "only 7 mm long"),
        (changed("[7, 4]", "[7000, 4]", "[7, 0]", "[7000, 0]"), "over 500 m long"),
        (changed('force = "kN"', 'force = "kip"'), "mix kip with m"),
        (with_strut("[3, 4]"), "Joint E lies on member BC"),
        (with_strut("[0, 4]"), "Joints B and E are at one point"),
        (changed(BEAM, "", 'member = "BC"', 'member = "AB"'), "2 pieces"),
        (PORTAL + "[cases]\nD = { pattern = true }", "patterned but is in no combination"),
        (with_load('type = "distributed"; member = "BC"; w = 10'), "same load more than once on member BC"),
        (with_load('type = "distributed"; member = "AB"; w = 1; projected = true'), "runs along AB"),
    ],
    ids=lambda value: value[:30],
)
def test_warnings(text, words):
    (warning,) = frame(text).warnings
    assert words in warning
