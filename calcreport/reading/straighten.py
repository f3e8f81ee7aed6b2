"""A rounded coordinate must not become a support: a slight kink between two pins would turn a beam into an arch.

Members that carry on through a joint, all but straight, make up a run. The joints inside a run move squarely onto the
line between its ends. A joint inside two runs moves to where they cross.
"""

import math
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from calcreport.model import Joint
from calcreport.wording import listed

ROUNDING = 1 / 5000
NOISE = 1e-9
_PASSES = 4
_SWEEPS = 200
_SHALLOWEST_CROSSING = 0.1

Points = dict[str, complex]
Line = tuple[str, str]


def straighten(joints: Mapping[str, Joint], links: Iterable[Line]) -> tuple[dict[str, Joint], list[str]]:
    """The joints where they were meant to be, and sentences that say what was done. `links` are the members' ends."""
    typed = {name: complex(joint.x, joint.y) for name, joint in joints.items()}
    points = dict(typed)
    neighbours = defaultdict(list)
    for start, end in links:
        neighbours[start].append(end)
        neighbours[end].append(start)
    # Moving one joint can bring the next within reach of its own line.
    for _ in range(_PASSES):
        lines, curves = _lines(points, neighbours)
        if not _settle(points, lines):
            break
    moved = {name: Joint(name, p.real, p.imag) for name, p in points.items() if p != typed[name]}
    return {**joints, **moved}, [*_moves(typed, points, lines), *curves]


def _offset(point: complex, start: complex, end: complex) -> float:
    """How far the point is to the left of the line from start to end."""
    along = end - start
    return ((point - start) * along.conjugate()).imag / abs(along)


def _through(points: Points, name: str, around: list[str]) -> Iterator[Line]:
    """The pairs of neighbours between which the joint lies, to within rounding."""
    here = points[name]
    rays = sorted((math.atan2((ray := points[other] - here).imag, ray.real), other) for other in around)
    taken: set[str] = set()
    for angle, first in rays:
        if angle > 0.5:
            break
        beyond = bisect(rays, (angle + math.pi, ""))
        for opposite, second in rays[max(beyond - 1, 0) : beyond + 1]:
            if abs(opposite - angle - math.pi) < 0.1 and first not in taken and second not in taken:
                start, end = points[first], points[second]
                if abs(_offset(here, start, end)) < ROUNDING * abs(end - start):
                    taken.update((first, second))
                    yield first, second


def _runs(points: Points, neighbours: Mapping[str, list[str]]) -> Iterator[list[str]]:
    onward: dict[Line, str] = {}
    for name, around in neighbours.items():
        for first, second in _through(points, name, around):
            onward[first, name], onward[second, name] = second, first
    for start, second in onward:
        if (second, start) not in onward:
            run = [start, second]
            while (run[-2], run[-1]) in onward:
                run.append(onward[run[-2], run[-1]])
            if start < run[-1]:
                yield run


def _lines(points: Points, neighbours: Mapping[str, list[str]]) -> tuple[dict[str, list[Line]], list[str]]:
    """The lines on which each joint belongs, level and plumb ones first, and a sentence for each curved run."""
    lines, curves = defaultdict(list), []
    for first, *inside, last in sorted(_runs(points, neighbours), key=lambda run: _slope(points, run)):
        start, end = points[first], points[last]
        if start != end and all(abs(_offset(points[n], start, end)) < ROUNDING * abs(end - start) for n in inside):
            for name in inside:
                lines[name].append((first, last))
        else:
            curves.append(
                f"The joints from {first} to {last} lie on a very shallow curve, and were left as typed. "
                "If a straight line was meant, give their coordinates more digits."
            )
    return lines, curves


def _slope(points: Points, run: list[str]) -> float:
    along = points[run[-1]] - points[run[0]]
    return abs(along.real * along.imag) / (abs(along) ** 2 or 1.0)


def _settle(points: Points, lines: Mapping[str, list[Line]]) -> bool:
    """Move the joints onto their lines, and say whether any moved. One run may end inside another, hence the sweeps."""
    for sweep in range(_SWEEPS):
        moved = False
        for name, own in lines.items():
            point = _on_lines(points[name], [(points[start], points[end]) for start, end in own[:2]])
            if point != points[name]:
                points[name], moved = point, True
        if not moved:
            return sweep > 0
    return True


def _on_lines(point: complex, lines: list[tuple[complex, complex]]) -> complex:
    """Squarely onto the first line, then along it to the second."""
    way = None
    for start, end in lines:
        along = (end - start) / abs(end - start)
        way = way or along * 1j
        offset, crossing = _offset(point, start, end), (way * along.conjugate()).imag
        if abs(offset) > 8 * math.ulp(max(abs(start), abs(end))) and abs(crossing) > _SHALLOWEST_CROSSING:
            point -= way * (offset / crossing)
        way = along
    return point


def _moves(typed: Points, points: Points, lines: Mapping[str, list[Line]]) -> Iterator[str]:
    moves = defaultdict(list)
    for name, own in lines.items():
        spans = [(points[start], points[end]) for start, end in own]
        distance = abs(points[name] - typed[name])
        if distance > NOISE * abs(spans[0][1] - spans[0][0]):
            furthest = max(range(len(own)), key=lambda k: abs(_offset(typed[name], *spans[k])))
            moves[own[furthest]].append(f"{name} ({distance * 1000:.2g} mm)")
        for (first, last), (start, end) in zip(own, spans, strict=True):
            if abs(_offset(points[name], start, end)) > NOISE * abs(end - start):
                yield (
                    f"Joint {name} is just off the line from {first} to {last}, and cannot move onto it without "
                    "leaving another. Give the coordinates more digits."
                )
    for (first, last), names in moves.items():
        subject = f"Joint {names[0]} was" if len(names) == 1 else f"Joints {listed(names)} were"
        yield f"{subject} moved onto the straight line from {first} to {last}: so small a kink is taken for rounding."
