"""The line on which each key of a valid TOML text stands. The parser does not say, so this is found for faults only."""

import re
import tomllib
from collections.abc import Iterator

from calcreport.reading.syntax import COMMENT, STRING

KeyPath = tuple[str | int, ...]


def key_lines(text: str) -> dict[KeyPath, int]:
    """The first line of every table, key and list item, by its path from the top of the file."""
    return _Scanner(text).lines


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for match in re.finditer(rf"{STRING}|{COMMENT}|[\n\[\]{{}}=,.]|[^\s\[\]{{}}=,.#]+", text):
        if not match[0].startswith("#"):
            yield match[0], line
        line += match[0].count("\n")


class _Scanner:
    def __init__(self, text: str) -> None:
        self.lines: dict[KeyPath, int] = {}
        self._tokens = _tokens(text)
        self._last_item: dict[KeyPath, int] = {}
        self._token, self._line = "\n", 1
        table: KeyPath = ()
        while self._skip("\n"):
            if self._token == "[":
                table = self._header()
            else:
                self._pair(table)

    def _advance(self) -> None:
        self._token, self._line = next(self._tokens, ("", self._line))

    def _skip(self, *tokens: str) -> str:
        while self._token in tokens:
            self._advance()
        return self._token

    def _key(self, path: KeyPath) -> KeyPath:
        while self._skip(".") not in ("=", "]", ""):
            if path in self._last_item:
                path = (*path, self._last_item[path])
            name = tomllib.loads(f"x = {self._token}")["x"] if self._token[0] in "\"'" else self._token
            path = (*path, name)
            self.lines.setdefault(path, self._line)
            self._advance()
        return path

    def _header(self) -> KeyPath:
        self._advance()
        is_list = self._token == "["
        self._skip("[")
        path = self._key(())
        if is_list:
            self._last_item[path] = self._last_item.get(path, -1) + 1
            path = (*path, self._last_item[path])
            self.lines[path] = self._line
        self._skip("]")
        return path

    def _pair(self, table: KeyPath) -> None:
        path = self._key(table)
        self._advance()
        self._value(path)

    def _value(self, path: KeyPath) -> None:
        opening = self._token
        if opening not in ("[", "{"):
            while self._token not in (",", "]", "}", "\n", ""):
                self._advance()
            return
        self._advance()
        index = 0
        while self._skip(",", "\n") not in ("]", "}", ""):
            if opening == "{":
                self._pair(path)
            else:
                self.lines[(*path, index)] = self._line
                self._value((*path, index))
                index += 1
        self._advance()
