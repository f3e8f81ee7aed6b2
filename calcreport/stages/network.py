"""Stiffnesses, carry-over factors and distribution factors. A member is data here, so no kind of member is other code.

A node is a set of ends that turn together: the rigid ends at a joint, or one hinged end alone. A rotational spring is
one more end, which takes a share and carries nothing over.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from calcreport.model import Analysis
from calcreport.stages.arrays import Bools, Floats, Groups, Ints, ratio
from calcreport.stages.skeleton import Skeleton


@dataclass(frozen=True, eq=False)
class Network:
    """The ends that are worked: all of the frame's, or those of its left half. Springs come after the members' ends.

    By end: `source` is the frame's number for it, or −1 for a spring; `share` is ½ for a member that lies on the axis
    of a half frame; `far` is the end that it carries over to. `role` says why its stiffness is what it is: "held",
    "hinged", "symmetric", "antisymmetric", "sliding" or "pinned sliding" of its far end, or "simple", "overhang" or
    "spring" of itself. A simple end is released once, and then carries `release_carry` over.

    By node: `joint`; `couple_share` of the couple applied there; `free` where it is balanced; `order` of balancing.

    By end of the frame: its moment is `image_factor` times that of end `image`. `parity` is 0 for the whole frame, 1
    for a symmetric half and −1 for an antisymmetric one.
    """

    source: Ints
    share: Floats
    node: Ints
    far: Ints
    stiffness: Floats
    carry: Floats
    release_carry: Floats
    role: NDArray[np.str_]
    joint: Ints
    couple_share: Floats
    free: Bools
    order: Ints
    image: Ints
    image_factor: Floats
    parity: int = 0

    @cached_property
    def nodes(self) -> Groups:
        return Groups(self.node, len(self.joint))

    @cached_property
    def factors(self) -> Floats:
        return ratio(self.stiffness, self.nodes.sum(self.stiffness)[self.node]) * self.free[self.node]

    @property
    def simple(self) -> Bools:
        simple: Bools = self.role == "simple"
        return simple

    @property
    def balanced(self) -> Ints:
        """The free nodes, in the order in which they are taken."""
        return self.order[self.free[self.order]]

    @property
    def turn(self) -> Ints:
        """By end: the place of its node in the order of balancing."""
        return np.argsort(self.order)[self.node]

    def take(self, moments: Floats) -> Floats:
        """The moments on these ends, from those on the frame's."""
        return moments[self.source] * self.share[:, None]

    def take_couples(self, couples: Floats) -> Floats:
        return couples[self.joint] * self.couple_share[:, None]

    def take_chords(self, psi: Floats) -> Floats:
        """Each end's chord rotation, from the members'."""
        return psi[self.source // 2] * (self.source >= 0)[:, None]

    def give(self, moments: Floats) -> Floats:
        """The moments on the frame's ends, from those on these."""
        return moments[self.image] * self.image_factor[:, None]

    def chord_moments(self, psi: Floats) -> Floats:
        """The fixed-end moments of chord rotations: −6EKψ, or −3EKψ beside a simple end."""
        own = self.take_chords(psi)
        return -self.stiffness[:, None] * (own + self.carry[:, None] * own[self.far])

    def release(self, fixed: Floats, couples: Floats) -> tuple[Floats, Floats]:
        """What brings each simple end to its final moment, and what that carries over."""
        released = (couples - self.nodes.sum(fixed))[self.node] * self.simple[:, None]
        return released, (released * self.release_carry[:, None])[self.far]

    def unbalanced(self, moments: Floats, couples: Floats) -> Floats:
        """What these end moments leave out of balance at each free node: (node, set)."""
        return (self.nodes.sum(moments) - couples) * self.free[:, None]

    def balance(self, unbalanced: Floats) -> tuple[Floats, Floats]:
        """What balances these moments at the nodes, and what that carries over: both (end, set)."""
        balancing = -self.factors[:, None] * unbalanced[self.node]
        return balancing, (self.carry[:, None] * balancing)[self.far]


def plain_network(skeleton: Skeleton, analysis: Analysis) -> Network:
    """Every member with stiffness 4EK and carry-over ½, and every hinged end as a node to be balanced."""
    count, joints = len(skeleton.joint_of), len(skeleton.joints)
    core = np.repeat(skeleton.core, 2)
    hinges, sprung = np.flatnonzero(core & skeleton.hinged), np.flatnonzero(skeleton.springs[:, 2])
    node = np.concatenate([skeleton.joint_of, sprung])
    node[hinges] = joints + np.arange(len(hinges))
    joint = np.concatenate([np.arange(joints), skeleton.joint_of[hinges]])
    stiffness = np.concatenate([4 * np.repeat(skeleton.K, 2) * core, skeleton.springs[sprung, 2]])
    free = np.bincount(node, stiffness, len(joint)) > 0
    free[:joints] &= ~skeleton.held[:, 2]
    rank = np.arange(joints)
    first = [skeleton.joint_index[name] for name in analysis.joint_order]
    rank[first] = np.arange(-len(first), 0)
    ends, nothing = np.arange(count), np.zeros(len(sprung))
    return Network(
        source=np.concatenate([ends, np.full(len(sprung), -1)]),
        share=np.concatenate([np.ones(count), nothing]),
        node=node,
        far=np.concatenate([ends ^ 1, count + np.arange(len(sprung))]),
        stiffness=stiffness,
        carry=np.concatenate([core / 2, nothing]),
        release_carry=np.zeros(len(node)),
        role=np.concatenate([np.where(core, "held", "overhang"), np.full(len(sprung), "spring")]),
        joint=joint,
        couple_share=(np.arange(len(joint)) < joints).astype(float),
        free=free,
        order=np.argsort(rank[joint], kind="stable"),
        image=ends,
        image_factor=np.ones(count),
    )


def with_simple_ends(network: Network) -> Network:
    """An end that is alone in resisting its node is released once and for all, which softens the member's other end."""
    stiff = network.stiffness > 0
    alone = network.free & (network.nodes.sum(stiff.astype(float)) == 1)
    simple = stiff & alone[network.node] & (network.source >= 0)
    beside = simple[network.far] & ~simple
    softened = network.stiffness * (1 - network.carry * network.carry[network.far])
    free = network.free.copy()
    free[network.node[simple]] = False
    softer = np.where(network.role == "sliding", "pinned sliding", "hinged")
    return replace(
        network,
        stiffness=np.select([simple, beside], [0.0, softened], network.stiffness),
        carry=network.carry * ~(simple | beside),
        release_carry=network.carry * (simple & ~simple[network.far]),
        role=np.where(simple, "simple", np.where(beside, softer, network.role)),
        free=free,
    )


def as_chosen(network: Network, analysis: Analysis) -> Network:
    return with_simple_ends(network) if analysis.hinged_ends == "modified" else network
