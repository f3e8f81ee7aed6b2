"""The kinds of quantity that the input holds."""

from typing import NamedTuple


class Dimension(NamedTuple):
    """`unit` is the program's own, in pint's spelling, and `examples` are spellings to suggest.

    `largest` is far beyond any structure; it keeps later arithmetic from overflowing. `bare` holds the powers of force
    and length by which [units] gives a bare number its unit, and is None where a unit must always be written.
    """

    name: str
    unit: str
    examples: tuple[str, str]
    largest: float
    bare: tuple[int, int] | None = None


SMALLEST = 1e-24

LENGTH = Dimension("a length", "m", ("m", "ft"), 1e8, bare=(0, 1))
FORCE = Dimension("a force", "kN", ("kN", "kip"), 1e12, bare=(1, 0))
LINE_LOAD = Dimension("a force per length", "kN/m", ("kN/m", "kip/ft"), 1e12, bare=(1, -1))
MOMENT = Dimension("a moment", "kN*m", ("kN*m", "kip*ft"), 1e14, bare=(1, 1))
SIZE = Dimension("a length", "m", ("mm", "in"), 1e3)
ANGLE = Dimension("an angle", "rad", ("rad", "deg"), 7.0)
MODULUS = Dimension("a force per area", "kN/m**2", ("GPa", "ksi"), 1e18)
AREA = Dimension("an area", "m**2", ("mm^2", "in^2"), 1e9)
INERTIA = Dimension("a second moment of area", "m**4", ("mm^4", "in^4"), 1e12)
RIGIDITY = Dimension("a product of E and I", "kN*m**2", ("kN*m^2", "kip*in^2"), 1e30)
SPRING = Dimension("a force per length", "kN/m", ("kN/m", "kip/in"), 1e20)
ROTATIONAL_SPRING = Dimension("a moment per angle", "kN*m/rad", ("kN*m/rad", "kip*ft/rad"), 1e20)
UNIT_WEIGHT = Dimension("a weight per volume", "kN/m**3", ("kN/m^3", "lb/ft^3"), 1e6)
TEMPERATURE = Dimension("a change of temperature", "K", ("K", "degF"), 1e4)
EXPANSION = Dimension("an expansion per degree", "1/K", ("/K", "/degF"), 1e-2)

# One of each physical dimension, for saying what a wrong unit measures.
DISTINCT = (
    LENGTH,
    FORCE,
    LINE_LOAD,
    MOMENT,
    ANGLE,
    MODULUS,
    AREA,
    INERTIA,
    RIGIDITY,
    ROTATIONAL_SPRING,
    UNIT_WEIGHT,
    TEMPERATURE,
    EXPANSION,
)
