"""How the schema is declared: a table has keys, and each key has a field that reads its value.

The declarations become pydantic's core schemas directly. Its model classes would add a tenth of a second to every start.
"""

import re
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

from pydantic_core import CoreSchema, SchemaValidator
from pydantic_core import core_schema as cs

from calcreport.reading.dimensions import Dimension
from calcreport.reading.quantities import NO_UNITS, parse_quantity


class Reading:
    """What the fields of one file share: its units, and what they noticed of its quantities.

    `us_lead` is how many more lengths and loads were in US units than in metric ones.
    """

    def __init__(self) -> None:
        self.bare = NO_UNITS
        self.us_lead = 0
        self.echoes: list[tuple[str, str]] = []

    def quantity(self, typed: object, dimension: Dimension) -> float:
        value, us, understood = parse_quantity(typed, dimension, self.bare)
        if value and dimension.bare:
            self.us_lead += 1 if us else -1
        if understood:
            self.echoes.append((str(typed), understood))
        return value


class Field(NamedTuple):
    """`read` gives a TOML value's meaning or raises Unreadable. `shape` is what editors are told to expect."""

    read: Callable[[Any, Reading], Any]
    shape: CoreSchema


class Key(NamedTuple):
    """`synonyms` are parted by spaces."""

    field: Field
    description: str
    synonyms: str = ""
    required: bool = False


def fold(word: str) -> str:
    """A key or keyword without its letter case, or the spaces, hyphens and underscores between its words."""
    return re.sub(r"(?<=[^\W_])[\s_-]+", "", word.strip().casefold())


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
    def validator(self) -> SchemaValidator:
        """Reads whichever keys are there. Its context is a Reading, and a list for each key's echoes."""
        fields = {name: cs.typed_dict_field(_reader(name, key.field)) for name, key in self.keys.items()}
        return SchemaValidator(cs.typed_dict_schema(fields, total=False))

    @property
    def shape(self) -> CoreSchema:
        fields = {
            name: cs.typed_dict_field(
                key.field.shape,
                required=key.required,
                metadata={"pydantic_js_updates": {"description": key.description}},
            )
            for name, key in self.keys.items()
        }
        return cs.typed_dict_schema(fields, extra_behavior="forbid")


def _reader(name: str, field: Field) -> CoreSchema:
    read = field.read

    def validate(value: object, info: cs.ValidationInfo) -> object:
        reading, echoes = info.context
        meaning = read(value, reading)
        while reading.echoes:
            echoes.append((name, *reading.echoes.pop(0)))
        return meaning

    return cs.with_info_plain_validator_function(validate)
