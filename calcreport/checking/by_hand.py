"""The hand calculation gone astray: without its sway correction, stopped too soon, or begun from wrong figures."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from calcreport.checking.calculation import Calculation
from calcreport.checking.trials import Mistake, Trial
from calcreport.methods import kani
from calcreport.methods.task import Task
from calcreport.model import Analysis
from calcreport.stages.arrays import Floats, Ints
from calcreport.stages.distribution import Distribution, distribute
from calcreport.stages.network import Network
from calcreport.stages.sway import restraint_forces
from calcreport.wording import counted

_CROSS_CYCLES = 6
_KANI_CYCLES = 12
_TO_THE_END = Analysis(stop_below=1e-9)
# A mistake, its end moments, and how far each mode has moved.
_Stop = tuple[Mistake, Floats, Floats]


def unfinished(exact: Calculation) -> Iterator[Trial]:
    working = _Working(exact)
    yield working.trial([*working.without_sway(), *working.cross(), *working.kani()])


def begun_from(exact: Calculation, extra: Floats, factors: dict[int, float], how: str) -> Trial:
    """With `extra` on the fixed-end moments, and other distribution `factors` at some ends.

    There are two answers, and two rows of `extra`: without the hinged-end modification, and with it.
    """
    working, stops = _Working(exact), []
    for network, added in zip(exact.networks, extra, strict=True):
        shares = network.factors.copy()
        shares[list(factors)] = np.abs(list(factors.values()))
        moments = working.distribute(network, _TO_THE_END, extra=added, shares=shares).moments
        stops.append((Mistake(None, how), *working.superposed(network.give(moments))))
    return working.trial(stops)


@dataclass(frozen=True, eq=False)
class _Working:
    """A distribution here has the loads with sway held in its first column, and a unit of each mode in the others."""

    exact: Calculation

    @cached_property
    def converged(self) -> Floats:
        network = self.exact.networks[1]
        return network.give(self.distribute(network, _TO_THE_END).moments)

    def trial(self, stops: list[_Stop]) -> Trial:
        mistakes, moments, amounts = zip(*stops, strict=True)
        further = np.column_stack(amounts) - self.superposed(self.converged)[1][:, None]
        return Trial(
            mistakes, self.exact.with_moments(np.column_stack(moments), self.exact.structure.modes.shapes @ further)
        )

    def without_sway(self) -> Iterator[_Stop]:
        sideways = np.array([restraint.axis == 0 for restraint in self.exact.structure.modes.restraints], dtype=bool)
        if len(sideways):
            yield Mistake("sway_omitted", "sway held"), self.converged[:, 0], np.zeros(len(sideways))
        if sideways.any() and not sideways.all():
            free = np.flatnonzero(~sideways)
            yield Mistake("sway_omitted", "sideways sway held"), *self.superposed(self.converged, free)

    def cross(self) -> Iterator[_Stop]:
        """The sway distributions stop with the other, or else are run to the end."""
        orders: tuple[Literal["simultaneous", "sequential"], ...] = ("simultaneous", "sequential")
        for network in self.networks:
            for order in orders if network.free.any() else ():
                distribution = self.distribute(network, Analysis(order=order, cycles=_CROSS_CYCLES))
                for cycles, moments in _stops(distribution):
                    manner = "all joints at once" if order == "simultaneous" else "joint by joint"
                    how = f"moment distribution ({manner}) stopped after {counted(cycles, 'cycle')}"
                    ways = [moments]
                    if moments.shape[1] > 1:
                        ways.append(np.column_stack([moments[:, 0], self.converged[:, 1:]]))
                    for columns in ways:
                        with suppress(np.linalg.LinAlgError):
                            yield Mistake("stopped_early", how, in_balance=True), *self.superposed(columns)

    def kani(self) -> Iterator[_Stop]:
        exact, cases = self.exact, ("",) * len(self.exact.load_sets)
        hinged_ends: tuple[Literal["balanced", "modified"], ...] = ("balanced", "modified")
        for hinged in hinged_ends[: len(self.networks)]:
            analysis = Analysis(joint_order=exact.frame.analysis.joint_order, hinged_ends=hinged, cycles=_KANI_CYCLES)
            iteration = kani.run(Task(exact.structure, exact.locked, analysis, cases)).iteration
            factors, brackets = iteration.factors, (iteration.kept @ exact.weights)[:, :, 0].T
            moments = factors.network.give(iteration.start @ exact.weights + sum(factors.terms(brackets)))
            amounts = exact.structure.modes.measure(factors.modes.shapes @ factors.drifts(brackets))
            for n in range(moments.shape[1]):
                how = f"Kani's iteration stopped after {counted(n + 1, 'cycle')}"
                yield Mistake("stopped_early", how, in_balance=True), moments[:, n], amounts[:, n]

    @property
    def networks(self) -> tuple[Network, ...]:
        plain, modified = self.exact.networks
        return (plain, modified) if modified.simple.any() else (plain,)

    def distribute(
        self, network: Network, analysis: Analysis, extra: Floats | float = 0.0, shares: Floats | None = None
    ) -> Distribution:
        """`shares` stand in for the distribution factors. The cycles are kept only of an iteration that is stopped."""
        exact = self.exact
        fixed = network.take(exact.locked.moments @ exact.weights + np.reshape(extra, (-1, 1)))
        fixed = np.hstack([fixed, network.chord_moments(exact.structure.modes.psi)])
        couples = np.zeros((len(network.joint), fixed.shape[1]))
        couples[:, :1] = network.take_couples(exact.loading.couples @ exact.weights)
        sharing = network if shares is None else replace(network, stiffness=shares)
        return distribute(sharing, fixed, couples, analysis, fixed.shape[1] if analysis.cycles else 0)

    @cached_property
    def _without_bending(self) -> Floats:
        """The restraint forces that the loads and the springs alone give, as (restraint, column)."""
        exact, modes = self.exact, self.exact.structure.modes
        springs = exact.skeleton.spring_forces(modes.shapes)
        forces = np.concatenate([exact.locked.forces @ exact.weights, springs], axis=2)
        return restraint_forces(modes, forces, np.zeros((len(exact.skeleton.joint_of), forces.shape[2])))

    def superposed(self, moments: Floats, free: Ints | None = None) -> tuple[Floats, Floats]:
        """The end moments once the `free` restraints, or all, are taken away, and how far each mode then moves."""
        forces = self._without_bending - self.exact.structure.modes.psi.T @ (moments[::2] + moments[1::2])
        amounts = np.zeros(len(forces))
        chosen = slice(None) if free is None else free
        amounts[chosen] = np.linalg.solve(forces[chosen, 1:][:, chosen], -forces[chosen, 0])
        return moments[:, 0] + moments[:, 1:] @ amounts, amounts


def _stops(distribution: Distribution) -> Iterator[tuple[int, Floats]]:
    """After each cycle, as hands end a table: on a balance, with its carry-over to fixed ends, or with all of it."""
    network = distribution.network
    moments, held = distribution.fixed + distribution.released + distribution.released_over, ~network.free[network.node]
    turn = network.turn
    # Joint by joint, a carry-over to a joint whose turn is still to come has been balanced already.
    ahead = (turn > turn[network.far]) & ~held & distribution.sequential
    for cycles, unbalanced in enumerate(distribution.unbalanced, 1):
        balance, carried = network.balance(unbalanced)
        for reached in (ahead | held, ahead, np.ones_like(held)):
            yield cycles, network.give(moments + balance + carried * reached[:, None])
        moments = moments + balance + carried
