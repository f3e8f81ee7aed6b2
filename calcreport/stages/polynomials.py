"""Many small polynomials. Coefficients run along the last axis, the constant first, for t from 0 to `length`."""

import numpy as np

from calcreport.stages.arrays import Floats

_HALVINGS = 22


def evaluate(coefficients: Floats, t: Floats) -> Floats:
    value = coefficients[..., -1] + np.zeros_like(t)
    for power in range(coefficients.shape[-1] - 2, -1, -1):
        value = value * t + coefficients[..., power]
    return value


def derivative(coefficients: Floats) -> Floats:
    return coefficients[..., 1:] * np.arange(1, coefficients.shape[-1])


def integral(coefficients: Floats) -> Floats:
    raised = coefficients / np.arange(1, coefficients.shape[-1] + 1)
    return np.concatenate([np.zeros_like(raised[..., :1]), raised], axis=-1)


def shifted(coefficients: Floats, by: Floats) -> Floats:
    """The same polynomials, with t measured from `by`."""
    moved = coefficients.copy()
    for settled in range(moved.shape[-1] - 1):
        for power in range(moved.shape[-1] - 2, settled - 1, -1):
            moved[..., power] += moved[..., power + 1] * by
    return moved


def turning_points(coefficients: Floats, length: Floats) -> Floats:
    """In order: 0, every t at which the slope changes sign, and `length`, which also fills the places left over."""
    ends = np.broadcast_to(length, coefficients.shape[:-1])[..., None]
    inner = [crossings(derivative(coefficients), length)] if coefficients.shape[-1] > 2 else []
    return np.concatenate([np.zeros_like(ends), *inner, ends], axis=-1)


def crossings(coefficients: Floats, length: Floats) -> Floats:
    """In order, every t at which the sign changes. `length` fills the places left over."""
    while coefficients.shape[-1] > 2 and not coefficients[..., -1].any():
        coefficients = coefficients[..., :-1]
    bounds = turning_points(coefficients, length)
    values = evaluate(coefficients[..., None, :], bounds)
    found = np.repeat(bounds[..., -1:], bounds.shape[-1] - 1, axis=-1)
    # Between two turning points a polynomial is monotonic, so it crosses zero at most once.
    where = np.nonzero((values[..., :-1] > 0) != (values[..., 1:] > 0))
    if len(where[0]):
        found[where] = _root(coefficients[where[:-1]], bounds[..., :-1][where], bounds[..., 1:][where])
    return np.sort(found, axis=-1)


def _root(coefficients: Floats, low: Floats, high: Floats) -> Floats:
    """Halves the bracket until the curve is straight across it, then takes the chord's zero."""
    starts_above, width = evaluate(coefficients, low) > 0, high - low
    for _ in range(_HALVINGS if coefficients.shape[-1] > 2 else 0):
        width = width / 2
        low = low + width * ((evaluate(coefficients, low + width) > 0) == starts_above)
    before, after = evaluate(coefficients, low), evaluate(coefficients, low + width)
    share = np.divide(before, before - after, out=np.zeros_like(before), where=before != after)
    root: Floats = low + width * np.clip(share, 0, 1)
    return root
