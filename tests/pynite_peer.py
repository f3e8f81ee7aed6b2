"""Solves a case in PyNite, a finite element program by other authors, and answers in this project's conventions."""

from dataclasses import dataclass

import numpy as np
from Pynite import FEModel3D

from calcreport.model import Couple, JointCouple, JointForce, LineLoad, PointLoad, SelfWeight, Settlement, Support

# Each direction's axis and sign.
AXES = {
    "right": ("X", 1),
    "left": ("X", -1),
    "up": ("Y", 1),
    "down": ("Y", -1),
    "anticlockwise": ("Z", 1),
    "clockwise": ("Z", -1),
}
COMBINATION = "Combo 1"


@dataclass(frozen=True)
class PeerResult:
    """In the frame's order: (member, end), then (joint, x or y or rz). A rotation that nothing defines is NaN."""

    end_moments: np.ndarray
    reactions: np.ndarray
    displacements: np.ndarray
    members: list

    def along(self, member, places):
        """The bending moment, and the distance from the displaced chord, at these places just inside a member."""
        peer = self.members[member]
        places = np.clip(places, 1e-9, peer.L() - 1e-9)
        # PyNite's moment is positive where it stretches the face towards local y, and its local z may point either way.
        moments = [-peer.T()[2, 2] * peer.moment("Mz", x, COMBINATION) for x in places]
        start, end, *moved = (peer.deflection("dy", x, COMBINATION) for x in (0, peer.L(), *places))
        return np.array(moments), np.abs(moved - np.interp(places, [0, peer.L()], [start, end]))


def solve_in_pynite(frame, case, *, area_factor=1.0):
    """`case` is a name. An `area_factor` of about 1e6 makes the members nearly rigid. PyNite has no temperature."""
    model = FEModel3D()
    for joint in frame.joints.values():
        model.add_node(joint.name, joint.x, joint.y, 0.0)
    members = [_add_member(model, member, area_factor) for member in frame.members.values()]
    turning = {
        joint.name
        for member in frame.members.values()
        for joint, hinged in zip((member.start, member.end), member.hinges, strict=True)
        if not hinged
    }
    turning |= {joint for joint, support in frame.supports.items() if support.rz or support.krz}
    for joint in frame.joints:
        _add_support(model, joint, frame.supports.get(joint, Support()), idle=joint not in turning)
    settled = {}
    for load in frame.cases[case].loads:
        _add_load(model, frame, load, settled)
    for (joint, freedom), by in settled.items():
        model.def_node_disp(joint, freedom, by)
    model.analyze_linear(check_stability=False, sparse=False)

    def at_joints(*names):
        return np.array([[getattr(model.nodes[joint], name)[COMBINATION] for name in names] for joint in frame.joints])

    displacements = at_joints("DX", "DY", "RZ")
    displacements[[joint not in turning for joint in frame.joints], 2] = np.nan
    end_moments = np.array([member.F(COMBINATION)[[5, 11], 0] for member in members])
    return PeerResult(end_moments, at_joints("RxnFX", "RxnFY", "RxnMZ"), displacements, members)


def _add_member(model, member, area_factor):
    name, section = member.name, member.section
    E, I = section.material.E, section.I * section.stiffness_factor
    model.add_material(name, E, E / 2.6, 0.3, 0.0)
    # Equal inertias and releases about both axes, so it does not matter which way PyNite turns the section.
    model.add_section(name, (section.A or 1.0) * area_factor, I, I, I)
    model.add_member(name, member.start.name, member.end.name, name, name)
    start, end = member.hinges
    model.def_releases(name, Ryi=start, Rzi=start, Ryj=end, Rzj=end)
    return model.members[name]


def _add_support(model, joint, support, *, idle):
    model.def_support(joint, support.x, support.y, True, True, True, support.rz or idle)
    for freedom, stiffness in (("DX", support.kx), ("DY", support.ky), ("RZ", support.krz)):
        if stiffness:
            model.def_support_spring(joint, freedom, stiffness)


def _add_load(model, frame, load, settled):
    match load:
        case JointForce():
            axis, sign = AXES[load.direction]
            model.add_node_load(load.joint, "F" + axis, sign * load.P)
        case JointCouple():
            model.add_node_load(load.joint, "MZ", AXES[load.direction][1] * load.M)
        case Settlement():
            axis, sign = AXES[load.direction]
            key = (load.joint, "RZ" if axis == "Z" else "D" + axis)
            settled[key] = settled.get(key, 0.0) + sign * load.by
        case PointLoad():
            for axis, part in _components(frame.members[load.member], load.direction):
                model.add_member_pt_load(load.member, axis, part * load.P, _within(model, load.member, load.at))
        case Couple():
            at = _within(model, load.member, load.at)
            model.add_member_pt_load(load.member, "MZ", AXES[load.direction][1] * load.M, at)
        case LineLoad():
            _add_line_load(model, frame.members[load.member], load)
        case SelfWeight():
            section = frame.members[load.member].section
            w = -section.material.unit_weight * section.A
            model.add_member_dist_load(load.member, "FY", w, w)
        case _:
            raise ValueError(f"PyNite cannot take {load}")


def _add_line_load(model, member, load):
    run, rise = abs(member.end.x - member.start.x), abs(member.end.y - member.start.y)
    seen = {"down": run, "up": run, "left": rise, "right": rise}.get(load.direction, member.length)
    factor = seen / member.length if load.projected else 1.0
    end = _within(model, member.name, load.end)
    for axis, part in _components(member, load.direction):
        model.add_member_dist_load(member.name, axis, part * factor * load.w1, part * factor * load.w2, load.start, end)


def _within(model, member, at):
    """PyNite drops a load that lies past the end by a rounding error."""
    return min(at, model.members[member].L())


def _components(member, direction):
    cos, sin = (member.end.x - member.start.x) / member.length, (member.end.y - member.start.y) / member.length
    if direction == "axial":
        return ("FX", cos), ("FY", sin)
    if direction == "normal":
        return ("FX", sin), ("FY", -cos)
    axis, sign = AXES[direction]
    return (("F" + axis, sign),)
