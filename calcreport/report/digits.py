"""How many decimal places a case's results are printed to."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.report.style import Style
from calcreport.stages.arrays import largest


class Digits(NamedTuple):
    """Decimal places, the same in all that is printed about one case."""

    moment: int
    force: int
    movement: int
    rotation: int
    position: int


def digits_of(results: FrameResults, load_set: int | None, style: Style) -> Digits:
    """For one case or combination, or with None for a table that holds them all."""
    sizes = _sizes(results)
    moment, force, movement, rotation = sizes.max(axis=1) if load_set is None else sizes[:, load_set]
    return Digits(
        style.places(moment, "moment"),
        style.places(force, "force"),
        style.places(movement, "movement"),
        style.places(rotation, "rotation"),
        style.places(results.skeleton.length, "length"),
    )


@lru_cache(maxsize=1)
def _sizes(results: FrameResults) -> np.ndarray:
    """By kind and load set. Where the results are only round-off, the digits follow what went in."""
    reported, locked, reach = results.reported, results.task.locked, results.skeleton.length.max()
    forces, weights = reported.forces, np.abs(results.sets.reported)
    start = np.maximum(largest(locked.moments), largest(locked.loading.forces) * reach / 8) @ weights
    moment = np.maximum(*(largest(peaks.value) for peaks in reported.moment_peaks))
    moment = np.where(moment > 1e-4 * start, moment, start)
    # Axial forces gather down a frame, and must not cost the shears their digits.
    force = np.max([largest(forces.shears), largest(forces.axials) / 100, 0.1 * moment / reach], axis=0)
    moved = np.nan_to_num(reported.displacements)
    movement = np.maximum(largest(moved[:, :2]), largest(reported.deflections.value))
    movement = np.maximum(movement, 1e-4 * moment * reach / results.skeleton.K.max())
    return np.array([moment, force, movement, np.maximum(largest(moved[:, 2]), 0.1 * movement / reach)])
