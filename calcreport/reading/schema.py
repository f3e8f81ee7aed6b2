"""Every table and key of a frame file and of project.toml."""

from copy import deepcopy
from typing import Any, Literal

from calcreport.reading import dimensions as d
from calcreport.reading import fields as f
from calcreport.reading.fields import FLAG, NAME, TEXT, keyword, named, nested, positive, quantity, several
from calcreport.reading.tables import Key, Table, any_of, by_name, list_of

UNITS = Table(
    "[units]",
    '{ length = "m", force = "kN" }',
    length=Key(f.unit(d.LENGTH), "The unit of bare lengths, such as m or ft.", "lengths distance"),
    force=Key(f.unit(d.FORCE), "The unit of bare forces, such as kN or kip.", "forces"),
)

_METHODS = {"cross": "hardy_cross moment_distribution", "kani": "", "cantilever": "no_shear", "pool": ""}
ANALYSIS = Table(
    "[analysis]",
    '{ method = "cross" }',
    method=Key(keyword(_METHODS | {"stiffness": "direct_stiffness matrix"}), "The method that is worked."),
    order=Key(keyword({"simultaneous": "", "sequential": "successive"}), "Balance all joints at once, or in turn."),
    joint_order=Key(several(NAME), "The joints to take first. The others follow in the file's order.", "node_order"),
    hinged_ends=Key(
        keyword({"modified": "", "balanced": ""}),
        "Give a member with a hinged far end 3/4 of its stiffness, or balance that end like any joint.",
        "pinned_ends",
    ),
    symmetry=Key(FLAG, "Work on one half of a symmetric frame.", "symmetric"),
    cycles=Key(f.CYCLES, 'For study: stop after this many cycles, or by a rule such as "1%".', "iterations"),
    axial=Key(keyword({"rigid": "", "elastic": ""}), "Whether members shorten. Elastic needs the stiffness method."),
)

_MATERIAL_KEYS = {
    "E": Key(positive(quantity(d.MODULUS)), 'Young\'s modulus, such as "200 GPa".', "modulus elastic_modulus"),
    "unit_weight": Key(
        positive(quantity(d.UNIT_WEIGHT), or_zero=True),
        'Weight per volume, such as "77 kN/m^3". Self-weight needs it.',
        "gamma specific_weight density",
    ),
    "alpha": Key(quantity(d.EXPANSION), 'Expansion per degree, such as "12e-6 /K".', "α thermal_expansion"),
}
MATERIAL = Table(
    "a material", '{ E = "200 GPa" }', **_MATERIAL_KEYS | {"E": _MATERIAL_KEYS["E"]._replace(required=True)}
)

SECTION = Table(
    "a section",
    '{ material = "steel", I = "8.5e7 mm^4" }',
    material=Key(NAME, "A name from [materials]. Without one, give E here."),
    **_MATERIAL_KEYS,
    I=Key(f.STIFFNESS, 'Second moment of area, such as "8.5e7 mm^4", or a relative one such as "2I".', "inertia EI"),
    A=Key(positive(quantity(d.AREA)), 'Area, such as "5900 mm^2".', "area"),
    b=Key(positive(quantity(d.SIZE)), "Width of a solid rectangle. With h it gives I and A.", "width breadth"),
    h=Key(positive(quantity(d.SIZE)), "Depth, in the plane of the frame.", "depth height"),
    stiffness_factor=Key(positive(f.RATIO), "A factor on I, such as 0.35 for cracked concrete."),
    moment_capacity=Key(positive(quantity(d.MOMENT)), "Your own design resistance in bending."),
    shear_capacity=Key(positive(quantity(d.FORCE)), "Your own design resistance in shear."),
)

JOINT = Table(
    "a joint",
    '[0, 4] or ["0 m", "4 m"]',
    x=Key(quantity(d.LENGTH), "Distance to the right.", required=True),
    y=Key(quantity(d.LENGTH), "Distance upwards.", required=True),
)

SUPPORT_KIND = keyword(
    {"fixed": "fix clamped encastre encastré built_in", "pin": "pinned hinge hinged", "roller": "rollers rolling"},
    ', or say what is held, like { restrain = ["x", "rz"] }',
)
_HELD = keyword({"x": "dx ux horizontal", "y": "dy uy vertical", "rz": "rotation mz"})
SUPPORT = Table(
    "a support",
    '"fixed", "pin", "roller" or { restrain = ["x"], ky = "3000 kN/m" }',
    restrain=Key(several(_HELD), "The directions that are held rigidly.", "restraint restraints restrained"),
    kx=Key(positive(quantity(d.SPRING), or_zero=True), 'A horizontal spring, such as "3000 kN/m".'),
    ky=Key(positive(quantity(d.SPRING), or_zero=True), 'A vertical spring, such as "3000 kN/m".'),
    krz=Key(
        positive(quantity(d.ROTATIONAL_SPRING), or_zero=True), 'A rotational spring, such as "4000 kN*m/rad".', "kr"
    ),
)

