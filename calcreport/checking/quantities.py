"""The quantities that a table of figures may hold, and the stage of a calculation that each belongs to."""

import re
from typing import Literal, NamedTuple

Positive = Literal["clockwise", "anticlockwise", "sagging", "magnitude"]
SIGNED: tuple[Positive, ...] = ("clockwise", "anticlockwise", "sagging")
Cause = Literal[
    "sway_omitted",
    "load_omitted",
    "load_mirrored",
    "support_mistaken",
    "equal_stiffness",
    "stopped_early",
    "axial_strain",
    "unit",
    "sign",
    "digits_swapped",
]


class Quantity(NamedTuple):
    """`symbols` may stand before the name of an end, as the M of M_BA does. `spellings` are other names for it."""

    title: str
    kind: Literal["number", "moment", "force"]
    on: Literal["end", "member", "support"]
    stage: str
    symbols: tuple[str, ...]
    spellings: str


# In the order of a hand calculation.
QUANTITIES = {
    "distribution_factor": Quantity("distribution factor", "number", "end", "distribution factors", ("df",), "df"),
    "fixed_end_moment": Quantity(
        "fixed-end moment", "moment", "end", "fixed-end moments", ("m", "fem", "mf", "f"), "fem fixingmoment"
    ),
    "end_moment": Quantity("end moment", "moment", "end", "end moments", ("m",), "m moment finalmoment"),
    "shear": Quantity("shear", "force", "end", "member forces", ("v", "q", "s"), "v shearforce endshear"),
    "axial": Quantity("axial force", "force", "end", "member forces", ("n", "p"), "n normalforce"),
    "span_moment": Quantity("span moment", "moment", "member", "member forces", ("m",), "saggingmoment"),
    "fx": Quantity("horizontal reaction", "force", "support", "reactions", (), "rx reactionfx"),
    "fy": Quantity("vertical reaction", "force", "support", "reactions", (), "ry reactionfy"),
    "mz": Quantity("moment reaction", "moment", "support", "reactions", (), "reactionmoment reactionmz"),
}
WORKING = ("distribution_factor", "fixed_end_moment")
REACTIONS = ("fx", "fy", "mz")


def squeezed(text: str) -> str:
    """Only the letters and digits, in lower case: "Fixed-end moment" and "fixed_end_moment" are one word."""
    return re.sub(r"[\W_]+", "", text.casefold())


_NAMES = {
    squeezed(word): name
    for name, quantity in QUANTITIES.items()
    for word in (name, quantity.title, *quantity.spellings.split())
}


def quantity_named(text: str) -> str | None:
    word = squeezed(text)
    return _NAMES.get(word) or (_NAMES.get(word.removesuffix("s")) if len(word) > 3 else None)
