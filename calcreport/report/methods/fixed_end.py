"""Fixed-end moments: of the loads on members, of overhangs by statics, and of imposed movements."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.model import LineLoad, Member, MemberLoad, SelfWeight
from calcreport.report.digits import digits_of
from calcreport.report.document import Block, Equations, Paragraph
from calcreport.report.methods.end_tables import Line, sum_table
from calcreport.report.methods.imposed import imposed_working
from calcreport.report.methods.overhangs import overhang_working
from calcreport.report.methods.prose import prose
from calcreport.report.style import Style
from calcreport.report.words import at_end, member_names
from calcreport.stages.locked import Locked
from calcreport.stages.network import Network
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.span_loads import Force, Heat, SpanLoad, Spread, Twist, bare, resolve, self_weight
from calcreport.units import Kind
from calcreport.working.expression import Equation, Expression, Quantity, symbols_in, total
from calcreport.working.numbers import rounded
from calcreport.working.steps import Steps, signed
from calcreport.working.text import Symbol, Text

_MOST_GROUPS = 8
_MEANINGS = {
    Symbol("M"): "$M$ is a couple as given, and its direction sets the sign of the formula.",
    Symbol("w", "1"): "A varying load runs from $w_1$ to $w_2$.",
    Symbol("a"): "A load stands $a$ from the first joint and $b$ from the second.",
    Symbol("k"): "A line load that starts at one end covers the share $k$ of the length.",
    Symbol("c"): "A line load of length $c$ stands where its middle is, and is $w$ there.",
    Symbol("Δw"): "From its start to its end it grows by $Δw$.",
    Symbol("ΔT"): "The left-hand face is $ΔT$ warmer than the right-hand one, over the depth $h$.",
}


def fixed_end_working(results: FrameResults, locked: Locked, network: Network, case: int, style: Style) -> list[Block]:
    """Loads are worked only on the members of `network`, which may be one half of the frame."""
    places, worked = digits_of(results, case, style).moment, set((network.source // 2).tolist())
    blocks = load_working(locked, worked, case, places, style) + overhang_working(locked, worked, case, places, style)
    moved = imposed_working(results, locked, case, style)
    if moved and style.full and locked.from_loads[:, case].any() and locked.from_movement[:, case].any():
        half = network if network.parity else None
        parts = {"Loads": locked.from_loads, "Movement": locked.from_movement}
        lines = [Line(label, (half.take(own) if half else own)[:, case]) for label, own in parts.items()]
        moved.append(sum_table(locked.skeleton, lines, places, style, "Fixed-end moments, added", half))
    return [*blocks, *moved] or [Paragraph("No load bends a member between its joints, so there are none.")]


def load_working(locked: Locked, worked: Collection[int], case: int, places: int, style: Style) -> list[Block]:
    """Members that are alike and loaded alike share their lines."""
    skeleton, members = locked.skeleton, locked.skeleton.frame.members
    loaded = defaultdict(list)
    for load in locked.loading.load_sets[case]:
        if isinstance(load, MemberLoad) and (m := skeleton.member_index[load.member]) in worked and skeleton.core[m]:
            resolved = resolve(members[load.member], load)
            if any(resolved.fixed_end(members[load.member], bare)):
                loaded[load.member].append((load, resolved))
    alike = defaultdict(list)
    for name, loads in loaded.items():
        member = members[name]
        alike[member.section, round(member.length, 9), *(_likeness(*pair) for pair in loads)].append(name)
    if not alike:
        return []
    if not style.full and len(alike) > _MOST_GROUPS:
        return [Paragraph(f"They follow the standard formulas, and head each column of {style.csv('working')}.")]
    lines: list[Equation] = []
    for names in alike.values():
        group = [skeleton.member_index[name] for name in names]
        lines += _group(skeleton, group, loaded[names[0]], places, style)
    return [Paragraph(_lead(lines, shared=len(alike) < len(loaded))), Equations(tuple(lines))]


def _likeness(load: MemberLoad, resolved: SpanLoad) -> tuple[object, ...]:
    sizes = (round(value, 9) for name, value in vars(resolved).items() if name != "axial")
    return type(load), getattr(load, "direction", ""), *sizes


def _lead(lines: Sequence[Equation], *, shared: bool) -> Text:
    used = symbols_in(lines)
    forces = any(symbol.base[0] in "Pw" for symbol in used)
    return prose(
        "Every joint is locked.",
        "A load is positive towards its member’s right-hand side." if forces else "",
        "Ends $ij$ and $ji$ are at a member’s first and second joint." if shared else "",
        "The subscript 0 marks a load before it is resolved square to a member of slope β."
        if any(symbol.sub == "0" for symbol in used)
        else "",
        *(meaning for symbol, meaning in _MEANINGS.items() if symbol in used),
    )


def _group(
    skeleton: Skeleton, group: list[int], loads: list[tuple[MemberLoad, SpanLoad]], places: int, style: Style
) -> tuple[Equation, ...]:
    member, steps = skeleton.frame.members[skeleton.members[group[0]]], Steps()
    names = member_names(skeleton, group, 40 if style.full else 6)

    def symbol(side: int, mark: str) -> Symbol:
        return (
            Symbol("M", ("ij", "ji")[side], mark)
            if len(group) > 1
            else at_end("M", skeleton, 2 * group[0] + side, mark)
        )

    parts: list[list[Quantity]] = []
    for number, (load, resolved) in enumerate(loads, 1):
        remark = f"{names}: {_kind(member, load, resolved)}" if number == 1 else _kind(member, load, resolved)
        for line in _square_to_member(member, load, resolved):
            steps.let(*line, remark)
            remark = ""
        first, second = (signed(moment, style.sign) for moment in resolved.fixed_end(member, Quantity))
        mark = f"F{number}" if len(loads) > 1 else "F"
        near = steps.let(symbol(0, mark), first, "moment", remark, places)
        opposite = np.isclose(second.value, -first.value, rtol=1e-12, atol=0)
        far = -near if opposite and rounded(first.value * style.units.scale("moment"), places) else second
        parts.append([near, steps.let(symbol(1, mark), far, "moment", decimals=places)])
    for side in (0, 1) if len(loads) > 1 else ():
        steps.let(symbol(side, "F"), total(part[side] for part in parts), "moment", "" if side else "all loads", places)
    return steps.lines


def _kind(member: Member, load: MemberLoad, resolved: SpanLoad) -> str:
    match resolved:
        case Spread() if isinstance(load, SelfWeight):
            return "self-weight"
        case Spread():
            shape = "uniform" if resolved.w1 == resolved.w2 else "varying"
            if resolved.end - resolved.start < member.length:
                return f"{shape}, over part"
            return shape if resolved.w1 and resolved.w2 else "triangle of height w"
        case Force():
            return "point load"
        case Twist():
            return "couple"
        case Heat():
            return "temperature"


def _square_to_member(
    member: Member, load: MemberLoad, resolved: SpanLoad
) -> Iterator[tuple[Symbol, Expression, Kind]]:
    """How the load as given becomes the load in the formula, where they are not the same."""
    if not isinstance(resolved, Force | Spread):
        return
    oblique = abs(abs(resolved.normal) - 1) > 1e-12
    if not (oblique or isinstance(load, SelfWeight)):
        return
    letter = "P" if isinstance(resolved, Force) else "w"
    kind: Kind = "force" if isinstance(resolved, Force) else "line_load"
    sizes = [resolved.P] if isinstance(resolved, Force) else list(dict.fromkeys((resolved.w1, resolved.w2)))
    for number, size in enumerate(sizes, 1):
        given = (
            self_weight(member, Quantity) if isinstance(load, SelfWeight) else Quantity(Symbol(letter, "0"), size, kind)
        )
        if oblique:
            projected = isinstance(load, LineLoad) and load.projected
            name = "sin" if getattr(load, "direction", "") in ("left", "right") else "cos"
            given = given * Quantity(f"{name}²β" if projected else f"{name} β", abs(resolved.normal))
        yield Symbol(letter, str(number) if len(sizes) > 1 else ""), signed(given, resolved.normal), kind
