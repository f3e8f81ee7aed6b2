"""Forces and movements of a frame under several load sets."""

from dataclasses import dataclass

from calcreport.stiffness.arrays import Floats


@dataclass(frozen=True, eq=False)
class Solution:
    """Members and joints are in the frame's order, and the last axis runs over the load sets.

    `end_moments`, `shears` and `axials` are (member, start or end, set). An end moment is what the joint applies to the
    member, anticlockwise. Shear (dM/dx) and axial force (tension positive) are taken just inside the member.

    `reactions` and `displacements` are (joint, x or y or rz, set). Reactions act on the structure and include springs.
    A rotation is NaN where every member is hinged and no support holds or springs the joint against turning.
    """

    end_moments: Floats
    shears: Floats
    axials: Floats
    reactions: Floats
    displacements: Floats
