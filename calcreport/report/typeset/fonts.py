"""The fonts that come with the program, and the widths of their characters."""

import importlib.util
import io
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

MM_PER_POINT = 25.4 / 72
FAMILY = "Source Sans Pro"
FIGURE_SPACE = "\u2007"
NARROW_SPACE = "\u202f"

# In ems. Only a system font can supply such a character, and few of theirs are wider.
_UNKNOWN_WIDTH = 1.05


@dataclass(frozen=True)
class Face:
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


REGULAR = Face(FAMILY, 400, "normal", "font_source_sans_pro", "files/SourceSansPro-Regular.ttf")
ITALIC = Face(FAMILY, 400, "italic", "font_source_sans_pro", "files/SourceSansPro-It.ttf")
BOLD = Face(FAMILY, 600, "normal", "font_source_sans_pro", "files/SourceSansPro-Semibold.ttf")
FALLBACK = Face("DejaVu Sans", 400, "normal", "matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf")
FACES = (REGULAR, ITALIC, BOLD, FALLBACK)


@cache
def advances(face: Face) -> Mapping[str, float]:
    """The width in ems of each character that the face has."""
    from fontTools.ttLib import TTFont

    with TTFont(face.path, lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def measure(text: str, face: Face) -> tuple[float, bool]:
    """The text's width in ems, and whether that is exact. It is a generous guess once another font steps in."""
    own = advances(face)
    try:
        return sum(map(own.__getitem__, text)), True
    except KeyError:
        fallback = advances(FALLBACK)
        return sum(own.get(letter) or 1.15 * fallback.get(letter, _UNKNOWN_WIDTH) for letter in text), False


@cache
def spaces_for(gap: float, face: Face) -> tuple[str, float]:
    """The few spaces that best fill the gap, and their width. An ordinary one parts the words for a search."""
    wide, word, narrow = (advances(face)[space] for space in (FIGURE_SPACE, " ", NARROW_SPACE))
    choices = []
    for words in range(1, 6):
        for narrows in range(4):
            rest = words * word + narrows * narrow
            wides = max(0, round((gap - rest) / wide))
            choices.append((FIGURE_SPACE * wides + NARROW_SPACE * narrows + " " * words, rest + wides * wide))
    return min(choices, key=lambda choice: abs(choice[1] - gap) + 0.004 * len(choice[0]))


def is_shipped(character: str) -> bool:
    return character in advances(REGULAR) or character in advances(FALLBACK)


@lru_cache(maxsize=32)
def web_font(face: Face, characters: frozenset[str]) -> bytes:
    """The face as a small WOFF file that holds only those characters."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    options = subset.Options(hinting=False, layout_features=[])
    options.drop_tables += ["GPOS", "GSUB", "GDEF", "MATH", "FFTM"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=map(ord, characters))
    output = io.BytesIO()
    with TTFont(face.path, recalcTimestamp=False, recalcBBoxes=False) as font:
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(output)
    return output.getvalue()
