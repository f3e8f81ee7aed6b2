"""The complete results of a frame, and of a project."""

from collections.abc import Mapping
from dataclasses import dataclass

from calcreport.analysis.envelope import Envelope
from calcreport.analysis.limits import Utilisation
from calcreport.analysis.load_sets import LoadSets
from calcreport.analysis.response import Response
from calcreport.analysis.shortening import Shortening
from calcreport.analysis.verification import Verification
from calcreport.methods.task import Outcome, Task
from calcreport.model import Frame, Method, Project
from calcreport.stages.skeleton import Skeleton


@dataclass(frozen=True, eq=False)
class FrameResults:
    """The sets of `reported` are the cases, then the combinations with patterned cases fully loaded: `names`.

    `outcome` is the hand method's working, and None for the stiffness method. `envelope` is over the strength
    combinations and `service` over the service ones. `governing` is the first of those, or without it the range over
    the cases taken singly. `shortening` is None without areas, and where members shorten already.
    """

    task: Task
    sets: LoadSets
    outcome: Outcome | None
    reported: Response
    verification: Verification
    envelope: Envelope | None
    service: Envelope | None
    governing: Envelope
    utilisations: tuple[Utilisation, ...]
    shortening: Shortening | None
    warnings: tuple[str, ...] = ()

    @property
    def skeleton(self) -> Skeleton:
        return self.task.structure.skeleton

    @property
    def frame(self) -> Frame:
        return self.skeleton.frame

    @property
    def method(self) -> Method:
        return self.frame.analysis.method

    @property
    def names(self) -> tuple[str, ...]:
        return self.frame.set_names

    @property
    def verified(self) -> bool:
        return all(self.verification.passed)

    @property
    def exceeded(self) -> tuple[Utilisation, ...]:
        return tuple(check for check in self.utilisations if not check.passed)


@dataclass(frozen=True, eq=False)
class ProjectResults:
    """`method` is the one that was asked for in place of the files' own, if any."""

    project: Project
    frames: Mapping[str, FrameResults]
    method: Method | None = None

    @property
    def verified(self) -> bool:
        return all(frame.verified for frame in self.frames.values())

    @property
    def passed(self) -> bool:
        return self.verified and not any(frame.exceeded for frame in self.frames.values())
