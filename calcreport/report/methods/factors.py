"""Stiffnesses and distribution factors."""

from collections import defaultdict
from collections.abc import Iterator

from calcreport import figures
from calcreport.analysis import FrameResults
from calcreport.report.diagrams import HALF_WIDTH, room_for
from calcreport.report.document import Beside, Block, Equations, Figure
from calcreport.report.methods.end_tables import end_title, in_order
from calcreport.report.methods.prose import prose
from calcreport.report.style import FACTOR, Style
from calcreport.report.words import member_names
from calcreport.stages.network import Network
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.symmetry import Mirror
from calcreport.units import Kind
from calcreport.wording import counted
from calcreport.working.expression import Equation, Expression, Quantity
from calcreport.working.numbers import significant
from calcreport.working.table import Cell, Column, Row, Table, rows_of
from calcreport.working.text import Symbol

K, S = Symbol("K"), Symbol("S")
HALVES = {0: "whole frame", 1: "symmetric half", -1: "antisymmetric half"}
_MOST_LINES = 12
_ROLES = {
    "held": "held",
    "hinged": "hinged",
    "symmetric": "mirror image",
    "antisymmetric": "turns equally",
    "sliding": "slides",
    "pinned sliding": "hinged, slides",
    "overhang": "free",
    "spring": "",
}


def stiffness_kind(skeleton: Skeleton) -> Kind:
    return "per_length" if skeleton.frame.relative else "moment"


def stiffness_of(skeleton: Skeleton, member: int) -> Quantity:
    return Quantity("K", skeleton.K[member], stiffness_kind(skeleton))


def unknowns(results: FrameResults, network: Network, sways: int) -> str:
    """What there is to find. `sways` counts the modes that are worked, which symmetry can make fewer."""
    turning, modes = int(network.free.sum()), len(results.task.structure.modes)
    half = " on the half that is worked" if network.parity else ""
    found = f"There {'is' if turning == 1 else 'are'} {counted(turning, 'joint rotation')} to find{half}"
    sentences = [f"{found}, and the frame has {counted(modes, 'sway mode')}."]
    if sways < modes:
        left = f"only {counted(sways, 'symmetric sway')} can arise" if sways else "the frame cannot sway"
        sentences.append(f"The load is symmetric, so {left}.")
    if network.simple.any():
        sentences.append(
            "A simple end, which nothing but its own member holds against turning, is released once and then left free."
        )
    if overhangs := sorted(overhang.member for overhang in results.skeleton.overhangs):
        verb = "overhangs" if len(overhangs) == 1 else "overhang"
        sentences.append(
            f"Statics alone gives the moments in {member_names(results.skeleton, overhangs)}, which {verb}."
        )
    return " ".join(sentences)


def stiffness_working(skeleton: Skeleton, style: Style) -> Block:
    """Members that are alike share a line."""
    members, kind = list(skeleton.frame.members.values()), stiffness_kind(skeleton)
    alike = defaultdict(list)
    for m, member in enumerate(members):
        section = member.section
        if skeleton.core[m]:
            alike[section.material.E, section.I, section.stiffness_factor, round(member.length, 9)].append(m)
    if not style.full and len(alike) > _MOST_LINES:
        title = (K, " = ", Symbol("I" if skeleton.frame.relative else "EI"), "/", Symbol("L"))
        columns = (Column("Member"), style.column(title, kind, style.places(skeleton.K, kind, 5)))
        return Table(columns, rows_of(skeleton.members, style.shown(skeleton.K, kind)))
    lines = []
    for (E, I, factor, length), group in alike.items():
        rigidity: Expression = Quantity("I", I, "number" if skeleton.frame.relative else "inertia")
        if not skeleton.frame.relative:
            rigidity = Quantity("E", E, "modulus") * rigidity
        if factor != 1:
            rigidity = factor * rigidity
        remark = member_names(skeleton, group, 40 if style.full else 6)
        lines.append(Equation(K, rigidity / Quantity("L", length, "length"), kind, remark=remark))
    return Equations(tuple(lines))


def beside_half(results: FrameResults, network: Network, mirror: Mirror | None, table: Table | None) -> list[Block]:
    """A table of factors, beside a drawing of the half if it is one."""
    tables = [table] if table else []
    if network.parity and mirror:
        return [Beside((_half_figure(results, mirror, network.parity), *tables))]
    return [*tables]


def _half_figure(results: FrameResults, mirror: Mirror, parity: int) -> Figure:
    room = room_for(results.skeleton)
    if room["width"] == HALF_WIDTH:
        room = {"width": 62.0, "height": 55.0}
    return Figure(figures.half_frame(results.frame, mirror.axis, parity < 0, **room), f"The {HALVES[parity]}")


def factor_table(skeleton: Skeleton, network: Network, style: Style, caption: str) -> Table | None:
    if not network.free.any():
        return None
    kind = stiffness_kind(skeleton)
    places, sums = style.places(network.stiffness, kind, 5), network.nodes.sum(network.stiffness)
    rows: list[Row] = []
    for end, joint, far_end, multiple in stiff_ends(skeleton, network):
        stiffness, total = style.shown([network.stiffness[end], sums[network.node[end]]], kind)
        factors = (network.factors[end], float(network.carry[end]) if network.stiffness[end] else None)
        cells: tuple[Cell, ...] = (joint, end_title(skeleton, network, end), far_end, multiple, stiffness)
        rows.append(Row((*cells, total if joint else None, *factors), "ruled" if joint and rows else ""))
    columns = (
        *map(Column, ("Joint", "End", "Far end")),
        Column((S, " is")),
        style.column(S, kind, places),
        style.column(("Σ", S), kind, places),
        Column("DF", decimals=FACTOR),
        Column("COF", decimals=1),
    )
    note = prose("$S$ is the end’s stiffness, DF = $S$/Σ$S$ its distribution factor, and COF its carry-over factor.")
    return Table(columns, tuple(rows), caption, note, stub=2)


def stiff_ends(skeleton: Skeleton, network: Network, per: float = 1.0) -> Iterator[tuple[int, str, str, Cell]]:
    """Each end that is balanced: its joint's name if it is the first there, its far end, and S/`per` in K."""
    node = -1
    for end in in_order(skeleton, network):
        if network.free[network.node[end]]:
            joint = skeleton.joints[network.joint[network.node[end]]] if network.node[end] != node else ""
            node, source = network.node[end], network.source[end]
            times = round(float(network.stiffness[end] / skeleton.K[source // 2]) / per, 9)
            shared = ", on the axis" if network.share[end] == 0.5 else ""
            yield end, joint, _ROLES[network.role[end]] + shared, "" if source < 0 else _times_K(times)


def _times_K(times: float) -> Cell:
    if times == 1:
        return K
    return (significant(times), K) if times else "0"
