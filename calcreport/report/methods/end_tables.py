"""Tables with a column to each member end, under its joint, as in the textbooks."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcreport.model import Analysis
from calcreport.report.style import Style
from calcreport.report.words import end_label, end_stubs
from calcreport.stages.arrays import Floats
from calcreport.stages.network import Network, plain_network
from calcreport.stages.skeleton import Skeleton
from calcreport.working.table import Cell, Column, Row, Table, rows_of
from calcreport.working.text import Text

# More ends than this do not fit across one sheet.
_ACROSS = 14


class Line(NamedTuple):
    """Moments by end, anticlockwise and in the program's units."""

    label: Text
    moments: Floats
    ruled: bool = False


def in_order(skeleton: Skeleton, network: Network) -> list[int]:
    """By joint, and at each joint from left to right and upward, with any spring last."""
    joint = network.joint[network.node]
    x, y = skeleton.points[skeleton.joint_of[np.maximum(network.source, 0) ^ 1]].T
    order: list[int] = np.lexsort((y, x, network.source < 0, network.node, joint)).tolist()
    return order


def end_title(skeleton: Skeleton, network: Network, end: int) -> str:
    """The name of one of a network's ends where its joint is already named."""
    source = int(network.source[end])
    if source < 0:
        return "spring"
    name = end_label(skeleton, source)
    return name if len(name) == 2 else f"to {skeleton.end(source ^ 1)[1]}"


def end_columns(
    skeleton: Skeleton, network: Network, ends: Sequence[int], places: int, style: Style
) -> tuple[Column, ...]:
    joints = network.joint[network.node]
    columns = (
        style.column(end_title(skeleton, network, e), "moment", places, skeleton.joints[joints[e]]) for e in ends
    )
    return (Column("End", group="Joint"), *columns)


def moment_row(line: Line, ends: Sequence[int], places: int, style: Style) -> Row:
    """What would print as zero is left blank, as it is by hand."""
    least = 0.5 * 10.0**-places
    cells = (value if abs(value) >= least else None for value in style.turning(line.moments[list(ends)]))
    return Row((line.label, *cells), "ruled" if line.ruled else "")


def sum_table(
    skeleton: Skeleton, lines: Sequence[Line], places: int, style: Style, caption: Text, network: Network | None = None
) -> Table:
    """The lines and their total. They are on the ends of `network`, or else on the frame's."""
    total = np.sum([line.moments for line in lines], axis=0)
    if network is None and len(total) > _ACROSS:
        every = (*lines, Line("Total", total))
        columns = (Column("Member"), Column("At"), *(style.column(line.label, "moment", places) for line in every))
        cells: list[Sequence[Cell]] = [*end_stubs(skeleton), *(style.turning(line.moments) for line in every)]
        return Table(columns, rows_of(*cells), caption, stub=2)
    layout = network or plain_network(skeleton, Analysis())
    ends = [end for end in in_order(skeleton, layout) if end < len(total)]
    rows = [moment_row(line, ends, places, style) for line in lines]
    rows.append(Row(("Total", *style.turning(total[ends])), "total"))
    return Table(end_columns(skeleton, layout, ends, places, style), tuple(rows), caption)
