"""Load sets as arrays, with what each member would hand to its joints if it were simply supported."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcreport.model import JointCouple, JointForce, JointLoad, Load, Settlement
from calcreport.stages.arrays import Floats, Ints
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.span_loads import COMPASS, TURNS, Heat, bare, resolve


@dataclass(frozen=True, eq=False)
class Terms:
    """Every Macaulay term of every load set, one to a row. `size` is (term, bending or axial)."""

    member: Ints
    load_set: Ints
    at: Floats
    power: Ints
    size: Floats


@dataclass(frozen=True, eq=False)
class Loading:
    """`applied` and `settlements` are (joint, x or y or rz, set), and `fixed_end` is (end, set).

    `handed` is (end, x or y, set): each member's loads shared between its two joints by the lever rule. `forces` is
    (joint, x or y, set): those, with the forces applied to the joints. `simple_shear` and `simple_axial` are
    (end, set): what a member's loads leave just inside it.
    `stretch` and `curvature` are (member, set): what temperature would do to the member if it were free.
    """

    load_sets: tuple[Sequence[Load], ...]
    applied: Floats
    settlements: Floats
    fixed_end: Floats
    handed: Floats
    forces: Floats
    simple_shear: Floats
    simple_axial: Floats
    stretch: Floats
    curvature: Floats
    terms: Terms

    @property
    def couples(self) -> Floats:
        return self.applied[:, 2]

    @property
    def total_force(self) -> Floats:
        """The sizes of each set's joint forces, added whatever their directions."""
        total: Floats = np.hypot(self.forces[:, 0], self.forces[:, 1]).sum(axis=0)
        return total


def loading_of(skeleton: Skeleton, load_sets: Sequence[Sequence[Load]]) -> Loading:
    count, members = len(load_sets), skeleton.frame.members
    applied, settlements = np.zeros((2, len(skeleton.joints), 3, count))
    stretch, curvature = np.zeros((2, len(members), count))
    fixed_end = np.zeros((2 * len(members), count))
    rows = []
    for n, loads in enumerate(load_sets):
        for load in loads:
            if isinstance(load, JointLoad):
                target = settlements if isinstance(load, Settlement) else applied
                target[skeleton.joint_index[load.joint], :, n] += _components(load)
                continue
            m, member = skeleton.member_index[load.member], members[load.member]
            span_load = resolve(member, load)
            first, second = span_load.fixed_end(member, bare)
            fixed_end[2 * m, n] += first
            fixed_end[2 * m + 1, n] += second
            rows += [(m, n, *term) for term in span_load.terms()]
            if isinstance(span_load, Heat):
                stretch[m, n] += span_load.stretch(member, bare)
                curvature[m, n] += span_load.curvature
    terms = _as_terms(rows)
    handed, inside = _simply_supported(skeleton, terms, count)
    axes = np.repeat(np.stack([skeleton.across, skeleton.along], axis=1), 2, axis=0)
    handed = np.einsum("esk,ekd->eds", handed, axes)
    forces = applied[:, :2] + skeleton.at_joints.sum(handed)
    return Loading(
        load_sets=tuple(load_sets),
        applied=applied,
        settlements=settlements,
        fixed_end=fixed_end,
        handed=handed,
        forces=forces,
        simple_shear=inside[..., 0],
        simple_axial=-inside[..., 1],
        stretch=stretch,
        curvature=curvature,
        terms=terms,
    )


def _as_terms(rows: Sequence[tuple[float, ...]]) -> Terms:
    """Each row is a member, a load set, and the fields of a `Term`."""
    table = np.array(rows, dtype=float).reshape(-1, 6)
    whole = table[:, :4].astype(np.intp)
    return Terms(member=whole[:, 0], load_set=whole[:, 1], at=table[:, 2], power=whole[:, 3], size=table[:, 4:])


def _components(load: JointLoad) -> tuple[float, float, float]:
    match load:
        case JointForce():
            size = load.P
        case JointCouple():
            size = load.M
        case Settlement():
            size = load.by
    x, y = COMPASS.get(load.direction, (0.0, 0.0))
    return size * x, size * y, size * TURNS.get(load.direction, 0.0)


def _simply_supported(skeleton: Skeleton, terms: Terms, count: int) -> tuple[Floats, Floats]:
    """The force handed to each end's joint, and the sum of forces just inside it: (end, set, across or along)."""
    length = skeleton.length[terms.member]
    arm, is_force = length - terms.at, terms.power == 1
    to_start = arm**terms.power / length
    total = terms.power * arm ** np.maximum(terms.power - 1, 0)
    to_end = total - to_start

    def by_end(at_start: Floats, at_end: Floats) -> Floats:
        sums = np.zeros((2 * len(skeleton.members), count, 2))
        np.add.at(sums, (2 * terms.member, terms.load_set), at_start[:, None] * terms.size)
        np.add.at(sums, (2 * terms.member + 1, terms.load_set), at_end[:, None] * terms.size)
        return sums

    # A point load on the very end of a member lies outside the section "just inside" it.
    inside = by_end((is_force & (terms.at <= 0)) - to_start, to_end - (is_force & (arm <= 0)))
    return by_end(to_start, to_end), inside
