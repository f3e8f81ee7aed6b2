"""The solve itself, with members that stretch under force or with members that do not."""

from dataclasses import replace

import numpy as np

from calcreport.errors import Fault, InputError
from calcreport.stiffness import strains
from calcreport.stiffness.arrays import Floats, largest
from calcreport.stiffness.constraints import independent_constraints
from calcreport.stiffness.equations import Equations
from calcreport.stiffness.fixed_ends import EndActions, balancing_forces
from calcreport.stiffness.loading import Loading
from calcreport.stiffness.solution import Solution
from calcreport.stiffness.structure import Structure

_NO_STRETCH = 1e-7  # of the largest settlement or free change of length


def solve_elastic(structure: Structure, loading: Loading, fixed: EndActions) -> Solution:
    return _solution(structure, loading, fixed, *_deform(structure, loading, fixed, structure.EA / structure.length))


def solve_rigid(structure: Structure, loading: Loading, fixed: EndActions) -> Solution:
    """The limit of the elastic solve as every EA grows together, with locked-in forces kept at their real size."""
    constraints = independent_constraints(structure)
    rigid = np.where(constraints.members, np.inf, 0.0)
    if constraints.members.all():
        return _solution(structure, loading, fixed, *_deform(structure, loading, fixed, rigid))

    # In the limit bending has no say in how redundant members share force or stretch: they act as a truss.
    axial = structure.EA / structure.length
    truss = Equations(strains.stretching(structure, axial), constraints.freedoms, structure.typical_length)
    settlements = np.concatenate(loading.settlements)
    still, nothing = np.zeros_like(settlements), np.zeros_like(loading.free_stretch)
    _, locked_in = truss.solve(still, settlements, loading.free_stretch)
    leftover = locked_in / axial[:, None]
    if not structure.frame.has_areas:
        _refuse_stretch(structure, loading, leftover)
        locked_in = nothing

    possible = replace(loading, free_stretch=loading.free_stretch + leftover)
    movements, forces = _deform(structure, possible, fixed, rigid)
    tension = forces[: len(axial)]
    pull = np.stack([-tension, tension], axis=1)
    carried = structure.sum_at_joints(pull, np.zeros_like(pull), np.zeros_like(pull))
    _, shared = truss.solve(np.concatenate(carried), still, nothing)
    return _solution(structure, loading, fixed, movements, np.vstack([shared + locked_in, forces[len(axial) :]]))


def _deform(structure: Structure, loading: Loading, fixed: EndActions, axial: Floats) -> tuple[Floats, Floats]:
    """Movements by freedom, and forces by strain: stretching, double curvature, single curvature, then springs."""
    every = strains.joined(
        strains.stretching(structure, axial),
        strains.double_curvature(structure),
        strains.single_curvature(structure),
        strains.springing(structure),
    )
    loads = loading.at_joints - structure.sum_at_joints(fixed.along, fixed.across, fixed.moment)
    slack = np.zeros((len(every.stiffness), loads.shape[-1]))
    slack[: len(axial)] = loading.free_stretch
    equations = Equations(every, ~(structure.held | structure.idle).ravel(), structure.typical_length)
    return equations.solve(np.concatenate(loads), np.concatenate(loading.settlements), slack)


def _solution(structure: Structure, loading: Loading, fixed: EndActions, movements: Floats, forces: Floats) -> Solution:
    tension, double, single, in_springs = np.split(forces, len(structure.length) * np.arange(1, 4))
    bending = np.stack([double + single, double - single], axis=1) * ~structure.hinged[:, :, None]
    along = fixed.along + np.stack([-tension, tension], axis=1)
    across = fixed.across + balancing_forces(structure, bending)
    moment = fixed.moment + bending
    unbalanced = structure.sum_at_joints(along, across, moment) - loading.at_joints
    reactions = np.where(structure.held[:, :, None], unbalanced, 0.0)
    reactions[structure.springs > 0] = -in_springs
    displacements = np.where(structure.idle[:, :, None], np.nan, movements.reshape(reactions.shape))
    sign = np.array([[1.0], [-1.0]])
    return Solution(moment, across * sign, -along * sign, reactions, displacements)


def _refuse_stretch(structure: Structure, loading: Loading, leftover: Floats) -> None:
    stretched = np.abs(leftover) > _NO_STRETCH * largest(loading.settlements[:, :2], loading.free_stretch)
    names = [name for name, flags in zip(structure.frame.members, stretched, strict=True) if flags.any()]
    if names:
        cause = f"A settlement or a change of temperature would have to stretch or shorten {', '.join(names)}."
        mend = "Give every member E and an area A, so that the force locked in can be found."
        raise InputError(Fault(cause, mend, structure.frame.source, "loads"))
