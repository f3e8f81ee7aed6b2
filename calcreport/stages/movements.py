"""From the end moments on: the rotations of the joints and the movements of overhangs, by slope-deflection."""

import numpy as np

from calcreport.stages.arrays import Floats, ratio
from calcreport.stages.locked import Locked
from calcreport.stages.stability import kinks
from calcreport.stages.structure import Structure


def _bends(locked: Locked, moments: Floats) -> Floats:
    """θ − ψ at each end."""
    elastic = moments - locked.loading.fixed_end
    far, K = elastic[np.arange(len(elastic)) ^ 1], np.repeat(locked.skeleton.K, 2)[:, None]
    bends: Floats = (2 * elastic - far) / (6 * K)
    return bends


def _support_rotations(locked: Locked, moments: Floats) -> Floats:
    skeleton, loading = locked.skeleton, locked.loading
    sprung = ratio(loading.couples - skeleton.at_joints.sum(moments), skeleton.springs[:, 2:])
    return loading.settlements[:, 2] + sprung


def translations_from(structure: Structure, locked: Locked, moments: Floats) -> Floats:
    """The sway at which the bent members meet without a kink: for methods that never find it themselves."""
    skeleton, modes = structure.skeleton, structure.modes
    rotations = np.repeat(locked.psi, 2, axis=0) + _bends(locked, moments)
    gaps = kinks(skeleton, rotations - _support_rotations(locked, moments)[skeleton.joint_of])
    amounts = np.linalg.lstsq(kinks(skeleton, np.repeat(modes.psi, 2, axis=0)), -gaps)[0]
    moved: Floats = locked.imposed + modes.shapes @ amounts
    return moved


def displacements(locked: Locked, moments: Floats, translations: Floats) -> Floats:
    """(joint, x or y or rz, set). A rotation is NaN where nothing but hinges meet."""
    skeleton = locked.skeleton
    bends = _bends(locked, moments)
    at_ends = np.repeat(skeleton.chord_rotations(translations), 2, axis=0) + bends
    weights = (np.repeat(skeleton.K, 2) * skeleton.rigid_ends)[:, None]
    stiffness = skeleton.at_joints.sum(weights)
    rotations = np.where(stiffness > 0, ratio(skeleton.at_joints.sum(weights * at_ends), stiffness), np.nan)
    # A soft spring would magnify the round-off of its moment, so the members speak for the joint where they can.
    by_support = skeleton.held[:, 2:] | ((skeleton.springs[:, 2:] > 0) & (stiffness == 0))
    rotations = np.where(by_support, _support_rotations(locked, moments), rotations)
    moved = np.concatenate([translations, rotations[:, None]], axis=1)
    for member, root_end, tip_end in reversed(skeleton.overhangs):
        root, tip = skeleton.joint_of[root_end], skeleton.joint_of[tip_end]
        psi = moved[root, 2] - bends[root_end]
        swing = np.outer(skeleton.across[member], psi * skeleton.length[member])
        growth = np.outer(skeleton.along[member], locked.loading.stretch[member])
        moved[tip, :2] = moved[root, :2] + (swing + growth) * (tip_end - root_end)
        moved[tip, 2] = np.nan if skeleton.hinged[tip_end] else psi + bends[tip_end]
    return moved
