"""Which translations of the joints stay independent when no member may change its length."""

from collections import defaultdict

import numpy as np

from calcreport.stages.skeleton import Skeleton

_ROUND_OFF = 1e-10


def eliminate(skeleton: Skeleton) -> tuple[list[int], dict[int, dict[int, float]]]:
    """The freedoms that stay independent, and each other one as a sum of those. Freedom 2j + axis is joint j's."""
    movable = (~skeleton.held[:, :2] & ~skeleton.tips[:, None]).ravel()
    sums = {freedom: {freedom: 1.0} for freedom in np.flatnonzero(movable).tolist()}
    users = {freedom: {freedom} for freedom in sums}
    ends, along = skeleton.member_joints.tolist(), skeleton.along.tolist()
    # Far from the origin, the last digit of a coordinate is enough to put a kink in a straight line.
    straight = max(_ROUND_OFF, 16 * np.spacing(np.abs(skeleton.points).max()) / skeleton.length.min())
    # From the ground up, which keeps the sums short.
    upward = np.argsort(skeleton.points[skeleton.tops, 1], kind="stable")
    for m in upward[skeleton.core[upward]].tolist():
        (i, j), (cos, sin) = ends[m], along[m]
        stretch: defaultdict[int, float] = defaultdict(float)
        for freedom, size in ((2 * j, cos), (2 * j + 1, sin), (2 * i, -cos), (2 * i + 1, -sin)):
            if size:
                for other, share in sums.get(freedom, {}).items():
                    stretch[other] += size * share
        most = max(map(abs, stretch.values()), default=0.0)
        if most > straight:
            pivot = min((f for f in stretch if abs(stretch[f]) >= most / 2), key=lambda f: len(users[f]))
            size = stretch.pop(pivot)
            _substitute(pivot, {f: -share / size for f, share in stretch.items() if abs(share) > 1e-15}, sums, users)
    return sorted(users), {freedom: terms for freedom, terms in sums.items() if freedom not in users}


def _substitute(
    pivot: int, equals: dict[int, float], sums: dict[int, dict[int, float]], users: dict[int, set[int]]
) -> None:
    for user in users.pop(pivot):
        terms = sums[user]
        size = terms.pop(pivot)
        for other, share in equals.items():
            terms[other] = terms.get(other, 0.0) + size * share
            users[other].add(user)
