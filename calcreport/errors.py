"""Refusals: what is wrong, where, and how to mend it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong. `cause` and `mend` are whole sentences."""

    cause: str
    mend: str
    file: str = ""
    key: str = ""
    line: int | None = None

    def __str__(self) -> str:
        place = ", ".join(part for part in (self.file, f"line {self.line}" if self.line else "", self.key) if part)
        return f"{place}{': ' if place else ''}{self.cause} {self.mend}".rstrip()


class InputError(Exception):
    """The input or the call is refused, or the work could not be done. Its text lists every fault."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))
