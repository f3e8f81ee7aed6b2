"""Documents to set: a small one like a portal's package, and parts to make others from."""

import datetime
import random
from dataclasses import replace

from calcreport.figures.drawing import Drawing
from calcreport.model import Project
from calcreport.report.document import (
    Beside,
    Document,
    Equations,
    Figure,
    Items,
    Notice,
    Paragraph,
    Revision,
    Section,
)
from calcreport.working.expression import Equation, Quantity, total
from calcreport.working.table import Column, Row, Table
from calcreport.working.text import Reference, Strong, Symbol

DATE = datetime.date(2026, 3, 9)
PROJECT = Project(
    "depot",
    {},
    name="Riverside depot",
    number="26-114",
    client="Example Freight",
    location="North quay",
    company="Example Structures",
    status="Preliminary",
)


def document(*blocks, **project):
    return Document(replace(PROJECT, **project), "Structural calculations", DATE, (Section("Working", blocks),))


def figure(label="45.0", width=80, height=50):
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">'
        f'<path d="M10 {height - 4}V10H{width - 10}V{height - 4}" fill="none" stroke="#000" stroke-width=".5"/>'
        f'<text x="20" y="8" font-size="2.8" font-family="Source Sans Pro">{label}</text></svg>'
    )
    return Figure(Drawing(svg, width, height), "Bending moment, kN·m")


def distribution(joints, cycles, ends=2):
    """A table shaped like a moment distribution. Its numbers mean nothing, but its columns add up."""
    draw, count = random.Random(joints), joints * ends
    columns = [Column(f"J{j}–{e}", "kN·m", 2, f"J{j}") for j in range(joints) for e in range(ends)]
    steps = [[round(draw.uniform(-300, 300) / 2**n, 2) for _ in range(count)] for n in range(2 * cycles + 1)]
    labels = ["FEM", *(f"{step} {n}" for n in range(1, cycles + 1) for step in ("Balance", "Carry-over"))]
    rows = [
        Row((Symbol("K"), *(draw.randrange(2000, 40000) for _ in range(count))), decimals=0),
        Row(("DF", *(draw.random() for _ in range(count))), decimals=4),
        *(Row((a, *b), "" if a.startswith("C") else "ruled") for a, b in zip(labels, steps, strict=True)),
        Row(("Total", *map(sum, zip(*steps, strict=True))), "total"),
    ]
    return Table((Column("End", group="Joint"), *columns), tuple(rows), "Distribution", "Clockwise is positive.")


def listing(count):
    columns = (Column("Joint"), Column(Symbol("x"), "m", 3), Column(Symbol("y"), "m", 3))
    return Table(columns, tuple(Row((f"N{n}", 6.0 * (n % 6), 3.5 * (n // 6))) for n in range(count)), "Joints")


def working():
    w, L, P = Quantity("w", 12.5, "line_load"), Quantity("L", 6, "length"), Quantity("P", -40, "force")
    a, b = Quantity("a", 2.2, "length"), Quantity("b", 3.8, "length")
    E, I = Quantity("E", 2e8, "modulus"), Quantity("I", 8.5e-5, "inertia")
    heat = Quantity("α", 12e-6, "expansion") * Quantity("ΔT", 25, "temperature")
    moments = [Quantity(Symbol("M", f"{n}"), (-1.37) ** n, "moment", 2) for n in range(1, 19)]
    factor = Quantity(Symbol("k", "1"), 0.123456789)
    return Equations(
        (
            Equation(Symbol("M", "BC", "F"), -(w * L**2 / 12), "moment", 2, "Uniform load on BC"),
            Equation(Symbol("M", "CB", "F"), w * L**2 / 12 + P * a**2 * b / L**2, "moment", 2),
            Equation(Symbol("K", "AB"), 4 * E * I / L, "moment", remark="AB and DC, far end fixed"),
            Equation(Symbol("δ"), heat * L, "movement", 2),
            Equation(Symbol("V"), P * b / L * (1 - a / L) - (moments[8] + moments[9]) / L, "force", 2),
            Equation(Symbol("M", "AB"), moments[4] + factor * Quantity("M′", -9000.123, "moment", 2), "moment", 2),
            Equation(("Σ", Symbol("M")), total(moments), "moment", 2, "Storey 1", symbols=False),
            Equation(Symbol("L"), L, "length"),
        )
    )


def package():
    checks = Table(
        (Column("Check"), Column("Where"), Column("Value", "mm", 1), Column("Utilisation", "", 2), Column("Verdict")),
        (
            Row(("Deflection", ("Beam BC, see ", Reference("moments")), 11.2, 0.67, "Passes")),
            Row(("Drift", "Storey 1", 12.4, 1.24, "Exceeded"), "failed"),
        ),
    )
    summary = (
        Notice("failed", "A limit is exceeded", "The drift of storey 1 is 1.24 times its limit."),
        Notice("passed", "Verified", ("The stiffness solve agrees with section ", Reference("moments"), ".")),
        Notice("warning", "Joint E lies on member BC without joining it"),
        checks,
    )
    basis = (
        Paragraph("Loads are from the client's brief.\nWind is taken from the west.", "verbatim"),
        Items(("Members do not shorten.", ("Moments are ", Strong("clockwise"), " positive."))),
    )
    frame = (
        Section("Geometry", (figure(width=150, height=70), Beside((listing(4), figure())), listing(40))),
        Section("Fixed-end moments", (Paragraph("With every joint locked:"), working()), "moments"),
        Section("Distribution", (Section("Braced", (distribution(4, 6),)), Section("Sway", (distribution(7, 9, 3),)))),
        Section("Diagrams", (Beside((figure(width=88), figure(width=88), figure())),)),
    )
    sections = (
        Section("Summary", summary),
        Section("Basis", basis),
        Section("Portal on grid A", frame, new_sheet=True),
    )
    revisions = (Revision("A", DATE, "First issue"), Revision("B", DATE, "Wind load raised"))
    return Document(PROJECT, "Structural calculations", DATE, sections, revisions)
