"""A moment distribution as its table, and as it is written on the frame. Both are the iteration that ran."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from calcreport import figures
from calcreport.report.diagrams import in_least_room
from calcreport.report.document import Block, Figure, Paragraph
from calcreport.report.methods.end_tables import Line, end_columns, in_order, moment_row
from calcreport.report.methods.factors import HALVES, S, stiffness_kind
from calcreport.report.results.verification import share_words
from calcreport.report.style import FACTOR, Style
from calcreport.stages.arrays import Floats
from calcreport.stages.distribution import Run
from calcreport.stages.progress import cycles_to
from calcreport.stages.skeleton import Skeleton
from calcreport.working.numbers import fixed, rounded
from calcreport.working.table import Column, Row, Table

# Up to this many joints, a sequential distribution has its own rows for each.
_ONE_BY_ONE = 3
_SOME_CYCLES = (1, 2, 3, 5, 10, 20, 50, 100, 1000, 10_000)
_MIRRORED = {1: "The right half has the opposite moments.", -1: "The right half has the same moments."}


def is_idle(run: Run) -> bool:
    """Whether there is nothing to release or to balance."""
    distribution, n = run.distribution, run.load_set
    unbalanced = distribution.changes[0, n] > 1e-12
    return not (unbalanced or distribution.released[:, n].any())


def distribution_working(
    skeleton: Skeleton, run: Run, places: int, style: Style, caption: str, *, on_frame: bool = False
) -> list[Block]:
    if is_idle(run):
        return [Paragraph("No joint is out of balance, so nothing is distributed.")]
    if not style.full:
        return [convergence_table([run.distribution.changes[:, run.load_set]], "unbalanced moment")]
    drawn = _on_frame(skeleton, run, places, style) if on_frame else None
    return [distribution_table(skeleton, run, places, style, caption), *([drawn] if drawn else [])]


def distribution_table(skeleton: Skeleton, run: Run, places: int, style: Style, caption: str) -> Table:
    """In a summary's CSV file, the ends that the distribution never reaches are left out."""
    distribution, network, n = run.distribution, run.distribution.network, run.load_set
    lines = _lines(skeleton, run, places, style)
    used = np.abs([line.moments for line in lines]).max(axis=0) * style.units.scale("moment") >= 0.5 * 10.0**-places
    tips = skeleton.tips[network.joint[network.node]]
    ends = [end for end in in_order(skeleton, network) if used[end] or (style.full and not tips[end])]
    kind = stiffness_kind(skeleton)
    turning = network.free[network.node] | network.simple
    stiffness = [
        s if s and turning[e] else None for e, s in zip(ends, style.shown(network.stiffness[ends], kind), strict=True)
    ]
    factors = (float(network.factors[e] + network.simple[e]) if turning[e] else None for e in ends)
    label = (S, f", {style.units.label(kind)}") if skeleton.frame.relative else S
    rows = [Row((label, *stiffness), decimals=style.places(network.stiffness, kind, 4))] * any(stiffness)
    rows.append(Row(("DF", *factors), decimals=FACTOR))
    notes = [_MIRRORED[network.parity]] if network.parity else []
    couples = distribution.couples[network.node, n] * turning
    if couples.any():
        first = {network.node[end]: end for end in reversed(ends)}
        at_first = np.where(np.isin(np.arange(len(couples)), list(first.values())), couples, 0.0)
        rows.append(Row(moment_row(Line("Applied couple", at_first), ends, places, style).cells, "faint"))
        notes.append("The ends at a joint must add up to the couple applied there, which is not part of the sum.")
    rows += [moment_row(line, ends, places, style) for line in lines]
    rows.append(Row(("Total", *style.turning(distribution.moments[ends, n])), "total"))
    if distribution.sequential and network.free.sum() > _ONE_BY_ONE:
        order = ", ".join(skeleton.joints[joint] for joint in network.joint[network.balanced])
        notes.append(
            f"The joints are taken in the order {order}; each carry-over stands above the balance that meets it."
        )
    if lines[-1].label == "Rest":
        notes.append("Rest: all later cycles, and the rounding of the figures above.")
    caption += f", on the {HALVES[network.parity]}" * bool(network.parity)
    return Table(end_columns(skeleton, network, ends, places, style), tuple(rows), caption, " ".join(notes))


