"""The load sets that are solved, and the recipes by which combinations are mixed from them."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from calcreport.errors import Fault, InputError
from calcreport.model import Frame, Load, place_of
from calcreport.stages.arrays import Floats

# Members times load sets and combinations. It bounds the memory of a solve at a few gigabytes.
MOST_RESULTS = 2_500_000


class Part(NamedTuple):
    """The loads of a patterned case on one member or one joint, which are on or off together."""

    case: str
    on: Literal["joint", "member"]
    name: str


@dataclass(frozen=True, eq=False)
class Mix:
    """A combination as a factor on each load set. The `optional` factors are on parts, each of which may be off."""

    name: str
    fixed: Floats
    optional: Floats


@dataclass(frozen=True, eq=False)
class LoadSets:
    """The cases, then the parts of those patterned cases that are in a combination."""

    frame: Frame
    cases: tuple[str, ...]
    parts: tuple[Part, ...]
    loads: tuple[tuple[Load, ...], ...]

    @cached_property
    def case_of(self) -> tuple[str, ...]:
        return self.cases + tuple(part.case for part in self.parts)

    @property
    def reported(self) -> Floats:
        """(set, case or combination): each case alone, then each combination with its patterned cases fully loaded."""
        weights = np.zeros((len(self.loads), len(self.cases) + len(self.frame.combinations)))
        factors = [[c.factors.get(case, 0.0) for c in self.frame.combinations.values()] for case in self.cases]
        weights[: len(self.cases)] = np.hstack([np.eye(len(self.cases)), factors])
        return weights

    def mixes(self, kind: Literal["strength", "service"]) -> tuple[Mix, ...]:
        is_part = np.arange(len(self.loads)) >= len(self.cases)
        whole = np.array([not self.frame.cases[case].pattern for case in self.case_of])
        mixes = []
        for combination in self.frame.combinations.values():
            if combination.kind == kind:
                factors = np.array([combination.factors.get(case, 0.0) for case in self.case_of])
                mixes.append(Mix(combination.name, factors * whole, factors * is_part))
        return tuple(mixes)

    def unfactored(self) -> tuple[Mix, ...]:
        """Each case on its own."""
        alone = np.eye(len(self.cases), len(self.loads))
        return tuple(Mix(case, row, 0 * row) for case, row in zip(self.cases, alone, strict=True))


def load_sets_of(frame: Frame) -> LoadSets:
    combined = frame.combined_cases
    parts: defaultdict[Part, list[Load]] = defaultdict(list)
    for case in frame.cases.values():
        if case.pattern and case.name in combined:
            for load in case.loads:
                parts[Part(case.name, *place_of(load))].append(load)
    loads = (*(case.loads for case in frame.cases.values()), *map(tuple, parts.values()))
    if len(frame.members) * (len(loads) + len(frame.combinations)) > MOST_RESULTS:
        cause = (
            f"{len(frame.members):,} members under {len(frame.cases)} cases, {len(parts):,} patterned loads and "
            f"{len(frame.combinations)} combinations pass the limit of {MOST_RESULTS:,} sets of member forces."
        )
        raise InputError(Fault(cause, "Pattern fewer members, or split the frame.", frame.source, "cases"))
    return LoadSets(frame, tuple(frame.cases), tuple(parts), loads)
