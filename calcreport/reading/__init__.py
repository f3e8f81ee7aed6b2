"""The only place that parses: bytes, then TOML, then validated quantities, then the model."""

from calcreport.reading import dimensions, limits
from calcreport.reading.dimensions import Dimension
from calcreport.reading.faults import Unreadable, closest, did_you_mean
from calcreport.reading.files import Decoded, code_page_warning, decode, read_capped
from calcreport.reading.numbers import Number, parse_number, split_number
from calcreport.reading.projects import load, load_sources
from calcreport.reading.quantities import Quantity, parse_quantity
from calcreport.reading.schema import json_schema
from calcreport.reading.spellings import Unit, parse_unit

__all__ = [
    "Decoded",
    "Dimension",
    "Number",
    "Quantity",
    "Unit",
    "Unreadable",
    "closest",
    "code_page_warning",
    "decode",
    "did_you_mean",
    "dimensions",
    "json_schema",
    "limits",
    "load",
    "load_sources",
    "parse_number",
    "parse_quantity",
    "parse_unit",
    "read_capped",
    "split_number",
]
