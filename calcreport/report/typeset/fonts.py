"""Text measured in the fonts that come with the program, and those fonts cut down for the web."""

import io
from functools import cache, lru_cache

from calcreport.figures.typefaces import FALLBACK, REGULAR, UNKNOWN_WIDTH, Typeface, advances

FIGURE_SPACE = "\u2007"
NARROW_SPACE = "\u202f"


def measure(text: str, face: Typeface) -> tuple[float, bool]:
    """The text's width in ems, and whether that is exact. It is a generous guess once another font steps in."""
    own = advances(face)
    try:
        return sum(map(own.__getitem__, text)), True
    except KeyError:
        fallback = advances(FALLBACK)
        return sum(own.get(letter) or 1.15 * fallback.get(letter, UNKNOWN_WIDTH) for letter in text), False


@cache
def spaces_for(gap: float, face: Typeface) -> tuple[str, float]:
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
def web_font(face: Typeface, characters: frozenset[str]) -> bytes:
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
