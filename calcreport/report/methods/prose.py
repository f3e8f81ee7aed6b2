"""The program's own sentences, with their symbols written in place."""

import re

from calcreport.working.text import Symbol, Text

_MARKED = re.compile(r"\$([^$_^]+)(?:_([^$^]+))?(?:\^([^$]+))?\$")


def prose(*sentences: str) -> Text:
    """`$M_ij^F$` is a symbol with its subscript and superscript. Never for the user's text, which may hold a `$`."""
    text, *rest = _MARKED.split(" ".join(filter(None, sentences)))
    parts: list[Text] = [text]
    for base, sub, sup, after in zip(*(rest[n::4] for n in range(4)), strict=True):
        parts += [Symbol(base, sub or "", sup or ""), after]
    return tuple(parts)