def _lines(skeleton: Skeleton, run: Run, places: int, style: Style) -> list[Line]:
    """The cycles are printed until they fall below the last digit. Then one line makes each column add up."""
    distribution, n, scale = run.distribution, run.load_set, style.units.scale("moment")
    digit = 10.0**-places / scale
    lines = [Line("Release", distribution.released[:, n], True), Line("Carry-over", distribution.released_over[:, n])]
    steps = []
    for balance, carried in distribution.steps(n):
        if np.abs(balance).max() < digit:
            break
        steps.append((balance, carried))
    lines += _sequential(skeleton, run, steps) if distribution.sequential else _simultaneous(steps)
    lines = [Line("FEM", distribution.fixed[:, n], True), *(x for x in lines if np.abs(x.moments).max() >= digit / 2)]
    printed = np.vectorize(rounded)(np.array([distribution.moments[:, n], *(x.moments for x in lines)]) * scale, places)
    rest = (printed[0] - printed[1:].sum(axis=0)) / scale
    return lines + [Line("Rest", rest, True)] * bool(np.abs(rest).max() >= digit / 2)


def _simultaneous(steps: Sequence[tuple[Floats, Floats]]) -> Iterator[Line]:
    for cycle, (balance, carried) in enumerate(steps, 1):
        yield from (Line(f"Balance {cycle}", balance, True), Line("Carry-over", carried))


def _sequential(skeleton: Skeleton, run: Run, steps: Sequence[tuple[Floats, Floats]]) -> Iterator[Line]:
    network = run.distribution.network
    if network.free.sum() <= _ONE_BY_ONE:
        for balance, carried in steps:
            for node in network.balanced:
                own = network.node == node
                yield Line(f"Balance {skeleton.joints[network.joint[node]]}", balance * own, True)
                yield Line("Carry-over", carried * own[network.far])
        return
    turn = np.argsort(network.order)[network.node]
    in_time = network.free[network.node] & (turn > turn[network.far])
    late = np.zeros(len(turn))
    for cycle, (balance, carried) in enumerate(steps, 1):
        yield from (Line("Carry-over", late + carried * in_time, True), Line(f"Balance {cycle}", balance))
        late = carried * ~in_time
    yield Line("Carry-over", late, True)


def _on_frame(skeleton: Skeleton, run: Run, places: int, style: Style) -> Figure | None:
    distribution, network = run.distribution, run.distribution.network
    table = np.array([style.turning(line.moments) for line in _lines(skeleton, run, places, style)])
    totals, factors = style.turning(distribution.moments[:, run.load_set]), network.factors + network.simple
    ends = {
        skeleton.end(source): figures.EndColumn(
            fixed(factors[end], 3),
            [fixed(value, places) for value in table[:, end] if rounded(value, places)],
            fixed(totals[end], places),
        )
        for end, source in enumerate(network.source.tolist())
        if source >= 0 and not skeleton.tips[skeleton.joint_of[source]]
    }
    drawing = in_least_room(partial(figures.cross_on_frame, skeleton.frame, ends))
    return Figure(drawing, "The same distribution, written on the frame") if drawing else None


def convergence_table(changes: Sequence[Floats], what: str) -> Table:
    """The slowest of some iterations, at a few of its cycles."""
    worst = np.zeros(max(map(len, changes)))
    for own in changes:
        worst[: len(own)] = np.maximum(worst[: len(own)], own)
    last = min(len(worst), cycles_to(worst, 1e-9) + 1)
    cycles = [*(cycle for cycle in _SOME_CYCLES if cycle < last), last]
    row = Row(("Share", *(share_words(worst[cycle - 1]) for cycle in cycles)))
    caption = f"Convergence: the largest {what}, as a share of the largest starting moment"
    return Table((Column("Cycle"), *(Column(f"{cycle:,}") for cycle in cycles)), (row,), caption)
