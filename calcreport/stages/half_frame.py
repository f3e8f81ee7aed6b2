"""The left half of a symmetric frame, as a network of its own."""

from dataclasses import replace

import numpy as np

from calcreport.stages.network import Network
from calcreport.stages.skeleton import Skeleton
from calcreport.stages.symmetry import Mirror


def half_of(whole: Network, skeleton: Skeleton, mirror: Mirror, parity: int) -> Network:
    """`whole` is a plain network.

    A beam that the axis cuts takes its carry-over into its stiffness: 2EK if symmetric, 6EK if antisymmetric. What lies
    on the axis neither turns nor bends if symmetric, and is shared equally between the halves if antisymmetric.
    """
    count, turn = len(mirror.ends), -parity
    side = np.sign(skeleton.points[:, 0] - skeleton.points[mirror.joints, 0])
    near, far = side[whole.joint[whole.node]], side[whole.joint[whole.node[whole.far]]]
    position = np.where(near != 0, near, far)
    kept = np.flatnonzero((position < 0) | ((position == 0) & (parity < 0)))
    number = np.zeros(len(position), dtype=np.intp)
    number[kept] = range(len(kept))
    # Each end stands for itself, or is `turn` times its image.
    stand_in = np.arange(len(position))
    stand_in[:count] = np.where(position[:count] > 0, mirror.ends, stand_in[:count])
    sign = np.where(position > 0, turn, 1.0)

    weight = np.where(position[kept] == 0, 0.5, 1.0)
    cut = (stand_in[whole.far[kept]] == kept) & (whole.source[kept] >= 0)
    carry = whole.carry[kept] * sign[whole.far[kept]]
    on_axis = np.zeros(len(whole.joint), dtype=bool)
    on_axis[: len(side)] = side == 0
    worked = np.isin(np.arange(len(whole.joint)), whole.node[kept])
    return replace(
        whole,
        source=whole.source[kept],
        share=whole.share[kept] * weight,
        node=whole.node[kept],
        far=number[stand_in[whole.far[kept]]],
        stiffness=whole.stiffness[kept] * weight * np.where(cut, 1 + carry, 1.0),
        carry=carry * ~cut,
        release_carry=whole.release_carry[kept],
        role=np.where(cut, "symmetric" if parity > 0 else "antisymmetric", whole.role[kept]),
        couple_share=whole.couple_share * worked * np.where(on_axis, 0.5, 1.0),
        free=whole.free & worked & ~(on_axis & (parity > 0)),
        image=number[stand_in[:count]],
        image_factor=np.where(position == 0, 1.0 - parity, sign)[:count],
        parity=parity,
    )
