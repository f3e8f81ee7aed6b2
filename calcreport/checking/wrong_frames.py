"""The analysis redone on a mistaken model: other supports, equal stiffnesses, or members that shorten."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from calcreport.checking.calculation import Calculation
from calcreport.checking.trials import Mistake, Trial
from calcreport.errors import InputError
from calcreport.model import Frame, Load, Settlement, Temperature
from calcreport.stages.arrays import Floats
from calcreport.stages.skeleton import skeleton_of
from calcreport.stages.span_loads import TURNS
from calcreport.stages.stability import require_stable
from calcreport.wording import listed, plural

_MOST_SUPPORTS = 12
_MOST_SECTIONS = 6


def wrong_supports(exact: Calculation, suspicion: Floats, turning: Mapping[str, bool]) -> Iterator[Trial]:
    """Each support alone, then all of one kind. `turning` says where the figures show a moment, or show none."""
    supports = {name: s for name, s in exact.frame.supports.items() if (s.x or s.y) and not s.krz}
    doubted = [name for name, support in supports.items() if turning.get(name) != support.rz]
    doubted.sort(key=lambda name: -suspicion[exact.skeleton.joint_index[name]])
    choices = [[name] for name in doubted[:_MOST_SUPPORTS]]
    for fixed in (True, False):
        alike = [name for name, s in supports.items() if name in doubted and s.rz == fixed and s.x and s.y]
        if len(alike) > 1:
            choices.append(alike)
    for names in choices:
        frame = exact.frame
        changed = {name: replace(supports[name], rz=not supports[name].rz) for name in names}
        kind = "fixed" if changed[names[0]].rz else "pinned"
        how = f"the {plural('support', len(names))} at {listed(names)} taken as {kind}"
        sets = [[load for load in loads if not _turns(load, names)] for loads in exact.load_sets]
        frame = replace(frame, supports={**frame.supports, **changed})
        yield from _redone(exact, frame, sets, Mistake("support_mistaken", how))


def equal_stiffnesses(exact: Calculation) -> Iterator[Trial]:
    """One EI for all members, or one I, or one EI/L."""
    members = list(exact.frame.members.values())
    EI, E = np.array([(member.section.EI, member.section.material.E) for member in members]).T
    ways = {"the same EI": np.ones(len(EI)), "the same stiffness EI/L": exact.skeleton.length}
    if np.ptp(E):
        ways["the same I"] = E
    # The common value drops out, unless something other than bending has a stiffness or imposes a movement.
    moved = any(isinstance(load, Settlement | Temperature) for loads in exact.load_sets for load in loads)
    absolute = moved or exact.elastic or exact.skeleton.springs.any()
    for words, shape in ways.items():
        values = list(dict.fromkeys((EI / shape).tolist()))
        for value in values[: _MOST_SECTIONS if absolute else 1] if len(values) > 1 else ():
            changed = {
                m.name: replace(m, section=replace(m.section, stiffness_factor=m.section.stiffness_factor * ratio))
                for m, ratio in zip(members, (value * shape / EI).tolist(), strict=True)
            }
            mistake = Mistake("equal_stiffness", f"{words} for every member", in_balance=True)
            yield from _redone(exact, replace(exact.frame, members=changed), exact.load_sets, mistake)


def axial_strain(exact: Calculation) -> Iterator[Trial]:
    """Whichever assumption the frame's own analysis does not make."""
    if exact.frame.has_areas:
        how = "members that keep their length" if exact.elastic else "members that shorten under axial force"
        other = Calculation.solved(exact.structure, exact.load_sets, exact.weights, elastic=not exact.elastic)
        yield Trial([Mistake("axial_strain", how, in_balance=True)], other)


def _turns(load: Load, joints: Sequence[str]) -> bool:
    return isinstance(load, Settlement) and load.joint in joints and load.direction in TURNS


def _redone(exact: Calculation, frame: Frame, sets: Sequence[Sequence[Load]], mistake: Mistake) -> list[Trial]:
    """Nothing, where the mistake would leave a mechanism. The joints sway as before: no member or prop has moved."""
    with suppress(InputError):
        structure = replace(exact.structure, skeleton=skeleton_of(frame))
        if (structure.skeleton.held < exact.skeleton.held).any():
            require_stable(structure.skeleton, structure.modes)
        return [Trial([mistake], Calculation.solved(structure, sets, exact.weights, elastic=exact.elastic))]
    return []
