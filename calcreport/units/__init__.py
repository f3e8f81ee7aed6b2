"""The edges: quantities are converted on the way in and on the way out. Between, plain floats in kN, m, rad and K."""

from calcreport.units.display import SYSTEMS, Kind, UnitSystem

__all__ = ["SYSTEMS", "Kind", "UnitSystem"]
