"""The pint registry. It knows only the units of structural work, which also makes it quick to load."""

from functools import cache
from typing import Any

import pint

_DEFINITIONS = """
m = [length]
kN = [force]
K = [temperature]
rad = [angle]
mm = m / 1000
cm = m / 100
inch = 0.0254 m
ft = 12 inch
N = kN / 1000
MN = 1000 kN
lbf = 4.4482216152605 N
kip = 1000 lbf
MPa = N / mm ** 2
GPa = 1000 MPa
ksi = kip / inch ** 2
dF = K / 1.8
mrad = rad / 1000
"""


@cache
def registry() -> "pint.UnitRegistry[Any]":
    units: pint.UnitRegistry[Any] = pint.UnitRegistry(None)
    units.load_definitions(_DEFINITIONS.strip().splitlines())
    return units


@cache
def factor(source: str, target: str) -> float:
    """How many of `target` make one `source`. Both are the program's own spellings, never a user's text."""
    return float(registry().Quantity(1.0, source).to(target).magnitude)
