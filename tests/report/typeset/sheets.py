"""A PDF as its reader sees it: the words on each sheet, and where they stand."""

import html
import io
import re
import shutil
import subprocess
from typing import NamedTuple

import pikepdf.pdfa
import pytest

# In mm from the top of a sheet that has no stamp: the title block ends above this.
HEAD = 34


class Word(NamedTuple):
    """Places are in mm from the top left corner."""

    text: str
    left: float
    top: float
    right: float
    bottom: float


def words(pdf):
    """A list for each sheet."""
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext, from Poppler")
    found = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    pattern = r'xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">\s*(\S.*?)\s*</word>'
    return [
        [Word(html.unescape(text), *(float(x) * 25.4 / 72 for x in box)) for *box, text in re.findall(pattern, page)]
        for page in found.split("<page ")[1:]
    ]


def texts(pdf):
    return [" ".join(" ".join(word.text for word in sheet).split()) for sheet in words(pdf)]


def findings(pdf, flavour):
    """What keeps the file from being PDF/A."""
    return list(pikepdf.pdfa.validate_written(io.BytesIO(pdf), flavour).findings)
