"""Units as people spell them. Each word is looked up here, and pint sees only names that it was given."""

import re
from functools import lru_cache
from typing import NamedTuple

from calcreport.reading.dimensions import DISTINCT, EXPANSION, LINE_LOAD, MODULUS, TEMPERATURE, Dimension
from calcreport.reading.faults import Unreadable, did_you_mean, shown
from calcreport.reading.numbers import tidy
from calcreport.units.registry import factor, same_dimension


def _words(**spellings: str) -> dict[str, str]:
    """From each spelling, in lower case, to pint's name for the unit."""
    return {word: name for name, words in spellings.items() for word in (name.lower(), *words.split())}


_LENGTHS = _words(
    m="metre meter mtr",
    mm="millimetre millimeter",
    cm="centimetre centimeter",
    dm="",
    km="",
    um="μm micron",
    inch='in inches "',
    ft="foot feet ' lf",
    yd="yard",
)
_FORCES = _words(
    N="newton",
    daN="decanewton",
    kN="kilonewton",
    MN="meganewton",
    GN="",
    kgf="kilogramf kilogrammef kilopond",
    tf="tonnef megapond",
    lbf="lb lbs pound poundf #",
    kip="k kips klb klbf kipf kilopound",
)
_METRIC_OTHERS = _words(
    rad="radian",
    mrad="milliradian",
    deg="degree °",
    ppm="microstrain με",
    Pa="pascal",
    kPa="kilopascal",
    MPa="megapascal",
    GPa="gigapascal",
    ksc="",
)
_US_OTHERS = _words(
    psi="", ksi="kpsi", Msi="mpsi", psf="", ksf="", plf="", klf="", pli="", kli="", pcf="", kcf="", pci=""
)
_DEGREES = _words(K="c oc celsius centigrade kelvin", dF="f of fahrenheit")
_MECHANICAL = (
    _LENGTHS | _FORCES | _METRIC_OTHERS | _US_OTHERS | {word: name for word, name in _DEGREES.items() if word != "k"}
)
_THERMAL = _MECHANICAL | _DEGREES
_US = {"inch", "ft", "yd", "lbf", "kip", *_US_OTHERS.values()}
_METRIC_LENGTHS = set(_LENGTHS.values()) - _US
_LABELS = {"inch": "in", "lbf": "lb", "dF": "°F", "um": "µm"}
_RAISED = str.maketrans("123456789", "¹²³⁴⁵⁶⁷⁸⁹")
_MOST_WORDS = 6

# Words with two readings: a pattern, what is wrong, and the mend.
_DOUBTFUL = (
    ("m[Nn](?:[cm]?m)?", "could mean millinewtons (mN) or meganewtons (MN)", "Write MN, kN or N, and a moment as N*m."),
    ("mPa", "could mean millipascals (mPa) or megapascals (MPa)", "Write MPa."),
    ("n[mM]", "could mean nanometres or newton metres", "Write N*m for a moment."),
    ("(?i:(?:t|te|mt|tons?|tonf|tonnes?)(?:m|ft)?)", "could mean tonnes, short tons or long tons, as mass or force",
     "Write tf for the weight of 1000 kg, or use kN or kip."),
    ("(?i:(?:kgs?|kilos?|kilogram(?:me)?s?)(?:c?m)?)", "is a mass, not a force", "Write kgf for its weight."),
    ("(?i:lbm)", "is a mass, not a force", "Write lb for its weight."),
    ("Mpm?", "could mean megaponds or megapascals", "Write tf for the weight of 1000 kg, or MPa."),
    ("(?i:kpm?)", "could mean kiloponds or kips", "Write kgf or kip."),
)  # fmt: skip
# Phrases that stand for one word, or for none: a pattern and its replacement.
_PHRASES = (
    (r"^[\[(](?!.*[\[(])(.*)[\])]$|(?<=\d)\.$", r"\1"),
    (r"^1 ?(?=/)", ""),
    (r"(?<=\S) x (?=\S)|(?<=N)[x_](?=m)", "*"),
    (r"\b(kilo|mega|giga|milli|centi)[ -]", r"\1"),
    (r"\b(sq|cu)(?=[cm]?m|ft|in)", r"\1 "),
    (r"(?<=/)cf$", "ft3"),
    (r"(?<=[/(]m)(?=°?[cfk]\b)|(?<=/in)(?=°)", " "),
    (r"(?:°|(?<![a-z])deg(?:rees?|s)?)[ ._]*(?=(?:[cfk]|celsius|centigrade|fahrenheit|kelvin)\b)", ""),
    (r"(?<=\b[cf])°|Δ|\bdelta_", ""),
    (r"\b(kg|kilogram(?:me)?|lb|pound|tonne)s?[ _-](?:f|force)\b", r"\1f"),
    (r"(?:(?<=/)|(?<=per)) ?(?:lin|linear|lineal|running)\b\.?| run$", ""),
    (r"(?<=/)(?:m\^?1|m'|ml|lm|lfm|rm)$", "m"),
    (r"(?<=[a-z]) (?=[234]$)", ""),
)
_TERM = re.compile(
    r"""[ *.(-]*(?P<per>/|per\b)?[ (]*(?:(?P<shape>sq|square|cu|cubic)\b[ .]*)?(?P<word>[^\W\d_]+|['"#°])\.?"""
    r"(?:(?: ?(?:\^|\*\*) ?\(?)?(?P<power>-1|-?[2-9])(?![0-9]))?\)*",
    re.IGNORECASE,
)