MEMBER = Table(
    "a member",
    '{ from = "A", to = "B", section = "beam" }',
    from_=Key(NAME, "The joint at which it starts. Positions are measured from here.", "start", required=True),
    to=Key(NAME, "The joint at which it ends.", "end", required=True),
    section=Key(NAME, "A name from [sections]. Without one, give the section's keys here."),
    hinges=Key(several(NAME), "The joints at which its ends are hinged.", "hinge hinged release releases"),
    **SECTION.keys,
)

_ALONG_AXES = {"down": "downward downwards gravity -y", "up": "upward upwards +y", "left": "-x", "right": "+x"}
_DIRECTIONS = _ALONG_AXES | {"normal": "perpendicular", "axial": "along"}
_TURNS = {"clockwise": "cw", "anticlockwise": "counterclockwise ccw acw"}
_LOAD_TYPES = {
    "point": "concentrated force point_load",
    "distributed": "udl uniform line line_load trapezoidal triangular",
    "moment": "couple",
    "settlement": "displacement",
    "temperature": "thermal",
    "self_weight": "own_weight",
}
LOAD_TYPE = keyword(_LOAD_TYPES)
_CASE = Key(NAME, 'The load case. It is "loads" when absent.', "load_case")
_ON_MEMBER = Key(several(NAME), 'A member, a list of members, or a pattern such as "B*".', "members")
_ON_JOINT = Key(several(NAME), "A joint, a list of joints, or a pattern.", "joints node nodes")
_AT = Key(quantity(d.LENGTH), "The distance along the member from its from joint.", "position distance")
_DIRECTION = Key(keyword(_DIRECTIONS), "Down when absent. Normal points to the member's right-hand side.", "dir")


def _load(kind: str, **keys: Key) -> Table:
    only_this = Key(LOAD_TYPE._replace(shape={"const": kind}), "The kind of load.", "kind", required=True)
    return Table(f"a {kind} load", f'{{ type = "{kind}", ... }}', type=only_this, case=_CASE, **keys)


LOADS = {
    "point": _load(
        "point",
        joint=_ON_JOINT,
        member=_ON_MEMBER,
        at=_AT,
        P=Key(quantity(d.FORCE), 'The force, such as "20 kN".', "F force value magnitude", required=True),
        direction=_DIRECTION,
    ),
    "distributed": _load(
        "distributed",
        member=_ON_MEMBER._replace(required=True),
        w=Key(f.INTENSITIES, 'The force per length, such as "5 kN/m", or two for a linear change.', "q value", True),
        start=Key(quantity(d.LENGTH), "Where it starts, from the member's from joint. 0 when absent.", "from"),
        end=Key(quantity(d.LENGTH), "Where it ends, from the same joint. The member's end when absent.", "to"),
        direction=_DIRECTION,
        projected=Key(FLAG, "Whether w is per length measured across its direction, as snow is on plan."),
    ),
    "moment": _load(
        "moment",
        joint=_ON_JOINT,
        member=_ON_MEMBER,
        at=_AT,
        M=Key(quantity(d.MOMENT), 'The couple, such as "8 kN*m".', "moment value magnitude", required=True),
        direction=Key(keyword(_TURNS), 'The way it turns: "clockwise" or "anticlockwise".', "dir", required=True),
    ),
    "settlement": _load(
        "settlement",
        joint=_ON_JOINT._replace(required=True),
        by=Key(f.MOVEMENT, 'A length such as "10 mm", or an angle such as "0.002 rad".', "value amount", True),
        direction=Key(keyword(_ALONG_AXES | _TURNS), "The way the support moves. Down when absent.", "dir"),
    ),
    "temperature": _load(
        "temperature",
        member=_ON_MEMBER._replace(required=True),
        change=Key(quantity(d.TEMPERATURE), 'The rise in mean temperature, such as "20 K".'),
        difference=Key(quantity(d.TEMPERATURE), "The left-hand face minus the right-hand face, over the depth h."),
    ),
    "self_weight": _load("self_weight", member=_ON_MEMBER),
}

CASE = Table(
    "a case",
    '{ title = "Imposed", pattern = true }',
    title=Key(TEXT, "What the sheets call the case.", "description"),
    pattern=Key(FLAG, "Whether the loads of each member and joint may be on or off.", "patterned"),
    combine=Key(FLAG, "False for a case that is meant to be in no combination."),
)

