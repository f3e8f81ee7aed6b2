"""A frame and its load sets, prepared once for any number of solves and checks."""

from collections.abc import Sequence

from calcreport.errors import Fault, InputError
from calcreport.model import Frame, Load
from calcreport.stiffness.analyses import solve_elastic, solve_rigid
from calcreport.stiffness.arrays import Floats
from calcreport.stiffness.compatibility import misfit
from calcreport.stiffness.equilibrium import Balance, balance
from calcreport.stiffness.fixed_ends import fixed_end_actions, scales
from calcreport.stiffness.loading import resolve
from calcreport.stiffness.solution import Solution
from calcreport.stiffness.structure import Structure


class Problem:
    """The frame must be stable. Every result has a last axis that runs over the load sets.

    `force_scale` and `moment_scale` are the largest load effect or fixed-end action of each set, settlement and
    temperature included: something to judge a difference by when the results themselves are zero.
    """

    def __init__(self, frame: Frame, load_sets: Sequence[Sequence[Load]]) -> None:
        self._structure = Structure.of(frame)
        self._loading = resolve(self._structure, load_sets)
        self._fixed = fixed_end_actions(self._structure, self._loading)
        self.force_scale, self.moment_scale = scales(self._structure, self._loading)

    def solve(self, *, elastic: bool = False) -> Solution:
        """Members keep their length under force, unless `elastic`."""
        self._require_couples_resisted()
        if elastic:
            self._require_areas()
        return (solve_elastic if elastic else solve_rigid)(self._structure, self._loading, self._fixed)

    def equilibrium(self, solution: Solution) -> Balance:
        """Holds anyone's forces against the loads. The displacements are not read."""
        return balance(self._structure, self._loading, solution, self.force_scale, self.moment_scale)

    def compatibility(self, solution: Solution) -> Floats:
        """How badly an elastic solution's forces and movements fit together, as a share of the largest movement."""
        self._require_areas()
        return misfit(self._structure, self._loading, solution, self.moment_scale)

    def _require_areas(self) -> None:
        frame = self._structure.frame
        if not frame.has_areas:
            cause = "Members can shorten only when every one has a real E and an area A."
            raise InputError(Fault(cause, 'Give them, or use axial = "rigid".', frame.source, "analysis.axial"))

    def _require_couples_resisted(self) -> None:
        frame = self._structure.frame
        spinning = (self._structure.idle & self._loading.at_joints.any(axis=2))[:, 2]
        if spinning.any():
            names = ", ".join(name for name, spins in zip(frame.joints, spinning, strict=True) if spins)
            cause = f"Nothing resists the moment at {names}, where every member is hinged."
            raise InputError(Fault(cause, "Put it on a member, or remove one hinge.", frame.source, "loads"))
