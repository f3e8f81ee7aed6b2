"""Refuses a mechanism, loaded or not, from the geometry alone."""

import numpy as np

from calcreport.errors import Fault, InputError
from calcreport.stages.arrays import Floats, largest, ratio
from calcreport.stages.modes import Modes
from calcreport.stages.skeleton import Skeleton
from calcreport.wording import first_few, plural

_MEND = "Add a support or a brace, fix a base, or remove a hinge."


def kinks(skeleton: Skeleton, rotations: Floats) -> Floats:
    """How far each rigid end, turned by `rotations`, is out of line with its joint.

    A joint that a support or a spring holds is taken as still, and any other as turning with the mean of its ends.
    """
    rigid = skeleton.rigid_ends[:, None].astype(float)
    mean = ratio(skeleton.at_joints.sum(rotations * rigid), skeleton.at_joints.sum(rigid))
    mean[skeleton.resists[:, 2]] = 0.0
    out_of_line: Floats = (rotations - mean[skeleton.joint_of])[skeleton.rigid_ends]
    return out_of_line


def require_stable(skeleton: Skeleton, modes: Modes) -> None:
    cause = _swinging_overhang(skeleton) or _free_sway(skeleton, modes)
    if cause:
        raise InputError(Fault(f"The frame is a mechanism: {cause}.", _MEND, skeleton.frame.source, "supports"))


def _swinging_overhang(skeleton: Skeleton) -> str:
    stiff = skeleton.resists[:, 2]
    stiff[skeleton.joint_of[skeleton.rigid_ends]] = True
    for overhang in reversed(skeleton.overhangs):
        if skeleton.hinged[overhang.root] or not stiff[skeleton.joint_of[overhang.root]]:
            (member, root), (_, tip) = skeleton.end(overhang.root), skeleton.end(overhang.tip)
            return f"nothing stops member {member} from turning about {root}, and joint {tip} swings with it"
        stiff[skeleton.joint_of[overhang.tip]] = not skeleton.hinged[overhang.tip]
    return ""


def _free_sway(skeleton: Skeleton, modes: Modes) -> str:
    """A sway is free when it bends no member and strains no spring."""
    if not len(modes):
        return ""
    size = largest(modes.shapes)
    bending = kinks(skeleton, np.repeat(modes.psi, 2, axis=0)) * skeleton.length.max()
    strains = np.vstack([bending, modes.shapes[skeleton.springs[:, :2] > 0], np.zeros((len(modes), len(modes)))])
    _, resistance, mixes = np.linalg.svd(np.linalg.qr(strains / size, mode="r"))
    if resistance[-1] > 1e-8 * max(1.0, resistance[0] * 1e-3):
        return ""
    movement = modes.shapes @ (mixes[-1] / size)
    movement /= movement.flat[np.argmax(np.abs(movement))]
    ways: dict[str, list[str]] = {}
    for name, (x, y) in zip(skeleton.joints, movement.round(4).tolist(), strict=True):
        if x or y:
            ways.setdefault(_way(x, y), []).append(name)
    return "with no member bending, " + "; ".join(f"{_joints(names)} can move {way}" for way, names in ways.items())


def _way(x: float, y: float) -> str:
    vertical = "up" if y > 0 else "down"
    sideways = "right" if x > 0 else "left"
    if x and y:
        return f"{vertical} and {sideways}"
    return sideways if x else vertical


def _joints(names: list[str]) -> str:
    return f"{plural('joint', len(names))} {first_few(names)}"
