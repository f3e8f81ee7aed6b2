"""Warnings that only the results can give."""

from collections.abc import Iterator

import numpy as np

from calcreport.analysis.results import FrameResults
from calcreport.analysis.shortening import WARN_ABOVE
from calcreport.stages.arrays import largest, ratio
from calcreport.wording import abridged

# Beyond a member's length over these, small-deflection theory is in doubt, or more likely a unit is wrong.
_DEFLECTION, _CHORD = 100, 50
# Times the sum of the loads: the thrust of an arch that rises a fortieth of its span.
_THRUST = 5


def cautions(results: FrameResults) -> tuple[str, ...]:
    checks = (_stopped, _shortening, _thrust, _large_movements, _uplift, _idle_limits)
    return tuple(warning for check in checks for warning in check(results))


def _stopped(results: FrameResults) -> Iterator[str]:
    if results.outcome and results.frame.analysis.stops_early and not results.verified:
        yield "The iteration was stopped by the setting “cycles”, which is for study. Remove it to run to convergence."


def _shortening(results: FrameResults) -> Iterator[str]:
    if results.shortening and results.shortening.share.max() > WARN_ABOVE:
        case, share = results.names[results.shortening.share.argmax()], results.shortening.share.max()
        yield (
            f"Members are taken not to shorten. With their real areas, the moments of case {case} move by up to "
            f'{100 * share:.1f} % of its peak moment. Consider method = "stiffness" with axial = "elastic".'
        )


def _thrust(results: FrameResults) -> Iterator[str]:
    """Without areas the cost of rigid members cannot be measured, but a great axial force shows that it may be high."""
    if results.frame.has_areas:
        return
    cases, forces = len(results.frame.cases), results.reported.forces
    loads = results.task.locked.loading.total_force[:cases]
    scale = np.maximum(loads, largest(forces.shears[:, :cases]))
    times = ratio(np.abs(forces.axials[:, :cases]), scale * (loads > 0))
    end, case = np.unravel_index(times.argmax(), times.shape)
    if times[end, case] > _THRUST:
        yield (
            f"The axial force in {results.skeleton.members[end // 2]} is {times[end, case]:.0f} times the sum of the "
            f"loads of case {results.names[case]}. Members are taken not to shorten, which can put the moments far "
            "out. Give every member E and an area, and the run will measure by how much."
        )


def _large_movements(results: FrameResults) -> Iterator[str]:
    if results.frame.relative:
        return
    skeleton, reported = results.skeleton, results.reported
    kinds = [combination.kind for combination in results.frame.combinations.values()]
    unfactored = np.array([True] * len(results.frame.cases) + [kind == "service" for kind in kinds])
    bow = reported.deflections.value / skeleton.length[:, None]
    chord = np.abs(skeleton.chord_rotations(reported.displacements[:, :2]))
    for share, limit, words in ((bow, _DEFLECTION, "deflects"), (chord, _CHORD, "has one end move past the other")):
        member, load_set = np.unravel_index((share * unfactored).argmax(), share.shape)
        if (size := share[member, load_set]) > 1 / limit:
            how_far = f"1/{1 / size:.0f} of" if size < 0.2 else f"{size:.2g} times"
            yield (
                f"Member {skeleton.members[member]} {words} by {how_far} its length under {results.names[load_set]}. "
                "Check E, I and the loads: the analysis holds for small movements only."
            )


def _uplift(results: FrameResults) -> Iterator[str]:
    if results.envelope and (joints := results.envelope.uplift):
        names = abridged(results.skeleton.joints[joint] for joint in joints)
        yield f"Uplift at {names}: under a strength combination the support must hold the frame down."


def _idle_limits(results: FrameResults) -> Iterator[str]:
    frame, checked = results.frame, {check.kind for check in results.utilisations}
    if frame.limits.deflection and "deflection" not in checked:
        yield "The deflection limit checks nothing in this frame, which has no span."
    if frame.limits.drift and "drift" not in checked:
        yield "The drift limit checks nothing in this frame, which has no column."
    elif frame.limits.drift:
        held = {name for check in results.utilisations if check.kind == "drift" for name in check.members}
        skeleton = results.skeleton
        posts = [skeleton.members[each.member] for each in skeleton.overhangs if skeleton.stands_up(each)]
        if free := [name for name in posts if name not in held]:
            yield f"The drift limit is not held against {abridged(free)}: a post or a parapet is no storey."
    if not results.envelope and checked & {"moment", "shear"}:
        yield "There is no strength combination, so the capacities are held against each case alone, unfactored."
