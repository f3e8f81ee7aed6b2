"""Believable things to draw on any frame. Only their shapes matter here."""

from functools import partial

import numpy as np

from calcreport import figures
from calcreport.figures import EndActions, EndColumn, KaniEnd, KaniSway, Trace
from calcreport.model import JointForce, LineLoad
from calcreport.stiffness import Problem
from calcreport.units import SYSTEMS
from tests.random_frames import PIN, frame_of

SI = SYSTEMS["SI"]
SHARES = np.linspace(0, 1, 21)


def ends_of(frame):
    return [(name, joint.name) for name, member in frame.members.items() for joint in (member.start, member.end)]


def traces(frame, solution, kind):
    """Curves that have the solution's end values and end slopes."""
    found = {}
    for n, (name, member) in enumerate(frame.members.items()):
        shears = solution.shears[n, :, 0]
        if kind == "moment":
            values = _cubic(solution.end_moments[n, :, 0] * (-1, 1), shears * member.length)
        else:
            values = np.interp(SHARES, (0, 1), shears if kind == "shear" else solution.axials[n, :, 0])
        peaks = [] if np.ptp(values) < 1e-9 else [int(values.argmax()), int(values.argmin())]
        found[name] = [Trace(SHARES * member.length, values, [0, *peaks, 20])]
    return found


def shapes(frame, solution):
    moves = dict(zip(frame.joints, np.nan_to_num(solution.displacements[:, :, 0]), strict=True))
    found = {}
    for name, member in frame.members.items():
        start, end = complex(member.start.x, member.start.y), complex(member.end.x, member.end.y)
        along, both = (end - start) / member.length, np.array([moves[member.start.name], moves[member.end.name]])
        local = (both[:, 0] + 1j * both[:, 1]) / along
        move = (np.interp(SHARES, (0, 1), local.real) + 1j * _cubic(local.imag, both[:, 2] * member.length)) * along
        place = start + (end - start) * SHARES
        found[name] = np.column_stack((place.real, place.imag, move.real, move.imag))
    return found


def actions(frame, solution):
    signs = np.array([1, -1])
    columns = (solution.end_moments[:, :, 0], solution.shears[:, :, 0] * signs, solution.axials[:, :, 0] * -signs)
    return dict(zip(ends_of(frame), map(EndActions, *(column.ravel() for column in columns)), strict=True))


def painters(frame, units=SI):
    """A call for each kind of figure, which takes the room."""
    loads = next(iter(frame.cases.values())).loads
    solution = Problem(frame, [loads]).solve()
    top = max(frame.joints.values(), key=lambda joint: (joint.y, joint.x))
    movements = {name: (1.0, 0.0) for name, joint in frame.joints.items() if joint.y == top.y}
    ends, entries = ends_of(frame), ["−26.67", "13.33", "−4.44", "2.22", "−0.37"]
    turning = [name for name in frame.joints if not (name in frame.supports and frame.supports[name].rz)]
    columns = [name for name, member in frame.members.items() if member.start.x == member.end.x]
    xs = [joint.x for joint in frame.joints.values()]
    calls = {
        "geometry": (figures.geometry, units),
        "loading": (figures.loading, loads, units),
        **{k: (figures.diagram, k, traces(frame, solution, k), units) for k in ("moment", "shear", "axial")},
        "deflected": (figures.deflected, shapes(frame, solution), units, [(ends[-1][0], 10, "12.3 mm")]),
        "sway": (figures.sway_mode, movements, [(top.name, "x", "R1")], (top.name, "x")),
        "half": (figures.half_frame, (min(xs) + max(xs)) / 2, len(xs) % 2 == 0),
        "cross": (figures.cross_on_frame, dict.fromkeys(ends, EndColumn("0.500", entries, "−15.93"))),
        "kani": (
            figures.kani_on_frame,
            dict.fromkeys(turning, "−26.67"),
            {
                end: KaniEnd("−0.250", "26.67", entries[:4]) if end[1] in turning else KaniEnd("", "0", ())
                for end in ends
            },
            dict.fromkeys(columns, KaniSway("−0.750", entries[:4])),
        ),
        "bodies": (figures.free_bodies, loads, actions(frame, solution), units, [(top.name, "x", -3.2)]),
    }
    return {name: partial(draw, frame, *arguments) for name, (draw, *arguments) in calls.items()}


def _cubic(ends, slopes):
    t = SHARES
    return (1 - t) ** 2 * ((1 + 2 * t) * ends[0] + t * slopes[0]) + t**2 * ((3 - 2 * t) * ends[1] + (t - 1) * slopes[1])


def gable():
    points = {"A": (0, 0), "B": (0, 5), "C": (8, 8), "D": (16, 5), "E": (16, 0)}
    loads = [JointForce("W", "B", 10, "right"), LineLoad("W", "BC", 8, 8, 0, 8)]
    return frame_of(points, ["AB", "BC", "CD", "DE"], {"A": PIN, "E": PIN}, loads)
