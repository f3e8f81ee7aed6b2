"""Wording and gathering faults."""

import json
from collections.abc import Collection, Iterable
from dataclasses import replace

from calcreport.errors import Fault, InputError
from calcreport.reading import limits
from calcreport.wording import listed

_MOST_COMPARED = 300


class Unreadable(InputError, ValueError):
    """One value is refused. The caller knows where it stood, and adds that with `at`."""

    def __init__(self, cause: str, mend: str) -> None:
        super().__init__(Fault(cause, mend))
        self.cause, self.mend = cause, mend

    def at(self, file: str, key: str = "", line: int | None = None) -> Fault:
        return replace(self.faults[0], file=file, key=key, line=line)


class FaultLog:
    """The faults of all the files of a project, each once."""

    def __init__(self) -> None:
        self._faults: dict[Fault, None] = {}

    def add(self, fault: Fault) -> None:
        self._faults[fault] = None
        if len(self._faults) >= limits.FAULTS:
            stop = Fault(f"Reading stopped after {limits.FAULTS} faults.", "Mend these, then try again.")
            raise InputError(*self._in_order(), stop)

    def raise_any(self) -> None:
        if self._faults:
            raise InputError(*self._in_order())

    def _in_order(self) -> list[Fault]:
        files = list(dict.fromkeys(fault.file for fault in self._faults))
        return sorted(self._faults, key=lambda fault: (files.index(fault.file), fault.line or 0))


def shown(value: object, most: int = 60) -> str:
    """A user's value as a message shows it: in TOML's spelling, short, and with nothing invisible."""
    if isinstance(value, str):
        return printable(json.dumps(value if len(value) <= most else value[:most] + "…", ensure_ascii=False))
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a table"
    if isinstance(value, int) and abs(value) > 10**30:
        return "a number of over 30 digits"
    return str(value).lower()


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else f"\\u{ord(letter):04x}" for letter in text)


def closest(word: str, known: Iterable[str]) -> str | None:
    """The known word that was most likely meant, if any is near."""
    from difflib import get_close_matches

    wanted = word[: limits.NAME_LENGTH].strip().casefold()
    folded = {name.casefold(): name for name in known}
    if wanted in folded:
        return folded[wanted]
    near = list(folded)
    if len(near) > _MOST_COMPARED:
        near = [name for name in near if name[:3] == wanted[:3] or name[-3:] == wanted[-3:]][:_MOST_COMPARED]
    shuffled = [name for name in near if sorted(name) == sorted(wanted)]
    matches = get_close_matches(wanted, near, n=1, cutoff=0.7) or shuffled
    return folded[matches[0]] if matches else None


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A question that names the closest known word, or nothing when none is near."""
    match = closest(word, known)
    return "" if match is None else f"Did you mean {shown(match)}?"


def choose_from(word: str, known: Collection[str], otherwise: str) -> str:
    """The mend for a name that is not defined: the closest one, or else what there is to choose from."""
    there_are = f"Use {listed(map(shown, known), 'or')}, or {otherwise}." if known else f"Please {otherwise}."
    return did_you_mean(word, known) or there_are
