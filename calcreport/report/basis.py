"""The basis: the engineer's own text, what the analysis assumes and leaves out, signs, units and provenance."""

from calcreport import figures
from calcreport.analysis import ProjectResults
from calcreport.report.document import TEXT_WIDTH, Block, Figure, Paragraph, Section
from calcreport.report.style import style_for
from calcreport.version import __version__
from calcreport.working.text import Strong, Symbol, Text


def basis_section(results: ProjectResults) -> Section:
    project, frames = results.project, [frame.frame for frame in results.frames.values()]
    style = style_for(project, frames[0])
    label, elastic = style.units.label, {frame.analysis.elastic for frame in frames}
    lengths = "Members keep their length under force"
    if True in elastic:
        lengths = f"{lengths}, unless a chapter says otherwise" if False in elastic else "Members shorten under force"
    paragraphs: list[tuple[str, Text]] = [
        (
            "Assumed.",
            "Plane frames of straight, prismatic, linear elastic members, with small movements and no shear "
            f"deformation. {lengths}. Joints are rigid except where a hinge is shown.",
        ),
        (
            "Not covered.",
            "Second-order (P–Δ) effects, buckling, cracking and creep beyond the stated stiffnesses, dynamics, "
            "anything out of the plane, and the design of members and connections to a code.",
        ),
        (
            "Signs.",
            (
                Symbol("x"),
                " points right and ",
                Symbol("y"),
                " up. End moments act on the member and, like "
                f"rotations and support moments, are positive {style.positive}. ",
                Symbol("M", "BA"),
                " is at end B of the member that runs to A. Reactions act on the frame. "
                "A sagging moment stretches a beam’s underside, or the face of a column towards the middle of the "
                "frame. Diagrams show moment on the tension side. Shear is positive where it turns a piece of "
                "the member clockwise. A member’s right-hand side, and distances along it, are taken walking "
                "from its first joint to its second.",
            ),
        ),
        (
            "Numbers.",
            f"In {label('force')}, {label('length')} and {label('movement')}. The arithmetic runs at full precision "
            "and only the printing is rounded, so a sum may differ in its last digit. A number is quoted with more "
            "digits where a line needs them.",
        ),
        ("Made by", f"calcreport {__version__}, from inputs with the SHA-256 fingerprint {project.fingerprint[:16]}."),
    ]
    blocks: list[Block] = [Paragraph((Strong(lead), " ", text)) for lead, text in paragraphs]
    blocks.insert(3, Figure(figures.sign_convention(project.report.positive, width=TEXT_WIDTH)))
    own = [Paragraph(project.basis, "verbatim")] if project.basis else []
    return Section("Basis", (*own, *blocks), "basis")
