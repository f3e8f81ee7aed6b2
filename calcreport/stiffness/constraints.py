"""Which members' lengths must be held so that all of them are."""

import heapq
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from calcreport.stiffness.arrays import Flags
from calcreport.stiffness.structure import Structure

_Row = dict[int, float]

_STRAIGHT = 1e-9  # rad: members that meet at less than this are in line
_CANCELLED = 1e-14


@dataclass(frozen=True, eq=False)
class Constraints:
    """Holding the lengths of `members` settles the `freedoms`, as many of each, once all other freedoms are known."""

    members: Flags
    freedoms: Flags


def independent_constraints(structure: Structure) -> Constraints:
    """Gaussian elimination on the equations "no member stretches". One that comes to nothing is redundant."""
    rows = _stretch_rows(structure)
    users: defaultdict[int, set[int]] = defaultdict(set)
    for member, row in enumerate(rows):
        for freedom in row:
            users[freedom].add(member)
    # Far from the origin, the rounding of coordinates alone puts kinks in a straight line.
    noise = max(_STRAIGHT, 16 * float(np.spacing(np.abs(structure.points).max()) / structure.length.min()))
    found = Constraints(np.zeros(len(rows), dtype=bool), np.zeros(structure.held.size, dtype=bool))
    # Short rows go first, to keep the others short. Weak ones (shallow kinks) go last, as they magnify rounding.
    queue = sorted((0.0, len(row), member) for member, row in enumerate(rows))
    while queue:
        weakness, terms, member = heapq.heappop(queue)
        row = rows[member]
        size = max(map(abs, row.values()), default=0.0)
        priority = (0.1 // max(size, noise), len(row))
        if priority > (weakness, terms):
            heapq.heappush(queue, (*priority, member))
            continue
        for freedom in row:
            users[freedom].remove(member)
        if size > noise:
            _, pivot = min((len(users[freedom]), freedom) for freedom in row if abs(row[freedom]) >= 0.7 * size)
            found.members[member] = found.freedoms[pivot] = True
            _eliminate(pivot, row, rows, users)
    return found


def _stretch_rows(structure: Structure) -> list[_Row]:
    freedoms = (3 * structure.ends[:, :, None] + np.arange(2)).reshape(-1, 4)
    cos, sin = structure.cos, structure.sin
    factors = np.column_stack([-cos, -sin, cos, sin]) * ~structure.held.ravel()[freedoms]
    return [
        {freedom: factor for freedom, factor in zip(*row, strict=True) if factor}
        for row in zip(freedoms.tolist(), factors.tolist(), strict=True)
    ]


def _eliminate(pivot: int, row: _Row, rows: list[_Row], users: dict[int, set[int]]) -> None:
    lead = row.pop(pivot)
    for member in users.pop(pivot):
        other = rows[member]
        ratio = other.pop(pivot) / lead
        for freedom, factor in row.items():
            before = other.get(freedom, 0.0)
            after = before - ratio * factor
            if abs(after) > _CANCELLED * abs(before):
                other[freedom] = after
                users[freedom].add(member)
            elif before:
                del other[freedom]
                users[freedom].remove(member)
