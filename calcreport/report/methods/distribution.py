"""A moment distribution as its table, and as it is written on the frame. Both are the iteration that ran."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import takewhile

import numpy as np

from calcreport import figures
from calcreport.report.diagrams import in_least_room
from calcreport.report.document import Block, Figure, Paragraph
from calcreport.report.methods.end_tables import Line, end_columns, in_order, moment_row
from calcreport.report.methods.factors import HALVES, S, stiffness_kind
from calcreport.report.style import FACTOR, Style
from calcreport.report.words import share_words
from calcreport.stages.arrays import Bools, Floats
from calcreport.stages.distribution import Run
from calcreport.stages.network import Network
from calcreport.stages.progress import cycles_to
from calcreport.stages.skeleton import Skeleton
from calcreport.working.numbers import fixed, rounded
from calcreport.working.table import Column, Row, Table

# Up to this many joints, a sequential distribution has its own rows for each.
_ONE_BY_ONE = 3
# The most figures in one column on the frame, before the sum of the rest.
_MOST_ON_FRAME = 7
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
    rows = [*_factor_rows(skeleton, network, ends, style), *_couple_rows(run, ends, places, style)]
    rows += [moment_row(line, ends, places, style) for line in lines]
    rows.append(Row(("Total", *style.turning(distribution.moments[ends, n])), "total"))
    if network.parity:
        caption += f", on the {HALVES[network.parity]}"
    note = " ".join(_notes(skeleton, run, lines))
    return Table(end_columns(skeleton, network, ends, places, style), tuple(rows), caption, note)


def _turning(network: Network) -> Bools:
    turning: Bools = network.free[network.node] | network.simple
    return turning


def _couples(run: Run) -> Floats:
    """At each end that turns, the couple applied to its joint."""
    network = run.distribution.network
    couples: Floats = run.distribution.couples[network.node, run.load_set] * _turning(network)
    return couples


def _factor_rows(skeleton: Skeleton, network: Network, ends: list[int], style: Style) -> Iterator[Row]:
    kind, turning = stiffness_kind(skeleton), _turning(network)
    if any(stiffness := style.shown((network.stiffness * turning)[ends], kind)):
        label = (S, f", {style.units.label(kind)}") if skeleton.frame.relative else S
        yield Row((label, *(own or None for own in stiffness)), decimals=style.places(network.stiffness, kind, 4))
    factors = (float(network.factors[e] + network.simple[e]) if turning[e] else None for e in ends)
    yield Row(("DF", *factors), decimals=FACTOR)


def _couple_rows(run: Run, ends: list[int], places: int, style: Style) -> Iterator[Row]:
    """Each couple is written once, over the first end at its joint."""
    couples, node = _couples(run), run.distribution.network.node
    if couples.any():
        first = list({node[end]: end for end in reversed(ends)}.values())
        once = couples * np.isin(np.arange(len(couples)), first)
        yield Row(moment_row(Line("Applied couple", once), ends, places, style).cells, "faint")


def _notes(skeleton: Skeleton, run: Run, lines: Sequence[Line]) -> Iterator[str]:
    network = run.distribution.network
    yield "FEM: fixed-end moment."
    if network.parity:
        yield _MIRRORED[network.parity]
    if _couples(run).any():
        yield "The ends at a joint must add up to the couple applied there, which is not part of the sum."
    if run.distribution.sequential and network.free.sum() > _ONE_BY_ONE:
        order = ", ".join(skeleton.joints[joint] for joint in network.joint[network.balanced])
        yield f"The joints are taken in the order {order}; each carry-over stands above the balance that meets it."
    if skeleton.frame.analysis.stops_early:
        yield "The distribution is stopped early, and its last balance is not carried over to a joint already balanced."
    if lines[-1].label == "Rest":
        yield "Rest: any later cycles, and the rounding of the figures above."


def _lines(skeleton: Skeleton, run: Run, places: int, style: Style) -> list[Line]:
    """The cycles are printed until they fall below the last digit. Then one line makes each column add up."""
    distribution, n = run.distribution, run.load_set
    digit = 10.0**-places / style.units.scale("moment")
    steps = list(takewhile(lambda step: np.abs(step[0]).max() >= digit, distribution.steps(n)))
    cycles = _sequential(skeleton, run, steps) if distribution.sequential else _simultaneous(steps)
    release = (Line("Release", distribution.released[:, n], True), Line("Carry-over", distribution.released_over[:, n]))
    lines = [Line("FEM", distribution.fixed[:, n], True)]
    lines += [line for line in (*release, *cycles) if np.abs(line.moments).max() >= digit / 2]
    rest = _rest(run, lines, places, style)
    return [*lines, Line("Rest", rest, True)] if np.abs(rest).max() >= digit / 2 else lines


def _rest(run: Run, lines: Sequence[Line], places: int, style: Style) -> Floats:
    """What the printed lines lack of the printed totals."""
    scale = style.units.scale("moment")
    moments = np.array([run.distribution.moments[:, run.load_set], *(line.moments for line in lines)])
    printed = np.vectorize(rounded)(moments * scale, places)
    rest: Floats = (printed[0] - printed[1:].sum(axis=0)) / scale
    return rest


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
    turn = network.turn
    in_time = network.free[network.node] & (turn > turn[network.far])
    late = np.zeros(len(turn))
    for cycle, (balance, carried) in enumerate(steps, 1):
        yield from (Line("Carry-over", late + carried * in_time, True), Line(f"Balance {cycle}", balance))
        late = carried * ~in_time
    yield Line("Carry-over", late, True)


def _on_frame(skeleton: Skeleton, run: Run, places: int, style: Style) -> Figure | None:
    """The table has every cycle, so this stops at a balance, while its columns are still short."""
    network, lines = run.distribution.network, _lines(skeleton, run, places, style)
    table = np.vectorize(rounded)([style.turning(line.moments) for line in lines], places)
    tallest = np.cumsum(table != 0, axis=0).max(axis=1)
    stops = [n for n, line in enumerate(lines) if n and line.ruled and tallest[n - 1] <= _MOST_ON_FRAME]
    last = len(lines) if tallest[-1] <= _MOST_ON_FRAME and lines[-1].label != "Rest" else max(stops)
    rest = style.turning(_rest(run, lines[:last], places, style))
    totals, factors = style.turning(run.distribution.moments[:, run.load_set]), network.factors + network.simple
    ends = {
        skeleton.end(source): figures.EndColumn(
            fixed(factors[end], 3),
            [fixed(value, places) for value in table[:last, end] if value],
            fixed(totals[end], places),
            fixed(rest[end], places) if rounded(rest[end], places) else "",
        )
        for end, source in enumerate(network.source.tolist())
        if source >= 0 and not skeleton.tips[skeleton.joint_of[source]]
    }
    drawing = in_least_room(partial(figures.cross_on_frame, skeleton.frame, ends))
    where = "the left half of the frame" if network.parity else "the frame"
    return Figure(drawing, f"The same distribution, written on {where}") if drawing else None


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
