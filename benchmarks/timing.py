"""Times whole processes and calls. Rivals take turns, so that a busy moment on the machine hits both."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float = 0.0


Work = Callable[[], Cost]


def process(*command: object, status: int = 0) -> Work:
    def run() -> Cost:
        start = time.perf_counter()
        child = subprocess.Popen([*map(str, command)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, ending, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(ending)
        if child.returncode != status:
            raise subprocess.CalledProcessError(child.returncode, child.args)
        return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)

    return run


def call(function: Callable[[], object]) -> Work:
    def run() -> Cost:
        start = time.perf_counter()
        function()
        return Cost(time.perf_counter() - start)

    return run


def side_by_side(works: Sequence[Work], rounds: int) -> list[Cost]:
    """The median cost of each, after one round to warm up."""
    costs = [[work() for work in works] for _ in range(rounds + 1)][1:]
    return [Cost(*map(statistics.median, zip(*own, strict=True))) for own in zip(*costs, strict=True)]
