"""Tables of figures for tests, made from the results JSON of a frame that may have a mistake planted in it."""

import csv
from dataclasses import replace

import calcreport
from calcreport.model import Case, LineLoad, PointLoad, Settlement, Support
from calcreport.stages.structure import structure_of
from tests.projects import by, project_of

HEADER = ("case", "quantity", "member", "joint", "value", "unit")


def one_case(frame):
    case = next(iter(frame.cases.values()))
    return replace(frame, cases={case.name: case})


def rows_of(frame, *, everything=False, supports=None):
    """Clockwise end moments and, with `everything`, shears, axial forces and reactions."""
    results = calcreport.solve(project_of(frame)).to_dict()["frames"][frame.name]
    rows = []
    for case, result in (results["cases"] | results["combinations"]).items():
        for name, member in result["members"].items():
            rows += [[case, "end_moment", name, at, -m, "kN m"] for at, m in member["end_moments"].items()]
            for quantity in ("shear", "axial") * everything:
                rows += [[case, quantity, name, at, force, "kN"] for at, force in member[quantity].items()]
        for joint in (supports or frame.supports) if everything else ():
            fx, fy, mz = result["reactions"][joint].values()
            rows += [[case, "fx", "", joint, fx, "kN"], [case, "fy", "", joint, fy, "kN"]]
            rows.append([case, "mz", "", joint, -mz, "kN m"])
    return rows


def checked(folder, frame, rows, form="z.2f", header=HEADER, **options):
    path = folder / "figures.csv"
    with path.open("w", newline="", encoding="utf-8") as stream:
        cells = ([format(round(cell, 9), form) if isinstance(cell, float) else cell for cell in row] for row in rows)
        csv.writer(stream).writerows([header, *cells])
    return calcreport.check(project_of(frame), path, **options).to_dict()


def causes(report):
    return {finding["cause"] for finding in report["findings"] if finding["verdict"] == "differs"}


def verdicts(report):
    return [finding["verdict"] for finding in report["findings"]]


def with_loads(frame, loads):
    (name,) = frame.cases
    return replace(frame, cases={name: Case(name, tuple(loads))})


def loads_of(frame):
    (case,) = frame.cases.values()
    return list(case.loads)


def sway_omitted(frame, rng):
    """Real props, added one at a time until the frame cannot sway."""
    while restraints := structure_of(frame).modes.restraints:
        joint, way = list(frame.joints)[restraints[0].joint], "xy"[restraints[0].axis]
        prop = replace(frame.supports.get(joint, Support()), **{way: True, f"k{way}": 0.0})
        frame = replace(frame, supports={**frame.supports, joint: prop})
    return frame


def load_omitted(frame, rng):
    loads = loads_of(frame)
    loads.pop(rng.randrange(len(loads)))
    return with_loads(frame, loads)


def load_mirrored(frame, rng):
    loads = loads_of(frame)
    n = rng.choice([n for n, load in enumerate(loads) if isinstance(load, PointLoad | LineLoad)])
    load, length = loads[n], frame.members[loads[n].member].length
    if isinstance(load, PointLoad):
        loads[n] = replace(load, at=length - load.at)
    else:
        loads[n] = replace(load, w1=load.w2, w2=load.w1, start=length - load.end, end=length - load.start)
    return with_loads(frame, loads)


def support_mistaken(frame, rng):
    bases = [name for name, s in frame.supports.items() if s.x and s.y and not s.krz]
    if not bases:
        return frame
    name = rng.choice(bases)
    loads = [
        x for x in loads_of(frame) if not (isinstance(x, Settlement) and x.joint == name and "wise" in x.direction)
    ]
    supports = {**frame.supports, name: replace(frame.supports[name], rz=not frame.supports[name].rz)}
    return with_loads(replace(frame, supports=supports), loads)


def equal_stiffness(frame, rng):
    EI = next(iter(frame.members.values())).section.EI
    members = {
        name: replace(m, section=replace(m.section, I=m.section.I * EI / m.section.EI))
        for name, m in frame.members.items()
    }
    return replace(frame, members=members)


def stopped_early(frame, rng):
    settings = {
        "method": rng.choice(("cross", "cross", "kani")),
        "order": rng.choice(("simultaneous", "sequential")),
        "hinged_ends": rng.choice(("modified", "balanced")),
    }
    return by(frame, cycles=rng.randint(1, 3), **settings)


def axial_strain(frame, rng):
    return by(frame, method="stiffness", axial="elastic")


IN_THE_ANALYSIS = (
    sway_omitted,
    load_omitted,
    load_mirrored,
    support_mistaken,
    equal_stiffness,
    stopped_early,
    axial_strain,
)