class Unit(NamedTuple):
    """`factor` converts to kN, m, rad and K. `us` is true when every part is a US unit.

    `label` is the unit as the sheets print it, and `plain` is true when the spelling took no reading.
    """

    factor: float
    us: bool
    label: str
    plain: bool


@lru_cache(maxsize=1024)
def parse_unit(spelling: str, dimension: Dimension) -> Unit:
    """Read a unit's spelling, which must measure `dimension`."""
    terms = _terms(spelling, dimension)
    expression = _expression(terms)
    if not same_dimension(expression, dimension.unit):
        raise _wrong_dimension(spelling, expression, dimension)
    label = _label(terms)
    plain = label == re.sub(r"\^(\d)", lambda power: power[1].translate(_RAISED), spelling).replace("*", "·")
    return Unit(factor(expression, dimension.unit), all(name in _US for name, _ in terms), label, plain)


def measures(spelling: str, dimension: Dimension) -> bool:
    """Whether the spelling is a unit of that dimension."""
    try:
        parse_unit(spelling, dimension)
    except Unreadable:
        return False
    return True


def _terms(spelling: str, dimension: Dimension) -> list[tuple[str, int]]:
    """Each unit's name with its power. Everything after a stroke is below the line."""
    text = tidy(spelling)
    # The usual spellings skip the phrases, which are slow to compile.
    if not all(word.lower() in _THERMAL for word in re.split(r"[*/]|\^[234]$", text) if word):
        for phrase, word in _PHRASES:
            text = re.sub(phrase, word, text, flags=re.IGNORECASE)
    terms: list[tuple[str, int]] = []
    words, position, sign = set(), 0, 1
    while position < len(text) or not terms:
        match = _TERM.match(text, position)
        if match is None or len(terms) >= _MOST_WORDS or text.startswith(("-", ".")):
            raise Unreadable(f"{shown(spelling)} is not a unit.", f"Give one number, then {_such_as(dimension)}.")
        sign = -1 if match["per"] else sign
        power = int(match["power"] or {"s": 2, "c": 3}.get((match["shape"] or " ")[0].lower(), 1))
        *first, last = _names(match["word"], dimension)
        terms += [*((name, sign) for name in first), (last, sign * power)]
        words.add(match["word"].lower())
        position = match.end()
    if ("kip", 1) in terms and words & {"k", "kmm", "kcm", "mk"} and any(n in _METRIC_LENGTHS for n, _ in terms):
        raise Unreadable(f"In {shown(spelling)}, k could mean kip or kN.", "Write the one that is meant.")
    return terms


def _names(word: str, dimension: Dimension) -> tuple[str, ...]:
    """The unit that a word names, or the two that it runs together, as in kNm and ftlb."""
    known = _THERMAL if dimension in (TEMPERATURE, EXPANSION) else _MECHANICAL
    lower = word.lower()
    # Only the small n and the small m are in doubt: other letter cases have one sensible reading.
    if lower not in known or lower in ("mn", "mpa"):
        for pattern, cause, mend in _DOUBTFUL:
            if re.fullmatch(pattern, word):
                raise Unreadable(f"{shown(word)} {cause}.", mend)
    for form in (lower, lower.removesuffix("s")) if len(lower) > 2 else (lower,):
        if form in known:
            return (known[form],)
        for cut in range(1, len(form)):
            for force, length in ((form[:cut], form[cut:]), (form[cut:], form[:cut])):
                if force in _FORCES and length in _LENGTHS:
                    return _FORCES[force], _LENGTHS[length]
    mend = did_you_mean(word, (_LABELS.get(name, name) for name in known.values())) or f"Use {_such_as(dimension)}."
    raise Unreadable(f"{shown(word)} is not a known unit.", mend)


def _expression(terms: list[tuple[str, int]]) -> str:
    return "*".join(f"{name}**{power}" for name, power in terms)


def _label(terms: list[tuple[str, int]]) -> str:
    def printed(name: str, power: int) -> str:
        return _LABELS.get(name, name) + (str(power).translate(_RAISED) if power > 1 else "")

    above = "·".join(printed(name, power) for name, power in terms if power > 0)
    return above + "".join(f"/{printed(name, -power)}" for name, power in terms if power < 0)


def _such_as(dimension: Dimension) -> str:
    return f"a unit such as {' or '.join(dimension.examples)}"


def _wrong_dimension(spelling: str, expression: str, dimension: Dimension) -> Unreadable:
    if dimension in (TEMPERATURE, EXPANSION) and "deg" in expression:
        return Unreadable(f"{shown(spelling)} could mean degrees Celsius or Fahrenheit.", "Write degC or degF.")
    found = next((other for other in DISTINCT if same_dimension(expression, other.unit)), None)
    measured = f"measures {found.name}, but this must be" if found else "does not measure"
    mend = f"Use {_such_as(dimension)}."
    if found is MODULUS and dimension is LINE_LOAD:
        mend = f"Multiply by the width that the member carries, and use {_such_as(dimension)}."
    return Unreadable(f"The unit {shown(spelling)} {measured} {dimension.name}.", mend)
