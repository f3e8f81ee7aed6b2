"""Whether a set of forces, whoever found them, balances the loads. No stiffness or fixed-end action comes into it."""

from dataclasses import dataclass

import numpy as np

from calcreport.stiffness.arrays import Floats, largest, share
from calcreport.stiffness.loading import Loading
from calcreport.stiffness.solution import Solution
from calcreport.stiffness.structure import Structure


@dataclass(frozen=True, eq=False)
class Balance:
    """The largest force and moment left over on any joint and on any member, for each load set.

    `applied` and `reacted` are (ΣFx or ΣFy or ΣM about the origin, set), and should add up to zero. `error` is the
    worst of all these residuals as a share of the largest force or moment in play.
    """

    joint_force: Floats
    joint_moment: Floats
    member_force: Floats
    member_moment: Floats
    applied: Floats
    reacted: Floats
    error: Floats


def balance(
    structure: Structure, loading: Loading, solution: Solution, force_scale: Floats, moment_scale: Floats
) -> Balance:
    sign = np.array([[1.0], [-1.0]])
    along, across, moment = -solution.axials * sign, solution.shears * sign, solution.end_moments
    reactions, spans, L = solution.reactions, loading.spans, structure.length[:, None]

    # A reaction where there is no support, and a moment at a hinge, are residuals in themselves.
    at_joints = loading.at_joints + reactions - structure.sum_at_joints(along, across, moment)
    unsupported = reactions * ~structure.supported[:, :, None]
    joint_force = largest(at_joints[:, :2], unsupported[:, :2])
    joint_moment = largest(at_joints[:, 2], unsupported[:, 2])

    # Each member's loads, as forces and a moment at its start.
    pull, push = spans.total(spans.along), spans.total(spans.across)
    turn = spans.total(spans.across * spans.at + spans.couple)
    member_force = largest(along.sum(axis=1) + pull, across.sum(axis=1) + push)
    member_moment = largest(moment.sum(axis=1) + across[:, 1] * L + turn, moment[structure.hinged])

    at_starts = (np.stack([part, np.zeros_like(part)], axis=1) for part in (pull, push, turn))
    loads = loading.at_joints + structure.sum_at_joints(*at_starts)
    # Judged about the middle of the frame: a distant origin would drown the moments in rounding.
    arms = structure.points - structure.points.mean(axis=0)
    overall = _resultant(arms, loads + reactions)

    force = largest(force_scale, along, across, reactions[:, :2])
    turning = largest(moment_scale, moment, reactions[:, 2])
    errors = (
        share(largest(joint_force, member_force, overall[:2]), force),
        share(largest(joint_moment, member_moment), turning),
        share(np.abs(overall[2]), np.maximum(turning, force * np.abs(arms).max())),
    )
    applied, reacted = _resultant(structure.points, loads), _resultant(structure.points, reactions)
    return Balance(joint_force, joint_moment, member_force, member_moment, applied, reacted, largest(*errors))


def _resultant(arms: Floats, actions: Floats) -> Floats:
    x, y = arms.T[:, :, None]
    fx, fy, mz = actions.transpose(1, 0, 2)
    return np.stack([fx.sum(axis=0), fy.sum(axis=0), (mz + x * fy - y * fx).sum(axis=0)])
