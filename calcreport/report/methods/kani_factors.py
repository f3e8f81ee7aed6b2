"""Kani's rotation and displacement factors on the sheet."""

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.methods.kani_factors import Factors
from calcreport.report.document import Beside, Block, Paragraph, Section
from calcreport.report.methods.end_tables import end_title
from calcreport.report.methods.factors import K, stiff_ends, stiffness_kind
from calcreport.report.methods.modes import PSI, is_storey, mode_working, movement_words
from calcreport.report.style import FACTOR, Style
from calcreport.report.words import rows_of
from calcreport.stages.skeleton import Skeleton
from calcreport.working.table import Cell, Column, Row, Table
from calcreport.working.text import Symbol

MU, NU, C, K1 = Symbol("μ"), Symbol("ν"), Symbol("C"), Symbol("K′")


def mode_name(skeleton: Skeleton, factors: Factors, mode: int) -> str:
    return f"{'Storey' if is_storey(skeleton, factors.modes) else 'Sway'} {mode + 1}"


def swaying_ends(factors: Factors, mode: int) -> list[int]:
    """One end of each member that the mode bends. Both of its ends take the same M″, unless one is simple."""
    return list({factors.network.source[end] // 2: end for end in np.flatnonzero(factors.C[:, mode]).tolist()}.values())


def rotation_table(skeleton: Skeleton, factors: Factors, style: Style) -> Table | Paragraph:
    network, kind = factors.network, stiffness_kind(skeleton)
    if not network.free.any():
        return Paragraph("No joint is free to turn.")
    places, sums, checks = style.places(factors.K, kind, 5), *map(network.nodes.sum, (factors.K, factors.rotation))
    rows: list[Row] = []
    for end, joint, far_end, multiple in stiff_ends(skeleton, network, per=4):
        own, total = style.shown([factors.K[end], sums[network.node[end]]], kind)
        cells: tuple[Cell, ...] = (joint, end_title(skeleton, network, end), far_end, multiple, own)
        check = float(checks[network.node[end]]) if joint else None
        rows.append(
            Row((*cells, total if joint else None, factors.rotation[end], check), "ruled" if joint and rows else "")
        )
    columns = (
        *map(Column, ("Joint", "End", "Far end")),
        Column((K1, " is")),
        *(style.column(title, kind, places) for title in (K1, ("Σ", K1))),
        *(Column(title, decimals=FACTOR) for title in (MU, ("Σ", MU))),
    )
    spring = (" A spring counts with a quarter of its stiffness." * bool((network.source < 0).any()),)
    note = ("The rotation factor ", MU, " is −½ ", K1, "/Σ", K1, ". At each joint they add up to −½.", *spring)
    return Table(columns, tuple(rows), "Rotation factors", note, stub=2)


def displacement_section(results: FrameResults, factors: Factors, style: Style) -> Section:
    skeleton, count = results.skeleton, len(factors.modes)
    ratio = (
        (C, " is a chosen column’s height over the column’s own")
        if is_storey(skeleton, factors.modes)
        else ((C, " is a member’s chord rotation ", PSI, " over that of a chosen member"))
    )
    lead = (*ratio, ". The displacement factor ", NU, " is −(3/2) ", K1, C, "/Σ", K1, C, "².")
    blocks: list[Block] = [Paragraph(("In each sway, whatever is above moves along. ", *lead))]
    if style.full:
        for mode in range(count):
            drawn = mode_working(results, factors.modes, mode, style, propped=False)
            blocks.append(Beside((*drawn.blocks, _displacement_table(skeleton, factors, [mode], style))))
    else:
        blocks.append(_displacement_table(skeleton, factors, list(range(count)), style))
    if np.abs(factors.coupling).max() > 1e-12 and style.full:
        names = [mode_name(skeleton, factors, mode) for mode in range(count)]
        columns = (Column("Into"), *(Column(f"From {n + 1}", decimals=FACTOR + 1) for n in range(count)))
        note = (
            *(
                "Where two sways bend one member, each takes (2/3) Σ",
                C,
                Symbol("M″"),
                " of the other into its sum. That is ",
            ),
            *(
                Symbol("g"),
                " times the other’s sum, where ",
                Symbol("g"),
                " = −Σ",
                K1,
                C,
                Symbol("C", "other"),
                "/Σ",
                K1,
            ),
            *(Symbol("C", "other"), "²."),
        )
        blocks.append(
            Table(columns, rows_of(names, *factors.coupling.T.tolist()), ("Coupling factors ", Symbol("g")), note)
        )
    return Section("Displacement factors", tuple(blocks))


def _displacement_table(skeleton: Skeleton, factors: Factors, modes: list[int], style: Style) -> Table:
    network, kind, rows = factors.network, stiffness_kind(skeleton), []
    terms = factors.ratios * factors.K[:, None] * factors.C / 2
    for mode in modes:
        label = mode_name(skeleton, factors, mode)
        for end in swaying_ends(factors, mode):
            m = network.source[end] // 2
            own, term = style.shown([factors.K[end], terms[network.source // 2 == m, mode].sum()], kind)
            name = skeleton.members[m] + " (chosen)" * bool(m == factors.chosen[mode])
            rows.append(Row((label, name, own, factors.C[end, mode], term, factors.displacement[end, mode])))
            label = ""
        if factors.springs[mode, mode]:
            rows.append(Row((label, "springs", None, None, *style.shown(factors.springs[mode, mode], kind))))
        rows.append(Row(("", "Σ", None, None, *style.shown(factors.sums[mode, mode], kind)), "total"))
    places = style.places(np.diag(factors.sums)[modes], kind, 5)
    columns = (
        *(Column(""), Column("Member"), style.column(K1, kind, places), Column(C, decimals=FACTOR)),
        *(style.column((K1, C, "²"), kind, places), Column(NU, decimals=FACTOR)),
    )
    pinned = (factors.C[:, modes].any(axis=1) & (network.role == "hinged")).any()
    note = (
        ("A member with a simple end has ", K1, " = ¾", K, ", two thirds of its ", C, ", and ¾ of its ", K1, C, "².")
        * bool(pinned),
        (
            " A spring that moves by ",
            Symbol("u"),
            " adds (stiffness × ",
            Symbol("u"),
            "²)/(12",
            PSI,
            "²), with the chosen member’s ",
            PSI,
            ".",
        )
        * bool(factors.springs[modes, modes].any()),
    )
    caption = f"Joint {movement_words(skeleton, factors.modes, modes[0])}" * (len(modes) == 1)
    return Table(columns, tuple(rows), caption, note, stub=2)
