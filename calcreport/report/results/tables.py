"""The tables of one case or combination."""

import math
from collections.abc import Sequence

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.report.digits import Digits, digits_of
from calcreport.report.style import Style
from calcreport.report.words import end_stubs
from calcreport.stages.arrays import Floats
from calcreport.working.numbers import fixed
from calcreport.working.table import Cell, Column, Table, rows_of
from calcreport.working.text import Symbol, Text

M, V, N, X = Symbol("M"), Symbol("V"), Symbol("N"), Symbol("x")
REACTIONS = (Symbol("F", "x"), Symbol("F", "y"), Symbol("M", "z"))


def end_forces(results: FrameResults, load_set: int, style: Style, *, working: bool = False) -> Table:
    """With `working`, a case's shears are shown as the simple span's plus what the end moments add."""
    skeleton, forces, digits = results.skeleton, results.reported.forces, digits_of(results, load_set, style)
    columns = [Column("Member"), Column("At"), style.column(M, "moment", digits.moment)]
    shears: list[tuple[Text, Floats]] = [(V, forces.shears[:, load_set])]
    note: Text = ""
    if working:
        simple = results.task.locked.loading.simple_shear[:, load_set]
        added: Text = ("−Σ" if style.sign < 0 else "Σ", M, "/", Symbol("L"))
        shears = [(Symbol("V", "0"), simple), (added, shears[0][1] - simple), *shears]
        note = (Symbol("V", "0"), " is the shear of the member as a simple span. Its two end moments add ", added, ".")
    shears.append((N, forces.axials[:, load_set]))
    columns += [style.column(title, "force", digits.force) for title, _ in shears]
    cells = [style.turning(forces.moments[:, load_set]), *(style.shown(values, "force") for _, values in shears)]
    caption = f"End moments ({style.positive}), shears and axial forces"
    return Table(tuple(columns), rows_of(*end_stubs(skeleton), *cells), caption, note, stub=2)


def span_peaks(results: FrameResults, load_set: int, style: Style, *, zeros: bool = False) -> Table:
    """With `zeros`, the points of contraflexure too."""
    skeleton, reported, digits = results.skeleton, results.reported, digits_of(results, load_set, style)
    sagging, (high, low) = skeleton.sagging, reported.moment_peaks
    columns = [Column("Member")]
    cells: list[Sequence[Cell]] = [skeleton.members]
    for title, own, other in (("Greatest", high, low), ("Least", low, high)):
        value = np.where(sagging > 0, own.value[:, load_set], -other.value[:, load_set])
        at = np.where(sagging > 0, own.at[:, load_set], other.at[:, load_set])
        columns += [style.column(M, "moment", digits.moment, title), style.column(X, "length", digits.position, title)]
        cells += [style.shown(value, "moment"), style.shown(at, "length")]
    if zeros:
        bent = np.maximum(high.value, -low.value)[:, load_set] * style.units.scale("moment") > 10.0**-digits.moment
        found = [reported.spans.moment.zeros(m, load_set) if bent[m] else [] for m in range(len(bent))]
        if any(found):
            columns.append(style.column((M, " = 0 at"), "length", None))
            cells.append([", ".join(fixed(x, digits.position) for x in style.shown(xs, "length")) for xs in found])
    if not results.frame.relative:
        group, peaks = "Off its chord", reported.deflections
        columns += [
            style.column(Symbol("δ"), "movement", digits.movement, group),
            style.column(X, "length", digits.position, group),
        ]
        at = peaks.at[:, load_set]
        bow = -sagging * reported.spans.deflection.values(peaks.piece[:, load_set], at)[:, load_set]
        cells += [style.shown(bow, "movement"), style.shown(at, "length")]
    return Table(tuple(columns), rows_of(*cells), "Along the members (sagging positive)")


def reactions(results: FrameResults, load_set: int, style: Style) -> Table:
    return reaction_table(results, results.reported.forces.reactions[:, :, load_set], load_set, style, "Reactions")


def reaction_table(results: FrameResults, values: Floats, load_set: int, style: Style, caption: str) -> Table:
    """`values` is (joint, x or y or rz). A direction that the support leaves free has an empty cell."""
    skeleton, digits = results.skeleton, digits_of(results, load_set, style)
    joints = [skeleton.joint_index[name] for name in results.frame.supports]
    resists = skeleton.resists[joints]
    shown = (*(style.shown(values[joints, axis], "force") for axis in (0, 1)), style.turning(values[joints, 2]))
    cells = [[v if held else None for v, held in zip(shown[axis], resists[:, axis], strict=True)] for axis in range(3)]
    columns = (Column("Joint"), *reaction_columns(digits, style))
    return Table(columns, rows_of(tuple(results.frame.supports), *cells), caption)


def reaction_columns(digits: Digits, style: Style) -> tuple[Column, ...]:
    forces = (style.column(title, "force", digits.force) for title in REACTIONS[:2])
    return (*forces, style.column(REACTIONS[2], "moment", digits.moment))


def displacements(results: FrameResults, load_set: int, style: Style) -> Table:
    """For frames with real stiffnesses."""
    moved, digits = results.reported.displacements[:, :, load_set], digits_of(results, load_set, style)
    columns = (
        Column("Joint"),
        *(style.column(Symbol("δ", axis), "movement", digits.movement) for axis in "xy"),
        style.column(Symbol("θ"), "rotation", digits.rotation),
    )
    turned = [None if math.isnan(theta) else theta for theta in style.turning(moved[:, 2], "rotation")]
    x, y = (style.shown(moved[:, axis], "movement") for axis in (0, 1))
    note = "Where every member is hinged, the joint has no rotation of its own." if None in turned else ""
    return Table(columns, rows_of(results.skeleton.joints, x, y, turned), "Movements of the joints", note)
