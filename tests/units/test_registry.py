import pint
import pytest

from calcreport.units.registry import factor, registry, same_dimension

# Our name, and the same unit in pint's own full set of definitions.
PEERS = {
    "mm": "mm", "cm": "cm", "dm": "dm", "km": "km", "um": "um", "inch": "inch", "ft": "ft", "yd": "yard",
    "N": "N", "daN": "daN", "MN": "MN", "kgf": "kgf", "tf": "force_metric_ton", "lbf": "lbf", "kip": "kip",
    "Pa": "Pa", "kPa": "kPa", "MPa": "MPa", "GPa": "GPa", "psi": "psi", "ksi": "ksi", "Msi": "Mpsi",
    "psf": "lbf/ft**2", "ksf": "kip/ft**2", "plf": "lbf/ft", "klf": "kip/ft", "pli": "lbf/inch", "kli": "kip/inch",
    "pcf": "lbf/ft**3", "kcf": "kip/ft**3", "pci": "lbf/inch**3", "deg": "degree", "mrad": "mrad", "dF": "degR",
    "GN": "GN", "ksc": "kgf/cm**2",
}  # fmt: skip


def test_every_definition_agrees_with_pints_own():
    full = pint.UnitRegistry()
    for ours, theirs in PEERS.items():
        base = registry().Quantity(1.0, ours).to_root_units()
        assert base.magnitude == pytest.approx(full.Quantity(1.0, theirs).to(str(base.units)).magnitude, 1e-14), ours


def test_factor_counts_targets_in_one_source():
    assert factor("ft", "inch") == pytest.approx(12)


def test_an_angle_is_a_dimension_of_its_own():
    assert same_dimension("kip*ft/deg", "kN*m/rad")
    assert not same_dimension("kN*m", "kN*m/rad")
