"""The members drawn apart, with the forces on their ends."""

from functools import partial

import numpy as np

from calcreport import figures
from calcreport.analysis import FrameResults
from calcreport.figures import EndActions
from calcreport.figures.records import Axis
from calcreport.model import Load
from calcreport.report.diagrams import in_least_room
from calcreport.report.document import Block, Figure
from calcreport.report.style import Style
from calcreport.stages.statics import Forces


def free_body(
    results: FrameResults,
    loads: tuple[Load, ...],
    forces: Forces,
    load_set: int,
    style: Style,
    caption: str,
    restraints: tuple[tuple[str, Axis, float], ...] = (),
) -> list[Block]:
    """The members drawn apart, where the frame is small enough for that to be read."""
    skeleton, outward = results.skeleton, np.tile([1.0, -1.0], len(results.skeleton.members))
    moments, shears, axials = (values[:, load_set] for values in (forces.moments, forces.shears, forces.axials))
    actions = {
        skeleton.end(end): EndActions(*values)
        for end, values in enumerate(zip(moments, shears * outward, -axials * outward, strict=True))
    }
    drawing = in_least_room(partial(figures.free_bodies, results.frame, loads, actions, style.units, restraints))
    return [Figure(drawing, caption)] if drawing else []
