"""A project and a frame as things with facts. Nothing here depends on the order of a file or on its units."""

from collections.abc import Iterator
from typing import NamedTuple

from calcreport.archive.changes.facts import Amount, Fact, Facts, amount, prose
from calcreport.model import Analysis, Frame, Material, Member, Project, Section, Support
from calcreport.reading import decode
from calcreport.report.embedded import sha256
from calcreport.working.numbers import significant

_TEXTS = (
    "name",
    "number",
    "client",
    "location",
    "company",
    "status",
    "prepared_by",
    "checked_by",
    "approved_by",
    "basis",
)


class Subject(NamedTuple):
    kind: str
    name: str = ""


def project_facts(project: Project, *, paper: bool) -> dict[Subject, Facts]:
    """The report's units are left out, and may take the paper with them: both follow the units of the input."""
    report, sources = project.report, project.sources
    titles: dict[str, Fact] = {key.replace("_", " "): prose(getattr(project, key)) for key in _TEXTS}
    style = decode(sources[report.stylesheet]).text.encode() if report.stylesheet else None
    return {
        Subject("project"): titles
        | {"date": project.date.isoformat() if project.date else None, "logo": _file(sources.get(project.logo))},
        Subject("report"): {
            "paper": report.paper if paper else None,
            "positive end moments": report.positive,
            "detail": report.detail,
            "embedded inputs": _yes(report.embed_inputs),
            "second opinion": _yes(report.second_opinion),
            "stylesheet": _file(style),
        },
    }


def frame_facts(frame: Frame, method: str) -> dict[Subject, Facts]:
    """All but the loads. `method` is the one that was worked, whatever the file says."""
    return dict(_subjects(frame, method))


def _subjects(frame: Frame, method: str) -> Iterator[tuple[Subject, Facts]]:
    yield Subject("frame"), {"title": prose(frame.title), "notes": prose(frame.notes)}
    yield Subject("analysis"), _analysis(frame.analysis, method)
    for name, joint in frame.joints.items():
        yield Subject("joint", name), {"x": amount(joint.x, "length"), "y": amount(joint.y, "length")}
    for name, support in frame.supports.items():
        yield Subject("support at", name), _support(support)
    sections = dict.fromkeys(member.section for member in frame.members.values())
    for material in dict.fromkeys(section.material for section in sections if section.material.name):
        yield Subject("material", material.name), _material(material)
    for section in (section for section in sections if section.name):
        yield Subject("section", section.name), _section(section, frame.relative)
    for name, member in frame.members.items():
        yield Subject("member", name), _member(member, frame.relative)
    for name, case in frame.cases.items():
        flags = {"patterned": _yes(case.pattern), "in the combinations": _yes(case.combine)}
        yield Subject("case", name), {"title": prose(case.title), **flags}
    for name, combination in frame.combinations.items():
        factors = {f"factor on {case}": amount(factor) for case, factor in combination.factors.items()}
        yield Subject("combination", name), {"kind": combination.kind, **factors}
    divisors = {"deflection": ("L", frame.limits.deflection), "drift": ("h", frame.limits.drift)}
    yield Subject("limit"), {key: f"{L}/{significant(n, 9)}" if n else None for key, (L, n) in divisors.items()}


def _analysis(analysis: Analysis, method: str) -> Facts:
    rule = f"to {significant(100 * analysis.stop_below, 9)} %" if analysis.stop_below is not None else "to convergence"
    return {
        "method": method,
        "order": analysis.order,
        "joint order": ", ".join(analysis.joint_order) or None,
        "hinged ends": analysis.hinged_ends,
        "symmetry": _yes(analysis.symmetry),
        "cycles": rule if analysis.cycles is None else str(analysis.cycles),
        "members": f"axially {analysis.axial if method == 'stiffness' else 'rigid'}",
    }


def _support(support: Support) -> Facts:
    held = (support.x, support.y, support.rz)
    directions = " and ".join(name for name, holds in zip(("x", "y", "rz"), held, strict=True) if holds)
    return {
        "": support.usual_name or (f"held in {directions}" if directions else "springs only"),
        "spring kx": amount(support.kx or None, "spring"),
        "spring ky": amount(support.ky or None, "spring"),
        "spring krz": amount(support.krz or None, "rotational_spring"),
    }


def _member(member: Member, relative: bool) -> Facts:
    ends = (member.start.name, member.end.name)
    hinged = sorted(member.hinged_joints)
    return {
        "joints": " to ".join(ends),
        "hinges": f"at {' and '.join(hinged)}" if hinged else None,
        "section": member.section.name or None,
        **({} if member.section.name else _section(member.section, relative)),
    }


def _section(section: Section, relative: bool) -> Facts:
    """A rectangle's I and A follow from its sides, which are what was typed."""
    rectangle = section.b is not None
    return {
        "material": section.material.name or None,
        **({} if section.material.name or relative else _material(section.material)),
        "I": Amount((section.I,), suffix="I") if relative else amount(None if rectangle else section.I, "inertia"),
        "A": amount(None if rectangle else section.A, "area"),
        "b": amount(section.b, "dimension"),
        "h": amount(section.h, "dimension"),
        "stiffness factor": amount(section.stiffness_factor),
        "moment capacity": amount(section.moment_capacity, "moment"),
        "shear capacity": amount(section.shear_capacity, "force"),
    }


def _material(material: Material) -> Facts:
    return {
        "E": amount(material.E, "modulus"),
        "unit weight": amount(material.unit_weight, "unit_weight"),
        "expansion": amount(material.alpha, "expansion"),
    }


def _file(data: bytes | None) -> str | None:
    return None if data is None else f"file with checksum {sha256(data)[:10]}"


def _yes(flag: bool) -> str:
    return "yes" if flag else "no"
