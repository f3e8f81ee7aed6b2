"""Running text with symbols in it. A plain string is always just text, whoever wrote it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Symbol:
    """A letter set in italics, with an upright subscript and superscript."""

    base: str
    sub: str = ""
    sup: str = ""


@dataclass(frozen=True)
class Strong:
    text: str


@dataclass(frozen=True)
class Reference:
    """A link to the section with that anchor. It prints as the section's number."""

    anchor: str


Text = str | Symbol | Strong | Reference | tuple["Text", ...]


def plain(text: Text) -> str:
    """The text without its formatting, for CSV files and bookmarks."""
    match text:
        case str():
            return text
        case Symbol():
            return text.base + text.sup + (f"_{text.sub}" if text.sub else "")
        case Strong():
            return text.text
        case Reference():
            return ""
        case _:
            return "".join(map(plain, text))
