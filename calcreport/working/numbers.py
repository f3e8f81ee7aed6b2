"""How numbers are written: digits follow the size, the minus is a true one, and zero has no sign."""

import math

MINUS = "−"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

# Smaller than this, in any displayed unit, is the round-off of a result that is really zero.
NEGLIGIBLE = 1e-9


def decimals_for(largest: float, digits: int = 4) -> int:
    """The decimal places that give `largest` that many significant digits."""
    if abs(largest) < NEGLIGIBLE:
        return 2
    return max(0, digits - 1 - math.floor(math.log10(abs(largest)) + 1e-9))


def fixed(value: float, decimals: int) -> str:
    """`value` to that many places. Halves round away from zero, as they do by hand."""
    if not math.isfinite(value):
        raise ValueError(f"{value} cannot be printed")
    return f"{value * (1 + 1e-13):z.{decimals}f}".replace("-", MINUS)


def rounded(value: float, decimals: int) -> float:
    """The number that a reader sees where `fixed` prints `value`."""
    return round(value * (1 + 1e-13), decimals) + 0.0


def significant(value: float, digits: int = 5) -> str:
    """`value` to that many significant digits, without trailing zeros; very large or small, with a power of ten."""
    if value == 0:
        return "0"
    if 1e-4 <= abs(value) < 1e7:
        places = max(0, digits - 1 - math.floor(math.log10(abs(value))))
        text = fixed(value, places)
        return text.rstrip("0").rstrip(".") if places else text
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    mantissa = mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa
    return f"{mantissa.replace('-', MINUS)}×10{str(int(power)).translate(_SUPERSCRIPTS)}"


def utilisation(ratio: float, *, passed: bool) -> str:
    """To two places, or to as many as keep one that is just over 1 from looking as if it passed."""
    places = next((n for n in range(2, 9) if passed or round(ratio, n) > 1), 9)
    return fixed(ratio, places)
