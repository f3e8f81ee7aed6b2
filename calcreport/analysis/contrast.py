"""Stiffnesses so far apart that the arithmetic of a hand method cannot hold both."""

import numpy as np

from calcreport.errors import Fault, InputError
from calcreport.stages.skeleton import Skeleton
from calcreport.working.numbers import significant

# Sixteen digits, less these nine, barely leave the six that verification asks for.
_MOST_CONTRAST = 1e9


def blame_contrast(skeleton: Skeleton) -> None:
    """For a solve that has failed: refuses the frame where its stiffnesses explain that, and otherwise does nothing."""
    sliding = 12 * skeleton.K / skeleton.length**2
    parts = [(k, f"member {name}") for k, name in zip(sliding, skeleton.members, strict=True)]
    springs = skeleton.springs / np.array([1.0, 1.0, skeleton.length.max() ** 2])
    parts += [(springs[joint, way], f"the spring at {skeleton.joints[joint]}") for joint, way in np.argwhere(springs)]
    (least, softest), (most, stiffest) = min(parts), max(parts)
    if most > _MOST_CONTRAST * least:
        cause = (
            f"The stiffnesses are too far apart to be worked together: {stiffest} is "
            f"{significant(most / least, 1)} times as stiff as {softest}, and round-off spoils the result."
        )
        mend = 'Check their sizes and units, bring them closer, or use method = "stiffness" with axial = "elastic".'
        raise InputError(Fault(cause, mend, skeleton.frame.source, "members"))
