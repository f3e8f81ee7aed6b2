"""Sway by superposition: restraint forces, one distribution for each mode, and the mix that needs no restraint."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calcreport.model import Analysis
from calcreport.stages.arrays import Floats, largest
from calcreport.stages.distribution import Run, distribute
from calcreport.stages.misfit import RoundOff
from calcreport.stages.modes import Modes
from calcreport.stages.network import Network
from calcreport.stages.skeleton import Skeleton

# The arbitrary sway of a mode that only springs resist, in metres.
_SPRUNG_SWAY = 0.01


def restraint_forces(modes: Modes, forces: Floats, moments: Floats) -> Floats:
    """By virtual work, R = −(W + Σ (M_ij + M_ji) ψ): what each restraint applies to the frame, as (mode, set)."""
    return -(modes.work(forces) + modes.psi.T @ (moments[::2] + moments[1::2]))


@dataclass(frozen=True, eq=False)
class Sways:
    """Each mode is moved by its `delta`. `moments` is (end, mode), and `forces` is (restraint, mode)."""

    modes: Modes
    delta: Floats
    runs: tuple[Run, ...]
    moments: Floats
    forces: Floats

    def factors(self, restraint: Floats) -> Floats:
        """The k of R₀ + Σ k R = 0, as (mode, set)."""
        try:
            return np.asarray(np.linalg.solve(self.forces, -restraint), dtype=float)
        except np.linalg.LinAlgError:
            raise RoundOff("its sway equations are lost in round-off") from None

    def translations(self, factors: Floats) -> Floats:
        return (self.modes.shapes * self.delta) @ factors


def distribute_sways(
    skeleton: Skeleton,
    modes: Modes,
    networks: Mapping[int, Network],
    parities: Sequence[int],
    analysis: Analysis,
    arbitrary: float,
) -> Sways:
    """Each mode is worked on the network of its parity, moved so that its largest fixed-end moment is `arbitrary`."""
    delta, moments = np.zeros(len(modes)), np.zeros((len(skeleton.joint_of), len(modes)))
    runs: dict[int, Run] = {}
    for parity in set(parities):
        network, chosen = networks[parity], np.flatnonzero(np.equal(parities, parity))
        unit = network.chord_moments(modes.psi[:, chosen])
        size = largest(unit)
        delta[chosen] = np.divide(arbitrary, size, out=np.full(len(chosen), _SPRUNG_SWAY), where=size > 0)
        couples = np.zeros((len(network.joint), len(chosen)))
        distribution = distribute(network, unit * delta[chosen], couples, analysis, len(chosen))
        moments[:, chosen] = network.give(distribution.moments)
        runs |= {int(mode): Run(distribution, n) for n, mode in enumerate(chosen)}
    forces = restraint_forces(modes, skeleton.spring_forces(modes.shapes) * delta, moments)
    return Sways(modes, delta, tuple(runs[mode] for mode in range(len(modes))), moments, forces)
