"""The units in which a report shows each kind of quantity."""

from dataclasses import dataclass
from typing import Literal

from calcreport.units.registry import factor

Kind = Literal[
    "number",
    "length",
    "dimension",
    "movement",
    "rotation",
    "force",
    "line_load",
    "moment",
    "modulus",
    "area",
    "inertia",
    "rigidity",
    "relative_sway",
    "spring",
    "rotational_spring",
    "unit_weight",
    "temperature",
    "expansion",
    "per_length",
]

# For each kind: the program's own unit, then pint's spelling and the printed label in SI and in US units.
_UNITS: dict[Kind, tuple[str, tuple[str, str], tuple[str, str]]] = {
    "number": ("", ("", ""), ("", "")),
    "length": ("m", ("m", "m"), ("ft", "ft")),
    "dimension": ("m", ("mm", "mm"), ("inch", "in")),
    "movement": ("m", ("mm", "mm"), ("inch", "in")),
    "rotation": ("rad", ("mrad", "mrad"), ("mrad", "mrad")),
    "force": ("kN", ("kN", "kN"), ("kip", "kip")),
    "line_load": ("kN/m", ("kN/m", "kN/m"), ("kip/ft", "kip/ft")),
    "moment": ("kN*m", ("kN*m", "kN·m"), ("kip*ft", "kip·ft")),
    "modulus": ("kN/m**2", ("GPa", "GPa"), ("ksi", "ksi")),
    "area": ("m**2", ("mm**2", "mm²"), ("inch**2", "in²")),
    "inertia": ("m**4", ("mm**4", "mm⁴"), ("inch**4", "in⁴")),
    "rigidity": ("kN*m**2", ("kN*m**2", "kN·m²"), ("kip*ft**2", "kip·ft²")),
    "relative_sway": ("kN*m**3", ("kN*m**3", "kN·m³"), ("kip*ft**3", "kip·ft³")),
    "spring": ("kN/m", ("kN/m", "kN/m"), ("kip/inch", "kip/in")),
    "rotational_spring": ("kN*m/rad", ("kN*m/rad", "kN·m/rad"), ("kip*ft/rad", "kip·ft/rad")),
    "unit_weight": ("kN/m**3", ("kN/m**3", "kN/m³"), ("lbf/ft**3", "lb/ft³")),
    "temperature": ("K", ("K", "K"), ("dF", "°F")),
    "expansion": ("1/K", ("1/K", "/K"), ("1/dF", "/°F")),
    "per_length": ("1/m", ("1/m", "/m"), ("1/ft", "/ft")),
}


@dataclass(frozen=True)
class UnitSystem:
    name: Literal["SI", "US"]

    def label(self, kind: Kind) -> str:
        return self._unit(kind)[1]

    def scale(self, kind: Kind) -> float:
        """What to multiply the program's value by to show it."""
        return factor(_UNITS[kind][0], self._unit(kind)[0])

    def _unit(self, kind: Kind) -> tuple[str, str]:
        _, si, us = _UNITS[kind]
        return si if self.name == "SI" else us


SYSTEMS = {"SI": UnitSystem("SI"), "US": UnitSystem("US")}
