"""All that depends on the frame and not on its loads."""

from dataclasses import dataclass

from calcreport.model import Frame
from calcreport.stages.modes import Modes, sway_modes
from calcreport.stages.skeleton import Skeleton, skeleton_of
from calcreport.stages.stability import require_stable
from calcreport.stages.truss import Truss


@dataclass(frozen=True, eq=False)
class Structure:
    skeleton: Skeleton
    modes: Modes
    truss: Truss


def structure_of(frame: Frame) -> Structure:
    """Refuses a mechanism."""
    skeleton = skeleton_of(frame)
    modes = sway_modes(skeleton)
    require_stable(skeleton, modes)
    return Structure(skeleton, modes, Truss(skeleton, modes))
