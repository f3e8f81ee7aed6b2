"""Kani's rotation and displacement factors on the sheet."""

from collections.abc import Iterator

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.methods.kani_factors import Factors
from calcreport.report.document import Beside, Block, Paragraph, Section
from calcreport.report.methods.end_tables import end_title
from calcreport.report.methods.factors import stiff_ends, stiffness_kind
from calcreport.report.methods.modes import chord_words, is_storey, mode_working, movement_words
from calcreport.report.methods.prose import prose
from calcreport.report.style import FACTOR, Style
from calcreport.stages.skeleton import Skeleton
from calcreport.working.table import Cell, Column, Row, Table, rows_of, without_blanks
from calcreport.working.text import Symbol

MU, NU, C, K1 = Symbol("μ"), Symbol("ν"), Symbol("C"), Symbol("K′")


def mode_name(skeleton: Skeleton, factors: Factors, mode: int) -> str:
    return f"{'Storey' if is_storey(skeleton, factors.modes) else 'Sway'} {mode + 1}"


def swaying_ends(factors: Factors, mode: int) -> list[int]:
    """One end of each member that the mode bends. Both of its ends take the same M″, unless one is simple."""
    return list({factors.network.source[end] // 2: end for end in np.flatnonzero(factors.C[:, mode]).tolist()}.values())


def rotation_table(skeleton: Skeleton, factors: Factors, style: Style) -> Table | None:
    network, kind = factors.network, stiffness_kind(skeleton)
    if not network.free.any():
        return None
    places = style.places(factors.K, kind, 5)
    sums, checks = network.nodes.sum(factors.K), network.nodes.sum(factors.rotation)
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
    note = prose(
        "$K′$ is the end’s stiffness, and $μ$ = −½ $K′$/Σ$K′$ its rotation factor. At each joint they add up to −½.",
        "A spring counts with a quarter of its stiffness." if (network.source < 0).any() else "",
    )
    return Table(columns, tuple(rows), "Rotation factors", note, stub=2)


def is_plain(factors: Factors) -> bool:
    """Whether C is just the ratio of chord rotations, which it is not beside a simple end."""
    return bool(np.allclose(factors.C, factors.ratios, rtol=1e-12, atol=0))


def displacement_section(results: FrameResults, factors: Factors, style: Style) -> Section:
    skeleton, modes = results.skeleton, list(range(len(factors.modes)))
    blocks: list[Block] = [Paragraph(prose(*_rules(skeleton, factors, style)))]
    if not style.full:
        return Section("Displacement factors", (*blocks, _displacement_table(skeleton, factors, modes, style)))
    for mode in modes:
        drawn = mode_working(results, factors.modes, mode, style, propped=())
        blocks.append(Beside((*drawn.blocks, _displacement_table(skeleton, factors, [mode], style))))
    if np.abs(factors.coupling).max() > 1e-12:
        blocks.append(_coupling_table(skeleton, factors))
    return Section("Displacement factors", tuple(blocks))


def _rules(skeleton: Skeleton, factors: Factors, style: Style) -> Iterator[str]:
    ratio = "$C$" if is_plain(factors) else "$r$"
    if is_storey(skeleton, factors.modes) and (factors.ratios >= 0).all():
        yield f"{ratio} is the height $h$ of a chosen column over the column’s own."
    else:
        yield chord_words(skeleton, factors.modes, style)
        yield f"{ratio} is a member’s $ψ$ over that of a chosen member."
    if is_plain(factors):
        yield "Each member has the term $T$ = $K′$$C$²."
    else:
        yield "A member with a simple end has $C$ = ⅔$r$ and the term $T$ = ¾$K′$$C$²."
        yield "Any other has $C$ = $r$ and $T$ = $K′$$C$²."
    if factors.springs.any():
        yield "A spring of stiffness $s$ that moves by $u$ (or $v$) has $T$ = $s$$u$²/(12$ψ$²),"
        yield "with the chosen member’s $ψ$."
        if factors.portion < 1:
            yield "Half of the frame’s springs count."
    if (factors.chosen < 0).any():
        yield f"Where no member bends, $ψ$ is taken as 1/$h$, with $h$ = {style.words(1.0, 'length')}."
    yield "The displacement factor is $ν$\u00a0=\u00a0−(3/2)$K′$$C$/Σ$T$."


def _coupling_table(skeleton: Skeleton, factors: Factors) -> Table:
    names = [mode_name(skeleton, factors, mode) for mode in range(len(factors.modes))]
    columns = (Column("Into"), *(Column(f"From {n + 1}", decimals=FACTOR + 1) for n in range(len(names))))
    note = prose(
        "Where two sways bend one member, the sum of sway $i$ takes in $g_i,j$ times the sum of sway $j$.",
        "$g_i,j$ = −Σ$T_ij$/Σ$T_j$, where $T_ij$ is the term $T$ with $C_i$$C_j$ in place of $C$².",
        "A spring’s has ($u$/$ψ$) of each sway in place of its square." if factors.springs.any() else "",
    )
    return Table(columns, rows_of(names, *factors.coupling.T.tolist()), prose("Coupling factors $g$"), note)


def _displacement_table(skeleton: Skeleton, factors: Factors, modes: list[int], style: Style) -> Table:
    kind = stiffness_kind(skeleton)
    places = style.places(np.diag(factors.sums)[modes], kind, 5)
    columns = (
        Column(""),
        Column("Member"),
        style.column(K1, kind, places),
        Column(Symbol("r"), decimals=FACTOR),
        Column(C, decimals=FACTOR),
        style.column(Symbol("T"), kind, places),
        Column(NU, decimals=FACTOR),
    )
    rows = tuple(row for mode in modes for row in _displacement_rows(skeleton, factors, mode, style))
    caption = f"Joint {movement_words(skeleton, factors.modes, modes[0])}" if len(modes) == 1 else ""
    return without_blanks(Table(columns, rows, caption, stub=2))


def _displacement_rows(skeleton: Skeleton, factors: Factors, mode: int, style: Style) -> Iterator[Row]:
    kind, member, label = stiffness_kind(skeleton), factors.network.source // 2, mode_name(skeleton, factors, mode)
    terms, plain = factors.ratios[:, mode] * factors.K * factors.C[:, mode] / 2, is_plain(factors)
    for end in swaying_ends(factors, mode):
        name = skeleton.members[member[end]] + (" (chosen)" if member[end] == factors.chosen[mode] else "")
        own, term = style.shown([factors.K[end], terms[member == member[end]].sum()], kind)
        ratio = None if plain else factors.ratios[end, mode]
        yield Row((label, name, own, ratio, factors.C[end, mode], term, factors.displacement[end, mode]))
        label = ""
    springs, total = style.shown([factors.springs[mode, mode], factors.sums[mode, mode]], kind)
    if springs:
        yield Row((label, "springs", None, None, None, springs, None))
    yield Row(("", "Σ", None, None, None, total, None), "total")
