"""One TOML file, read entry by entry against the schema. Each entry knows its place, so that it can report a fault."""

import re
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any

from calcreport.errors import Fault, InputError
from calcreport.model import Echo
from calcreport.reading.faults import FaultLog, Unreadable, choose_from, closest, shown
from calcreport.reading.fields import NAME, must_be
from calcreport.reading.files import code_page_warning, decode, other_code_page
from calcreport.reading.lines import KeyPath, key_lines
from calcreport.reading.syntax import parse_toml, without_comments
from calcreport.reading.tables import Field, Reading, Table, fold
from calcreport.wording import listed


class Document:
    """`data` is None when the file is not TOML. `file` is its name in messages, and `name` that on the sheets.

    `top_keys` are the keys that belong above the file's first table.
    """

    def __init__(self, content: bytes, name: str, file: str, log: FaultLog) -> None:
        self.name, self.file, self._log = name, file, log
        self.reading = Reading()
        self.echoes: list[Echo] = []
        self.warnings: list[str] = []
        self.data: dict[str, Any] | None = None
        self.top_keys: Collection[str] = ()
        self._text = ""
        try:
            text, assumed = decode(content, file)
        except InputError as error:
            log.add(error.faults[0])
            return
        if assumed and (fault := other_code_page(without_comments(text), file)):
            log.add(fault)
            return
        self._text, self.data = parse_toml(text, file, log) or ("", None)
        if assumed and (warning := code_page_warning(repr(self.data), name)):
            self.warnings.append(warning)

    def fault(self, path: KeyPath, cause: str, mend: str) -> None:
        line = next((self._lines[path[:n]] for n in range(len(path), 0, -1) if path[:n] in self._lines), None)
        self._log.add(Fault(cause, mend, self.file, key_name(path), line))

    def value(self, field: Field, raw: object, path: KeyPath) -> Any:
        """The meaning of one value, or None after reporting why it has none."""
        try:
            return field.read(raw, self.reading)
        except Unreadable as error:
            self.fault(path, error.cause, error.mend)
            return None

    def all_warnings(self) -> list[str]:
        if not self.reading.like_thousands:
            return self.warnings
        typed = listed(map(shown, self.reading.like_thousands), most=4)
        point = f"In {self.name}, the point in {typed} was read as a decimal point. If it groups thousands, remove it."
        return [*self.warnings, point]

    @cached_property
    def _lines(self) -> dict[KeyPath, int]:
        return key_lines(self._text)


def key_name(path: KeyPath) -> str:
    """A path as messages show it: members.BC.to, or loads[2].w for the second load."""
    parts = (
        f"[{part + 1}]"
        if isinstance(part, int)
        else "." + (part if re.fullmatch(r"[\w-]{1,60}", part) else shown(part))
        for part in path
    )
    return "".join(parts).removeprefix(".")


class Entry:
    """One table of a file, under the schema's own keys.

    `key in entry` says that the key was given, and `entry.get(key)` is its meaning if it could be read. `sound` is
    false once anything in the entry is at fault: what depends on it is then skipped, and reports nothing more.
    """

    __slots__ = ("_spelt", "document", "path", "sound", "values")

    def __init__(self, document: Document, table: Table, raw: object, path: KeyPath) -> None:
        self.document, self.path, self.sound = document, path, True
        self.values: dict[str, Any] = {}
        self._spelt: dict[str, str] = {}
        if not isinstance(raw, dict):
            error = must_be(table.noun, raw, table.example)
            self.fault(None, error.cause, error.mend)
            return
        if raw.keys() <= table.keys.keys():
            self._spelt = dict(zip(raw, raw, strict=True))
        else:
            raw = self._respell(table, raw)
        for key in table.required:
            if key not in self._spelt:
                cause = f"{table.noun.capitalize()} needs {key}, and this has none."
                self.fault(None, cause, f"Add {key}. {table.keys[key].description}")
        self._read(table, raw)

    def __contains__(self, key: str) -> bool:
        return key in self._spelt

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def get(self, key: str, default: Any = None) -> Any:
        return self.values.get(key, default)

    def place(self, key: str | None) -> KeyPath:
        return (*self.path, self._spelt[key]) if key in self._spelt else self.path

    def fault(self, key: str | None, cause: str, mend: str) -> None:
        self.sound = False
        self.document.fault(self.place(key), cause, mend)

    def refers(self, key: str, name: str, known: Collection[str], noun: str) -> bool:
        """Whether the name given at `key` is among the known ones. If not, that is a fault."""
        if name not in known:
            self.fault(key, f"There is no {noun} {shown(name)}.", choose_from(name, known, f"add it under [{noun}s]"))
        return name in known

    def table(self, key: str, table: Table) -> "Entry":
        """The table at `key`, or an empty one."""
        return Entry(self.document, table, self.get(key, {}), self.place(key))

    def items(self, key: str, most: int) -> Iterator[tuple[str, Any, KeyPath]]:
        """The name, raw value and path of everything in the table at `key`."""
        raw, path = self.get(key, {}), self.place(key)
        if not isinstance(raw, dict):
            mend = f"Begin it with [{key}], in single brackets, then give each on a line: name = ..."
            self.fault(key, f"This must be a table of names, not {shown(raw)}.", mend)
            self.values.pop(key)
        elif len(raw) > most:
            self.fault(key, f"There are {len(raw):,} {key}, and the limit is {most:,}.", "Split the work into parts.")
            self.values.pop(key)
        else:
            for name, value in raw.items():
                self.document.value(NAME, name, (*path, name))
                yield name, value, (*path, name)

    def entries(self, key: str, table: Table, most: int) -> dict[str, "Entry"]:
        return {name: Entry(self.document, table, raw, path) for name, raw, path in self.items(key, most)}

    def lost(self, key: str) -> bool:
        """Whether the key was given and could not be read."""
        return key in self._spelt and key not in self.values

    def _respell(self, table: Table, raw: dict[str, Any]) -> dict[str, Any]:
        known: dict[str, Any] = {}
        for typed, value in raw.items():
            key = table.spellings.get(fold(typed))
            if key is None:
                self._unknown(table, typed, value)
            elif key in known:
                self.sound = False
                cause = f"{shown(self._spelt[key])} and {shown(typed)} are the same key."
                self.document.fault((*self.path, typed), cause, "Keep one of them.")
            else:
                known[key], self._spelt[key] = value, typed
        return known

    def _unknown(self, table: Table, typed: str, value: object) -> None:
        self.sound = False
        near = closest(fold(typed), table.spellings)
        mend = f"Its keys are {listed(table.keys, most=30)}."
        if self.path and fold(typed) in self.document.top_keys and not isinstance(value, dict):
            mend += f" If it is the whole file's {typed}, move it above the first [table]."
        if len(self.path) == 2 and isinstance(self.path[1], str) and isinstance(value, dict | list) and near is None:
            mend += f" A name with a point in it needs quotes: {shown(f'{self.path[1]}.{typed}')}."
        if near is not None:
            mend = f"Did you mean {shown(table.spellings[near])}?"
            self._spelt.setdefault(table.spellings[near], typed)
        self.document.fault((*self.path, typed), f"{shown(typed)} is not a key of {table.noun}.", mend)

    def _read(self, table: Table, raw: dict[str, Any]) -> None:
        reading = self.document.reading
        for key, value in raw.items():
            try:
                self.values[key] = table.keys[key].field.read(value, reading)
            except Unreadable as error:
                self.fault(key, error.cause, error.mend)
            while reading.echoes:
                self.document.echoes.append(Echo(key_name(self.place(key)), *reading.echoes.pop(0)))
