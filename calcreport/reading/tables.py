"""How the schema is declared: a table has keys, and each key has a field that reads its value.

One declaration serves both the reader and the JSON Schema. A validation library would add its import to every start.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

from calcreport.reading.dimensions import Dimension
from calcreport.reading.quantities import NO_UNITS, parse_quantity

Shape = dict[str, Any]  # a piece of JSON Schema


class Reading:
    """What the fields of one file share: its units, and what they noticed of its quantities.

    `us_lead` is how many more lengths and loads were in US units than in metric ones. `like_thousands` holds what was
    typed with a point that may have been meant to group thousands.
    """

    def __init__(self) -> None:
        self.bare = NO_UNITS
        self.us_lead = 0
        self.echoes: list[tuple[str, str]] = []
        self.like_thousands: dict[str, None] = {}

    def quantity(self, typed: object, dimension: Dimension) -> float:
        value, us, understood, like_thousands = parse_quantity(typed, dimension, self.bare)
        if value and dimension.bare:
            self.us_lead += 1 if us else -1
        if understood:
            self.echoes.append((str(typed), understood))
        if like_thousands:
            self.like_thousands[str(typed)] = None
        return value


class Field(NamedTuple):
    """`read` gives a TOML value's meaning or raises Unreadable. `shape` is what editors are told to expect."""

    read: Callable[[Any, Reading], Any]
    shape: Shape


class Key(NamedTuple):
    """`synonyms` are parted by spaces."""

    field: Field
    description: str
    synonyms: str = ""
    required: bool = False


def fold(word: str) -> str:
    """A key or keyword without its letter case, or the spaces, hyphens and underscores between its words."""
    return re.sub(r"(?<=[^\W_])[\s_-]+", "", unicodedata.normalize("NFKC", word).strip().casefold())


class Table:
    """`noun` is what messages call it, and `example` shows one."""

    def __init__(self, noun: str, example: str, /, **keys: Key) -> None:
        self.noun, self.example = noun, example
        self.keys = {name.rstrip("_"): key for name, key in keys.items()}
        self.required = [name for name, key in self.keys.items() if key.required]

    @cached_property
    def spellings(self) -> dict[str, str]:
        """From each folded key and synonym to the key."""
        return {fold(word): name for name, key in self.keys.items() for word in (name, *key.synonyms.split())}

    @cached_property
    def shape(self) -> Shape:
        keys = {name: {"description": key.description, **key.field.shape} for name, key in self.keys.items()}
        return {"type": "object", "properties": keys, "required": self.required, "additionalProperties": False}


def any_of(*shapes: Shape) -> Shape:
    return {"anyOf": list(shapes)}


def list_of(shape: Shape, **bounds: int) -> Shape:
    return {"type": "array", "items": shape, **bounds}


def by_name(shape: Shape) -> Shape:
    return {"type": "object", "additionalProperties": shape}
