"""Moment distribution: balance each joint in proportion to stiffness, carry over, and repeat."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from calcreport.model import Analysis
from calcreport.stages.arrays import Bools, Floats, Ints, largest
from calcreport.stages.network import Network
from calcreport.stages.progress import Progress

_CONVERGED = 1e-15

# Takes the unbalanced moments at the nodes. Returns those that one cycle balanced, and those that it left.
Cycle = Callable[[Floats], tuple[Floats, Floats]]


@dataclass(frozen=True, eq=False)
class Distribution:
    """`fixed`, `released`, `released_over` and `moments` are (end of the network, set); `couples` is (node, set).

    `unbalanced` is (cycle, node, set): what each node had when it was balanced, in the cycles that were kept.
    `changes` is (cycle, set): the largest of those as a share of `scale`, the largest starting moment.
    """

    network: Network
    sequential: bool
    fixed: Floats
    couples: Floats
    released: Floats
    released_over: Floats
    unbalanced: Floats
    changes: Floats
    scale: Floats
    cycles: Ints
    moments: Floats

    def steps(self, load_set: int) -> Iterator[tuple[Floats, Floats]]:
        """For each cycle that was kept, the moments balanced and the moments carried over, by end."""
        last = self.cycles[load_set]
        for cycle, unbalanced in enumerate(self.unbalanced[:last], 1):
            balance, carried = self.network.balance(unbalanced[:, load_set, None])
            dropped = _would_unbalance(self.network, self.sequential) & (cycle == last)
            yield balance[:, 0], carried[:, 0] * ~dropped


@dataclass(frozen=True)
class Run:
    """One load set of a distribution: one table on the sheet."""

    distribution: Distribution
    load_set: int


def distribute(network: Network, fixed: Floats, couples: Floats, analysis: Analysis, shown: int) -> Distribution:
    """Keeps the cycles of the first `shown` sets. The last cycle carries over only where that unbalances no joint."""
    released, released_over = network.release(fixed, couples)
    start = fixed + released + released_over
    left = network.unbalanced(start, couples)
    scale = np.maximum(largest(start), largest(left))
    sequential = analysis.order == "sequential"
    cycle = _one_by_one(network) if sequential else _all_at_once(network)
    progress = Progress(analysis, _CONVERGED, len(left), len(scale), shown)
    total, last = np.zeros((2, *left.shape))
    while progress.running.any():
        unbalanced, left = cycle(left)
        total += unbalanced
        ending = progress.record(unbalanced, largest(unbalanced), scale)
        last[:, ending], left[:, ending] = unbalanced[:, ending], 0.0
    balance, carried = network.balance(total)
    _, carried_last = network.balance(last)
    dropped = carried_last * _would_unbalance(network, sequential)[:, None]
    return Distribution(
        network=network,
        sequential=sequential,
        fixed=fixed,
        couples=couples,
        released=released,
        released_over=released_over,
        unbalanced=progress.kept,
        changes=progress.changes,
        scale=scale,
        cycles=progress.cycles,
        moments=start + balance + carried - dropped,
    )


def _would_unbalance(network: Network, sequential: bool) -> Bools:
    """The ends whose joint has had its turn by the time a carry-over reaches them."""
    turn = network.turn
    return network.free[network.node] & ((turn <= turn[network.far]) | (not sequential))


def _arriving(network: Network) -> Floats:
    """What reaches each end of a free node, for each unit of unbalance at its far end's node."""
    return -(network.factors * network.carry)[network.far] * network.free[network.node]


def _all_at_once(network: Network) -> Cycle:
    carry_over = network.nodes.gathering(network.node[network.far], _arriving(network))
    return lambda unbalanced: (unbalanced, carry_over(unbalanced))


def _one_by_one(network: Network) -> Cycle:
    sent: defaultdict[int, defaultdict[int, float]] = defaultdict(lambda: defaultdict(float))
    for node, origin, share in zip(network.node, network.node[network.far], _arriving(network), strict=True):
        sent[origin][node] += share
    turns = [(n, np.array(list(sent[n])), np.array(list(sent[n].values()))[:, None]) for n in network.balanced]

    def cycle(left: Floats) -> tuple[Floats, Floats]:
        unbalanced = np.zeros_like(left)
        for node, neighbours, shares in turns:
            unbalanced[node], left[node] = left[node], 0.0
            left[neighbours] += shares * unbalanced[node]
        return unbalanced, left

    return cycle
