"""The input reference keeps up with the schema."""

import re
from pathlib import Path

import pytest

from calcreport.reading import load_sources, schema
from calcreport.reading.tables import Table

PAGE = (Path(__file__).parents[2] / "docs" / "input.md").read_text("utf-8")
TABLES = [table for table in (*vars(schema).values(), *schema.LOADS.values()) if isinstance(table, Table)]


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.noun)
def test_every_key_is_described(table):
    in_code = {word for code in re.findall(r"(?<!`)`([^`\n]+)`", PAGE) for word in re.findall(r"\w+", code)}
    assert table.keys.keys() <= in_code


def test_the_example_reads_without_a_warning():
    files = {name: text.encode() for name, text in re.findall(r"(?s)```toml\n# boathouse/(\S+)\n(.*?)```", PAGE)}
    frame = load_sources(files, "boathouse").frames["gable-end"]
    assert (frame.warnings, list(frame.cases), frame.members["BC"].length) == ((), ["G", "Q", "W"], 7.5)
