"""Kani's rotation and displacement factors, in the general form that covers any sway mode."""

from dataclasses import dataclass

import numpy as np

from calcreport.stages.arrays import Floats, Ints
from calcreport.stages.modes import Modes
from calcreport.stages.network import Network
from calcreport.stages.skeleton import Skeleton


@dataclass(frozen=True, eq=False)
class Factors:
    """By end: `K` is EI/L times ¾ beside a simple end or ½ across the axis, and `rotation` is −½ K/ΣK.

    By mode: `chosen` is the member whose chord rotation is the `reference`, or −1 where only springs resist.
    By end and mode: `ratios` is ψ/ψ_ref; `C` is the same, but ⅔ of it beside a simple end; `displacement` is
    −(3/2) K C / Σ K C².

    By mode and mode: `sums` has Σ K C² on its diagonal, `springs` being the springs' part of it. `coupling` is what
    each other storey's bracket adds to this one's, through (2/3) Σ C M″. `portion` is ½ for a half frame.
    """

    network: Network
    modes: Modes
    portion: float
    K: Floats
    rotation: Floats
    chosen: Ints
    reference: Floats
    ratios: Floats
    C: Floats
    springs: Floats
    sums: Floats
    displacement: Floats
    coupling: Floats

    def rotation_contributions(self, brackets: Floats) -> Floats:
        """M′ as (end, set)."""
        return self.rotation[:, None] * brackets[self.network.node]

    def storeys(self, brackets: Floats) -> Floats:
        """The storeys' brackets among all of them."""
        return brackets[len(self.network.joint) :]

    def terms(self, brackets: Floats) -> tuple[Floats, Floats, Floats]:
        """2M′_ij, M′_ji and M″_ij, each as (end, set)."""
        own = self.rotation_contributions(brackets)
        far = (2 * self.network.carry[:, None] * own)[self.network.far]
        return 2 * own, far, self.displacement @ self.storeys(brackets)

    def drifts(self, brackets: Floats) -> Floats:
        """How far each mode has moved, from M″ = −6EKψ."""
        return self.storeys(brackets) / (4 * np.diag(self.sums) * self.reference)[:, None]


def factors_of(skeleton: Skeleton, network: Network, modes: Modes) -> Factors:
    portion = 0.5 if network.parity else 1.0
    K = network.stiffness / 4
    psi = network.take_chords(modes.psi)
    chosen = np.array([_chosen(skeleton, network, turning) for turning in psi.T], dtype=np.intp)
    reference = np.where(chosen >= 0, modes.psi[chosen, range(len(modes))], -1.0)
    ratios = psi / reference
    C = 2 * (ratios + network.carry[:, None] * ratios[network.far]) / 3 * (K > 0)[:, None]
    springs = portion * modes.work(-skeleton.spring_forces(modes.shapes)) / (12 * np.outer(reference, reference))
    sums = ratios.T @ (K[:, None] * C) / 2 + springs
    own = np.diag(sums)
    displacement, coupling = -1.5 * K[:, None] * C / own, -(sums - np.diag(own)) / own
    return Factors(
        network=network,
        modes=modes,
        portion=portion,
        K=K,
        rotation=-network.factors / 2,
        chosen=chosen,
        reference=reference,
        ratios=ratios,
        C=C,
        springs=springs,
        sums=sums,
        displacement=displacement,
        coupling=coupling,
    )


def _chosen(skeleton: Skeleton, network: Network, psi: Floats) -> int:
    """The first column that the mode bends, or else the member that it turns the most."""
    size, member = np.abs(psi) * (network.stiffness > 0), network.source // 2
    if not size.any():
        return -1
    columns = skeleton.columns[member] & (size > 0.1 * size.max())
    return int(member[columns.argmax() if columns.any() else size.argmax()])
