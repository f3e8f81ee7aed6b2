"""The direct stiffness method's short chapter. It has no iteration to follow, so it shows how to check its result."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.report.digits import digits_of
from calcreport.report.document import Block, Paragraph, Section
from calcreport.report.methods.factors import K, stiffness_working
from calcreport.report.methods.fixed_end import load_working
from calcreport.report.methods.prose import prose
from calcreport.report.style import Style
from calcreport.report.words import end_label
from calcreport.working.table import Column, Table, rows_of
from calcreport.working.text import Symbol

_THETA_I, _THETA_J, _PSI = Symbol("θ", "i"), Symbol("θ", "j"), Symbol("ψ")
_SLOPE_DEFLECTION = (
    "In a member without hinges, each end moment can be checked from the movements by the slope-deflection equation, "
    "$M_ij$ = $M_ij^F$ + 2$K$(2$θ_i$ + $θ_j$ − 3$ψ$). $M^F$ is the fixed-end moment of the member’s own loads, "
    "$θ_i$ and $θ_j$ are the rotations of its near and far ends, and $ψ$ is that of its chord."
)


@dataclass(frozen=True)
class StiffnessWorking:
    results: FrameResults
    style: Style

    def shared(self) -> list[Section]:
        frame = self.results.frame
        text = prose(
            "Each joint has two translations and a rotation. One equation of equilibrium is written for each that is",
            "free, and all are solved together.",
            "Members shorten and stretch under their real $EA$."
            if frame.analysis.elastic
            else "Members are held to their length.",
            "There is no iteration to follow by hand.",
            "" if frame.relative else _SLOPE_DEFLECTION,
        )
        return [Section("Method", (Paragraph(text), stiffness_working(self.results.skeleton, self.style)))]

    def case(self, n: int) -> list[Section]:
        results = self.results
        if not self.style.full:
            return []
        members, places = range(len(results.skeleton.members)), digits_of(results, n, self.style).moment
        fixed_end = load_working(results.task.locked, members, n, places, self.style)
        named: dict[str, list[Block]] = {"Fixed-end moments": fixed_end, "Slope-deflection": [*self._slopes(n)]}
        return [Section(title, tuple(blocks)) for title, blocks in named.items() if blocks]

    def tables(self) -> Iterator[Table]:
        yield from ()

    def _slopes(self, n: int) -> Iterator[Table]:
        """For members with no hinge, whose ends turn with their joints. An overhang is only statics."""
        results, skeleton, style = self.results, self.results.skeleton, self.style
        ends = np.flatnonzero(np.repeat(skeleton.rigid_ends.reshape(-1, 2).all(axis=1) & skeleton.core, 2))
        if results.frame.relative or not len(ends):
            return
        moved, places = results.reported.displacements, digits_of(results, n, style).moment
        theta, psi = moved[skeleton.joint_of, 2, n], skeleton.chord_rotations(moved[:, :2, [n]])[ends // 2, 0]
        # Enough digits that the stiffest member's moment comes out to its own last digit.
        fine = style.places(
            10.0**-places / style.units.scale("moment") / (12 * skeleton.K[ends // 2].max()), "rotation", 1
        )
        columns = (
            Column("End"),
            style.column(Symbol("M", sup="F"), "moment", places),
            style.column(K, "moment", style.places(skeleton.K, "moment", 5)),
            *(style.column(title, "rotation", fine) for title in (_THETA_I, _THETA_J, _PSI)),
            style.column(Symbol("M"), "moment", places),
        )
        cells = (
            style.turning(results.task.locked.loading.fixed_end[ends, n]),
            style.shown(skeleton.K[ends // 2], "moment"),
            *(style.turning(angles, "rotation") for angles in (theta[ends], theta[ends ^ 1], psi)),
            style.turning(results.reported.forces.moments[ends, n]),
        )
        yield Table(columns, rows_of([end_label(skeleton, end) for end in ends.tolist()], *cells))
