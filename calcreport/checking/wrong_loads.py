"""The analysis redone with a load left out, or set out from the wrong end of its member."""

import math
import operator
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from calcreport.checking.calculation import Calculation
from calcreport.checking.trials import Mistake, Trial
from calcreport.model import (
    Couple,
    Frame,
    JointCouple,
    JointForce,
    LineLoad,
    Load,
    PointLoad,
    SelfWeight,
    Settlement,
    Temperature,
    place_of,
)
from calcreport.report.style import Style
from calcreport.stages.arrays import Floats
from calcreport.wording import listed

_MOST_RESULTS = 200_000  # members times loads tried singly
_FEWEST_LOADS = 40


def wrong_loads(exact: Calculation, suspicion: Floats, style: Style) -> Iterator[Trial]:
    """Each load alone, and those that go together. `suspicion`, by joint, picks among the loads of a large frame."""
    frame = exact.frame
    factors = {loads[0].case: w for loads, w in zip(exact.load_sets, exact.weights[:, 0], strict=True) if loads}
    sets, changes, mistakes = list(exact.load_sets), [], []
    for group, name in _groups(exact, suspicion, style):
        factor, first = factors[group[0].case], len(sets)
        if len(factors) > 1 and not name.startswith("all of"):
            name += f" of case {group[0].case}"
        sets.append(group)
        changes.append({first: -factor})
        no_force = all(isinstance(load, Settlement | Temperature) for load in group)
        mistakes.append(Mistake("load_omitted", f"{name} left out", in_balance=no_force))
        mirrored = [_mirrored(frame, load) for load in group]
        if all(map(operator.ne, mirrored, group)):
            sets.append(mirrored)
            changes.append({first: -factor, first + 1: factor})
            mistakes.append(Mistake("load_mirrored", f"{name} set out from the other end of the member"))
    weights = np.zeros((len(sets), len(changes)))
    weights[: len(exact.load_sets)] = exact.weights
    for answer, change in enumerate(changes):
        weights[list(change), answer] = list(change.values())
    if mistakes:
        yield Trial(mistakes, Calculation.solved(exact.structure, sets, weights, elastic=exact.elastic))


def _groups(exact: Calculation, suspicion: Floats, style: Style) -> list[tuple[Sequence[Load], str]]:
    """Single loads; like loads in several places; all on one member; and the whole of a case in a combination."""
    frame, loads = exact.frame, [load for load_set in exact.load_sets for load in load_set]
    alike: defaultdict[Hashable, list[Load]] = defaultdict(list)
    together: defaultdict[Hashable, list[Load]] = defaultdict(list)
    for load in loads:
        alike[_likeness(frame, load)].append(load)
        together[load.case, place_of(load)].append(load)
    groups = [*([load] for load in loads), *(g for g in (*alike.values(), *together.values()) if len(g) > 1)]
    most = max(_FEWEST_LOADS, _MOST_RESULTS // len(frame.members))
    if len(groups) > most:
        groups = sorted(groups, key=lambda group: -max(_near(exact, load, suspicion) for load in group))[:most]
    named: list[tuple[Sequence[Load], str]] = [(group, _named(frame, group, style)) for group in groups]
    if len(exact.load_sets) > 1:
        named += [(load_set, f"all of case {load_set[0].case}") for load_set in exact.load_sets if len(load_set) > 1]
    return named


def _near(exact: Calculation, load: Load, suspicion: Floats) -> float:
    skeleton, (kind, name) = exact.skeleton, place_of(load)
    if kind == "joint":
        return float(suspicion[skeleton.joint_index[name]])
    return float(suspicion[skeleton.member_joints[skeleton.member_index[name]]].max())


def _likeness(frame: Frame, load: Load) -> Hashable:
    """All but where it acts, as one entry of the input would give it."""
    fields = {key: value for key, value in vars(load).items() if key not in ("member", "joint")}
    if isinstance(load, LineLoad) and _is_whole(frame, load):
        del fields["end"]
    return (type(load).__name__, *fields.values())


def _is_whole(frame: Frame, load: LineLoad) -> bool:
    return load.start == 0 and math.isclose(load.end, frame.members[load.member].length)


def _mirrored(frame: Frame, load: Load) -> Load:
    """With a and b exchanged. A load that is its own mirror image comes back unchanged."""
    if not isinstance(load, PointLoad | Couple | LineLoad):
        return load
    length = frame.members[load.member].length
    if not isinstance(load, LineLoad):
        return load if math.isclose(2 * load.at, length) else replace(load, at=max(0.0, length - load.at))
    if load.w1 == load.w2 and math.isclose(load.start + load.end, length):
        return load
    return replace(load, w1=load.w2, w2=load.w1, start=max(0.0, length - load.end), end=length - load.start)


def _named(frame: Frame, group: Sequence[Load], style: Style) -> str:
    load, names = group[0], list(dict.fromkeys(place_of(each)[1] for each in group))
    where = f"{'at' if place_of(load)[0] == 'joint' else 'on'} {listed(names, most=6)}"
    if len(names) < len(group):
        return f"all the loads {where}"
    match load:
        case JointForce():
            return f"the {style.words(abs(load.P), 'force')} load {where}"
        case JointCouple() | Couple():
            return f"the {style.words(abs(load.M), 'moment')} couple {where}"
        case PointLoad():
            return f"the {style.words(abs(load.P), 'force')} load {where} at {style.words(load.at, 'length')}"
        case LineLoad():
            sizes = " to ".join(style.words(abs(w), "line_load") for w in dict.fromkeys((load.w1, load.w2)))
            extent = f" from {style.words(load.start, 'length')} to {style.words(load.end, 'length')}"
            return f"the {sizes} load {where}" + ("" if _is_whole(frame, load) else extent)
        case Settlement():
            return f"the settlement {where}"
        case Temperature():
            return f"the change of temperature {where}"
        case SelfWeight():
            return f"the self-weight {where.replace('on', 'of', 1)}"
