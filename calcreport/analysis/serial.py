"""The results as JSON: kN, m and rad at full precision, with moments and rotations anticlockwise positive."""

import json
import math
from typing import Any

from calcreport.analysis.envelope import Envelope
from calcreport.analysis.limits import Utilisation
from calcreport.analysis.patterns import Bound
from calcreport.analysis.results import FrameResults, ProjectResults
from calcreport.stages.arrays import Floats
from calcreport.stages.curves import Peaks

FORMAT = 1
Json = dict[str, Any]


def to_dict(results: ProjectResults) -> Json:
    return {"format": FORMAT, "frames": {name: _frame(frame) for name, frame in results.frames.items()}}


def to_json(tree: Json) -> str:
    """On one line and in ASCII, which every terminal and pipe carries unchanged."""
    return json.dumps(tree, allow_nan=False, check_circular=False) + "\n"


def _frame(results: FrameResults) -> Json:
    frame = results.frame
    return {
        "method": results.method,
        "cases": {name: _result(results, n) for n, name in enumerate(frame.cases)},
        "combinations": {name: _result(results, n) for n, name in enumerate(frame.combinations, len(frame.cases))},
        "envelope": results.envelope and _envelope(results.envelope),
        "limits": [_utilisation(check) for check in results.utilisations],
        "warnings": list(results.warnings),
    }


def _plain(values: Floats) -> Any:
    """As lists of floats, with no negative zero."""
    return (values + 0.0).tolist()


def _peaks(peaks: Peaks, n: int) -> list[Json]:
    return [
        {"value": value, "at": at} for value, at in zip(_plain(peaks.value[:, n]), _plain(peaks.at[:, n]), strict=True)
    ]


def _result(results: FrameResults, n: int) -> Json:
    frame, reported, verification = results.frame, results.reported, results.verification
    reactions = dict(zip(frame.joints, _plain(reported.forces.reactions[:, :, n]), strict=True))
    return {
        "members": _members(results, n),
        "reactions": {joint: dict(zip(("fx", "fy", "mz"), reactions[joint], strict=True)) for joint in frame.supports},
        "displacements": None if frame.relative else _displacements(results, n),
        "verification": {"passed": verification.passed[n], "difference": float(verification.difference[n])},
    }


def _members(results: FrameResults, n: int) -> Json:
    frame, reported, forces = results.frame, results.reported, results.reported.forces
    ends = [(member.start.name, member.end.name) for member in frame.members.values()]

    def by_end(values: Floats) -> list[Json]:
        return [{i: a, j: b} for (i, j), (a, b) in zip(ends, _plain(values[:, n].reshape(-1, 2)), strict=True)]

    moments, shears, axials = map(by_end, (forces.moments, forces.shears, forces.axials))
    greatest, least = (_peaks(peaks, n) for peaks in reported.moment_peaks)
    deflections = [None] * len(ends) if frame.relative else _peaks(reported.deflections, n)
    rows = zip(frame.members, moments, shears, axials, greatest, least, deflections, strict=True)
    return {
        name: {"end_moments": m, "shear": v, "axial": t, "moment_max": high, "moment_min": low, "deflection": sag}
        for name, m, v, t, high, low, sag in rows
    }


def _displacements(results: FrameResults, n: int) -> Json:
    moved = zip(results.frame.joints, _plain(results.reported.displacements[:, :, n]), strict=True)
    return {joint: {"dx": dx, "dy": dy, "rz": None if math.isnan(rz) else rz} for joint, (dx, dy, rz) in moved}


def _envelope(envelope: Envelope) -> Json:
    rows = zip(envelope.sets.frame.members, _bound(envelope.moment.high), _bound(envelope.moment.low), strict=True)
    return {"members": {name: {"moment_max": most, "moment_min": least} for name, most, least in rows}}


def _bound(bound: Bound) -> list[Json]:
    rows = zip(_plain(bound.value), _plain(bound.at), bound.mix, strict=True)
    return [{"value": value, "at": at, "combination": bound.mixes[mix].name} for value, at, mix in rows]


def _utilisation(check: Utilisation) -> Json:
    return {
        "kind": check.kind,
        "members": list(check.members),
        "value": check.demand,
        "allowed": check.allowed,
        "utilisation": check.ratio,
        "combination": check.worst.combination,
        "passed": check.passed,
    }
