"""Lists, plurals and capitals, as every layer's sentences need them."""

from collections.abc import Iterable, Sequence


def listed(words: Iterable[str], last: str = "and", most: int = 8) -> str:
    """As a sentence lists them: "A, B and C". Those after the first `most` are only counted."""
    items = list(words)
    if len(items) < 2 or len(items) > most:
        return first_few(items, most)
    return f"{', '.join(items[:-1])} {last} {items[-1]}"


def abridged(words: Iterable[str], most: int = 8) -> str:
    """Like `listed`, but the count of the rest takes the last of the `most` places, so it is never "1 more"."""
    items = list(words)
    return listed(items, most=most) if len(items) <= most else first_few(items, most - 1)


def first_few(words: Sequence[str], most: int = 8) -> str:
    """Parted by commas alone: "A, B, C", or "A, B and 5 more"."""
    named = ", ".join(words[:most])
    return f"{named} and {len(words) - most} more" if len(words) > most else named


def plural(thing: str, count: int) -> str:
    return thing if count == 1 else f"{thing}s"


def counted(count: int, thing: str) -> str:
    """Such as "no joints", "1 joint" or "2 joints"."""
    return f"{count or 'no'} {plural(thing, count)}"


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, this leaves the names in the rest of the text as they are."""
    return text[:1].upper() + text[1:]


def system_reason(error: OSError) -> str:
    """Why the system refused, as a clause."""
    return (error.strerror or "the system refused").lower()
