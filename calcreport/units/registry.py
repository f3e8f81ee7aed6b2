"""The pint registry. It knows only the units of structural work, which also makes it quick to load."""

from functools import cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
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
GN = 1000 MN
lbf = 4.4482216152605 N
kip = 1000 lbf
MPa = N / mm ** 2
GPa = 1000 MPa
ksi = kip / inch ** 2
dF = K / 1.8
mrad = rad / 1000
deg = 0.017453292519943295 rad
um = mm / 1000
dm = m / 10
km = 1000 m
yd = 3 ft
daN = 10 N
kgf = 9.80665 N
tf = 1000 kgf
Pa = N / m ** 2
kPa = 1000 Pa
ksc = kgf / cm ** 2
psi = lbf / inch ** 2
Msi = 1000 ksi
psf = lbf / ft ** 2
ksf = kip / ft ** 2
plf = lbf / ft
klf = kip / ft
pli = lbf / inch
kli = kip / inch
pcf = lbf / ft ** 3
kcf = kip / ft ** 3
pci = lbf / inch ** 3
ppm = 1e-6
"""


@cache
def registry() -> "pint.UnitRegistry[Any]":
    import pint  # slow to import, and some commands convert nothing

    units: pint.UnitRegistry[Any] = pint.UnitRegistry(None)
    units.load_definitions(_DEFINITIONS.strip().splitlines())
    return units


@cache
def factor(source: str, target: str) -> float:
    """How many of `target` make one `source`. Both are the program's own spellings, never a user's text."""
    return float(registry().Quantity(1.0, source).to(target).magnitude)


@cache
def same_dimension(first: str, second: str) -> bool:
    """Whether two of the program's own spellings measure the same kind of thing."""
    return bool(registry().get_dimensionality(first) == registry().get_dimensionality(second))
