"""The fonts that come with the program and the widths of their characters, for figures and sheets alike."""

import importlib.util
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

MM_PER_POINT = 25.4 / 72
FAMILY = "Source Sans Pro"
# In ems. Only a system font can supply such a character, and few of theirs are wider.
UNKNOWN_WIDTH = 1.05
# The Unicode categories of characters that leave no mark, or disorder the text around them.
UNSEEN = {"Cc", "Cf", "Cs", "Cn", "Zl", "Zp"}


@dataclass(frozen=True)
class Typeface:
    family: str
    weight: int
    style: str
    package: str
    file: str

    @property
    def path(self) -> Path:
        # Found without importing the package: matplotlib is slow to start.
        spec = importlib.util.find_spec(self.package)
        if spec is None or spec.origin is None:
            raise ModuleNotFoundError(self.package)
        return Path(spec.origin).parent / self.file


REGULAR = Typeface(FAMILY, 400, "normal", "font_source_sans_pro", "files/SourceSansPro-Regular.ttf")
ITALIC = Typeface(FAMILY, 400, "italic", "font_source_sans_pro", "files/SourceSansPro-It.ttf")
BOLD = Typeface(FAMILY, 600, "normal", "font_source_sans_pro", "files/SourceSansPro-Semibold.ttf")
FALLBACK = Typeface("DejaVu Sans", 400, "normal", "matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf")
FACES = (REGULAR, ITALIC, BOLD, FALLBACK)


@cache
def advances(face: Typeface) -> Mapping[str, float]:
    """The width in ems of each character that the face has."""
    from fontTools.ttLib import TTFont

    with TTFont(face.path, lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def code_of(character: str) -> str:
    return f"U+{ord(character):04X}"