COMBINATION = Table(
    "a combination",
    "{ factors = { D = 1.35, L = 1.5 } }",
    factors=Key(nested(by_name(f.RATIO.shape)), "The factor on each case.", "cases", True),
    kind=Key(
        keyword({"strength": "ultimate uls", "service": "serviceability sls"}),
        "Strength combinations make the envelope. Service ones are held against the limits.",
        "type",
    ),
)

LIMITS = Table(
    "[limits]",
    '{ deflection = "L/360" }',
    deflection=Key(f.share_of("L", "span"), 'The largest deflection of a span, such as "L/360", or "none".'),
    drift=Key(f.share_of("h", "height"), 'The largest drift of a storey, such as "h/400", or "none".', "sway"),
)

REPORT = Table(
    "[report]",
    '{ units = "SI" }',
    units=Key(keyword({"SI": "metric", "US": "imperial customary us_customary"}), "The units of the sheets."),
    paper=Key(keyword({"A4": "", "Letter": "us_letter"}), "The size of the sheets.", "paper_size"),
    positive=Key(keyword(_TURNS), "The sense in which printed end moments are positive."),
    detail=Key(keyword({"auto": "", "full": "", "summary": ""}), "How much working is printed."),
    embed_inputs=Key(FLAG, "Whether the PDF carries its input files."),
    second_opinion=Key(FLAG, "Whether to add the end moments by every method that applies."),
    stylesheet=Key(TEXT, "A CSS file inside the project, applied after the built-in style.", "css"),
)

_SHARED = {
    "format": Key(f.FORMAT, "The version of the file format. It is 1 when absent."),
    "units": Key(nested(UNITS.shape), "What bare lengths, forces, line loads and moments are in.", "unit"),
    "analysis": Key(nested(ANALYSIS.shape), "How the frame is worked."),
    "materials": Key(named(MATERIAL), "Materials, by name.", "material"),
    "sections": Key(named(SECTION), "Sections, by name.", "section"),
    "cases": Key(named(CASE), "Titles and options of load cases, by name.", "load_cases"),
    "combinations": Key(named(COMBINATION), "Factored sums of cases, by name.", "combination combos load_combinations"),
    "limits": Key(nested(LIMITS.shape), "Limits on movement under the service combinations."),
}

_POINT = any_of(list_of(JOINT.keys["x"].field.shape, minItems=2, maxItems=2), JOINT.shape)
_SUPPORT = any_of(SUPPORT_KIND.shape, list_of(_HELD.shape), SUPPORT.shape)
_LOAD = any_of(*(table.shape for table in LOADS.values()))
FRAME = Table(
    "a frame file",
    "",
    title=Key(TEXT, "The heading of the frame's chapter."),
    notes=Key(TEXT, "Free text, printed with the frame.", "note description"),
    joints=Key(nested(by_name(_POINT)), "Each joint's [x, y], by name.", "joint nodes", True),
    supports=Key(nested(by_name(_SUPPORT)), "Supports, by the name of their joint.", "support"),
    members=Key(named(MEMBER), "Members, by name.", "member elements", required=True),
    loads=Key(nested(list_of(_LOAD)), "Each load begins with [[loads]].", "load", required=True),
    **_SHARED,
)

PROJECT = Table(
    "project.toml",
    "",
    name=Key(TEXT, "The project's name.", "title project_name"),
    number=Key(TEXT, "The job number.", "job_number project_number"),
    client=Key(TEXT, "Whom the work is for."),
    location=Key(TEXT, "Where the structure is.", "site"),
    company=Key(TEXT, "The firm that issues the package.", "firm"),
    logo=Key(TEXT, "A PNG, JPEG or SVG file inside the project."),
    status=Key(TEXT, 'A mark for every sheet, such as "Preliminary".'),
    prepared_by=Key(TEXT, "Who prepared the package. Empty leaves a blank to sign."),
    checked_by=Key(TEXT, "Who checked it."),
    approved_by=Key(TEXT, "Who approved it."),
    date=Key(f.DATE, "The date on the sheets, such as 2026-12-21. Today when absent."),
    basis=Key(TEXT, "Free text: codes, the sources of the loads, assumptions."),
    frames=Key(several(NAME), "The frames, in the order of their chapters. All of frames/ when absent."),
    report=Key(nested(REPORT.shape), "How the package looks."),
    **_SHARED,
)


def json_schema(kind: Literal["frame", "project"]) -> dict[str, Any]:
    """The JSON Schema of a frame file or of project.toml, for editors. It holds the usual spelling of each word."""
    shape = deepcopy({"frame": FRAME, "project": PROJECT}[kind].shape)
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": f"calcreport {kind}", **shape}
