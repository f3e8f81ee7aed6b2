"""An input as something that can be compared and said: a quantity is the same in whatever units it was typed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from calcreport.units import Kind, UnitSystem
from calcreport.working.numbers import significant

# Conversions differ only by rounding, so anything more was typed.
_SAME = 1e-9
_QUOTED = 120


@dataclass(frozen=True)
class Amount:
    """One number, or the ends of a range. `suffix` stands where a unit would."""

    values: tuple[float, ...]
    kind: Kind = "number"
    suffix: str = ""


@dataclass(frozen=True)
class Prose:
    """Free text. Where its lines break makes no difference."""

    text: str


# None is an input that is not given.
Fact = Amount | Prose | str | None
Facts = Mapping[str, Fact]


def amount(value: float | None, kind: Kind = "number") -> Amount | None:
    return None if value is None else Amount((value,), kind)


def prose(text: str) -> Prose | None:
    return Prose(" ".join(text.split())) if text.strip() else None


def same(old: Fact, new: Fact) -> bool:
    if not (isinstance(old, Amount) and isinstance(new, Amount)):
        return old == new
    # A joint that is moved onto a line may land a rounding away from zero.
    floor = 1e-12 if old.kind == "length" else 0.0
    return (old.kind, old.suffix, len(old.values)) == (new.kind, new.suffix, len(new.values)) and all(
        math.isclose(a, b, rel_tol=_SAME, abs_tol=floor) for a, b in zip(old.values, new.values, strict=True)
    )


def differing(old: Facts, new: Facts) -> list[str]:
    return [name for name in {**old, **new} if not same(old.get(name), new.get(name))]


def said(fact: Fact, units: UnitSystem, digits: int = 5, *, unit: bool = True) -> str:
    match fact:
        case Amount():
            numbers = " to ".join(significant(value * units.scale(fact.kind), digits) for value in fact.values)
            return f"{numbers} {units.label(fact.kind)}".rstrip() + fact.suffix if unit or fact.suffix else numbers
        case Prose():
            return f"“{fact.text if len(fact.text) <= _QUOTED else fact.text[:_QUOTED].rstrip() + '…'}”"
    return fact or "none"


def transition(old: Fact, new: Fact, units: UnitSystem) -> str:
    """Such as "25 → 30 kN/m", with as many digits as it takes to tell the two apart."""
    if isinstance(old, Prose) and isinstance(new, Prose):
        old, new = _from_first_difference(old.text, new.text)
    digits = next((n for n in range(5, 12) if said(old, units, n) != said(new, units, n)), 12)
    one_unit = isinstance(old, Amount) and isinstance(new, Amount) and old.kind == new.kind
    return f"{said(old, units, digits, unit=not one_unit)} → {said(new, units, digits)}"


def _from_first_difference(old: str, new: str) -> tuple[Prose, Prose]:
    shared = next((n for n, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), min(len(old), len(new)))
    if shared < _QUOTED // 2:
        return Prose(old), Prose(new)
    start = old.find(" ", shared - _QUOTED // 3, shared) + 1 or shared - _QUOTED // 3
    return Prose(f"…{old[start:]}"), Prose(f"…{new[start:]}")
