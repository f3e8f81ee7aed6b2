"""The plain numbers and words from which figures are drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Axis = Literal["x", "y"]
Floats = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Trace:
    """Values along a member from its start. A repeated x makes a jump. `labelled` holds the indices to label."""

    x: Sequence[float] | Floats
    values: Sequence[float] | Floats
    labelled: Sequence[int] = ()


@dataclass(frozen=True)
class Mark:
    """Someone else's figure, with `value` signed like the diagram that it is marked on."""

    member: str
    x: float
    value: float
    text: str
    differs: bool


@dataclass(frozen=True)
class EndColumn:
    """One member end's column of a moment distribution. Empty entries take no line. `rest` sums those left out."""

    factor: str
    entries: Sequence[str]
    total: str
    rest: str = ""


@dataclass(frozen=True)
class KaniEnd:
    factor: str
    fixed_end: str
    contributions: Sequence[str]


@dataclass(frozen=True)
class KaniSway:
    factor: str
    contributions: Sequence[str]


@dataclass(frozen=True)
class EndActions:
    """On the member's end: moment anticlockwise, shear along its left-hand normal, axial from its start to its end."""

    moment: float
    shear: float
    axial: float
