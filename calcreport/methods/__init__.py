"""The hand methods, each a short recipe over the stages. None of them knows the stiffness solve."""

from collections.abc import Callable
from dataclasses import dataclass

from calcreport.methods import cantilever, cross, kani, pool
from calcreport.methods.task import Outcome, Task
from calcreport.model import Method


@dataclass(frozen=True)
class HandMethod:
    """`require_fit` and `run` raise Misfit with the reason. The first does no iteration."""

    require_fit: Callable[[Task], object]
    run: Callable[[Task], Outcome]


HAND_METHODS: dict[Method, HandMethod] = {
    "cross": HandMethod(cross.require_fit, cross.run),
    "kani": HandMethod(kani.require_fit, kani.run),
    "cantilever": HandMethod(cantilever.require_fit, cantilever.run),
    "pool": HandMethod(pool.require_fit, pool.run),
}

TITLES: dict[Method, str] = {
    "cross": "Cross’s moment distribution",
    "kani": "Kani’s method",
    "cantilever": "cantilever moment distribution",
    "pool": "Pool’s shortcuts",
    "stiffness": "the direct stiffness method",
}
