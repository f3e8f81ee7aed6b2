"""Reads a stored JSON file into typed records. Whoever wrote it, the outcome is a record or a refusal."""

from typing import TypeVar

from pydantic import TypeAdapter, ValidationError
from pydantic_core import from_json

from calcreport.errors import Fault, InputError
from calcreport.reading.faults import printable
from calcreport.version import __version__

Record = TypeVar("Record")
USE_A_COPY = "Use another copy of the run, or its PDF."


class Malformed(InputError):
    """A stored file is not what its format says that it is."""


class NewerFormat(InputError):
    """A stored file is from a later release, in a format that this one cannot know."""


def read_record(kind: type[Record], data: bytes, newest: int, file: str) -> Record:
    """`newest` is the highest format that this release knows. Keys that it does not know are passed over."""
    try:
        tree = from_json(data)
    except ValueError:
        raise Malformed(Fault("This is not JSON.", USE_A_COPY, file)) from None
    number = tree.get("format") if isinstance(tree, dict) else None
    if type(number) is not int or number < 1:
        raise Malformed(Fault("It states no format.", USE_A_COPY, file))
    if number > newest:
        cause = f"This is of format {number}, and calcreport {__version__} reads up to format {newest}."
        raise NewerFormat(Fault(cause, "Install a newer release of calcreport.", file))
    try:
        return as_record(kind, tree)
    except ValidationError as error:
        first = error.errors()[0]
        key = printable(".".join(map(str, first["loc"]))[:200])
        raise Malformed(Fault(f"This is not as format {number} has it.", USE_A_COPY, file, key)) from None


def as_record(kind: type[Record], tree: object) -> Record:
    return TypeAdapter(kind).validate_python(tree)
