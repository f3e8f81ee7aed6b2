"""Finds what each row is a figure of: which frame, case, member and joint."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from calcreport.checking.claims import Claim
from calcreport.checking.quantities import QUANTITIES
from calcreport.errors import Fault, InputError
from calcreport.model import Frame, Project
from calcreport.reading import did_you_mean
from calcreport.reading.faults import shown
from calcreport.wording import listed

# Looking for the nearest name is slow, and a table with more strangers than this is for another frame.
_MOST_SUGGESTIONS = 30


class Unmatched(Exception):
    """The row is a figure of nothing in the project. The text says why, in whole sentences."""


class Place(NamedTuple):
    """`case` is None for a factor that is given for no case. `joint` is None for a figure of a whole member."""

    frame: str
    case: str | None
    member: str | None
    joint: str | None


def _folded(name: str) -> str:
    """Without letter case or odd spaces, nor the apostrophe that keeps a spreadsheet from running it as a formula."""
    text = unicodedata.normalize("NFKC", name).translate({0x200B: None, 0xFEFF: None}).removeprefix("'")
    return " ".join(re.sub("[‐-―−]", "-", text).casefold().split())


def _run_together(text: str) -> str:
    return re.sub(r"[\s_,/(){}\[\]$>→-]+", "", _folded(text))


class _Names:
    """A name is taken exactly if it can be, and otherwise loosely if only one fits."""

    def __init__(self, what: str, names: Iterable[str]) -> None:
        self.what, self.names, self._suggested = what, dict.fromkeys(names), 0

    @cached_property
    def _loosely(self) -> dict[str, list[str]]:
        names = defaultdict(list)
        for name in self.names:
            names[_folded(name)].append(name)
        return dict(names)

    def get(self, typed: str) -> str | None:
        fits = [typed] if typed in self.names else self._loosely.get(_folded(typed), [])
        return fits[0] if len(fits) == 1 else None

    def find(self, typed: str) -> str:
        if not typed:
            raise Unmatched(f"It names no {self.what}.")
        if (name := self.get(typed)) is not None:
            return name
        self._suggested += 1
        hint = did_you_mean(typed, self.names) if self._suggested <= _MOST_SUGGESTIONS else ""
        raise Unmatched(f"There is no {self.what} {shown(typed)}. {hint}".strip())


class _FrameIndex:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.members, self.joints = _Names("member", frame.members), _Names("joint", frame.joints)
        self.cases = _Names("case or combination", frame.set_names)

    @cached_property
    def _ends(self) -> dict[str, list[tuple[str, str, str]]]:
        """From the names of a near and a far joint, run together, to the member and those joints."""
        ends = defaultdict(list)
        for name, member in self.frame.members.items():
            for near, far in ((member.start.name, member.end.name), (member.end.name, member.start.name)):
                ends[_run_together(near + far)].append((name, near, far))
        return dict(ends)

    def locate(self, claim: Claim) -> tuple[str | None, str | None]:
        """The member and the joint."""
        on = QUANTITIES[claim.quantity].on
        if on == "support":
            support = self.joints.find(claim.joint or claim.end)
            if support not in self.frame.supports:
                raise Unmatched(f"Joint {support} has no support, and so no reaction.")
            return None, support
        member, joint = self._member_and_joint(claim)
        ends = self.frame.members[member]
        if joint is not None and joint not in (ends.start.name, ends.end.name):
            raise Unmatched(f"Member {member} runs from {ends.start.name} to {ends.end.name}, not to {joint}.")
        if joint is None and on == "end" and QUANTITIES[claim.quantity].kind != "force":
            raise Unmatched(f"It does not say at which end of {member}.")
        return member, joint if on == "end" else None

    def _member_and_joint(self, claim: Claim) -> tuple[str, str | None]:
        joint = self.joints.find(claim.joint) if claim.joint else None
        member = self._member(claim.member) if claim.member or not claim.end else None
        if not claim.end:
            return member or "", joint
        if member is not None and (named := self.joints.get(claim.end)) is not None:
            fits = [(member, named)]
        else:
            fits = [fit[:2] for fit in self._named_ends(claim.end, QUANTITIES[claim.quantity].symbols)]
        if not fits:
            raise Unmatched(f"No member has an end {shown(claim.end)} with a {QUANTITIES[claim.quantity].title}.")
        fits = [fit for fit in fits if member in (None, fit[0]) and joint in (None, fit[1])]
        if len(fits) != 1:
            readings = listed((f"{name} at {at}" for name, at in fits), "or")
            problem = f"could be {readings}" if fits else "is not at the member and joint that the row also names"
            raise Unmatched(f"The end {shown(claim.end)} {problem}.")
        return fits[0]

    def _member(self, typed: str) -> str:
        """By its name, or by its two joints in either order."""
        if (name := self.members.get(typed)) is not None:
            return name
        between = {name for name, _, _ in self._named_ends(typed, ())}
        return between.pop() if len(between) == 1 else self.members.find(typed)

    def _named_ends(self, typed: str, symbols: tuple[str, ...]) -> list[tuple[str, str, str]]:
        text = _run_together(typed)
        keys = [text, *(text.removeprefix(symbol) for symbol in symbols if text.startswith(symbol))]
        fits = [fit for key in keys for fit in self._ends.get(key, ())]
        if len(fits) < 2:
            return fits
        # Letter case and the mark between the names tell 1-12 from 11-2, and aB from Ab.
        pattern = r"(?:[A-Za-z]{{1,3}}[\W_]*)?{}[\W_]*{}\W*"
        return [f for f in fits if re.fullmatch(pattern.format(*map(re.escape, f[1:])), typed)] or fits


class Places:
    """A table needs a column of frames, or of cases, only where there is more than one that a row could mean."""

    def __init__(self, project: Project, file: str) -> None:
        self._file = file
        self._names = _Names("frame", project.frames)
        self._frames = {name: _FrameIndex(frame) for name, frame in project.frames.items()}

    def find(self, claim: Claim) -> Place:
        if claim.quantity not in QUANTITIES:
            hint = did_you_mean(claim.quantity, QUANTITIES) or f"Use {listed(QUANTITIES, 'or', len(QUANTITIES))}."
            raise Unmatched(f"There is no quantity {shown(claim.quantity)}. {hint}")
        name = self._frame(claim)
        index = self._frames[name]
        member, joint = index.locate(claim)
        return Place(name, self._case(claim, index), member, joint)

    def _frame(self, claim: Claim) -> str:
        if claim.frame:
            return self._names.find(claim.frame)
        if len(self._frames) == 1:
            return next(iter(self._frames))
        fits = [name for name, index in self._frames.items() if _has(index, claim)]
        if not fits:
            raise Unmatched("It names no frame, and fits none.")
        return self._only(fits, "frame", claim.frame, claim)

    def _case(self, claim: Claim, index: _FrameIndex) -> str | None:
        if claim.quantity == "distribution_factor" and not (claim.case or "").strip("-–—"):
            return None
        if claim.case:
            return index.cases.find(claim.case)
        return self._only(list(index.cases.names), "case", claim.case, claim)

    def _only(self, fits: list[str], column: str, typed: str | None, claim: Claim) -> str:
        if len(fits) == 1:
            return fits[0]
        choice = listed(map(shown, fits), "or")
        if typed is not None or not fits:
            raise Unmatched(f"It names no {column}" + (f", and could be for {choice}." if fits else "."))
        cause = f"The table does not say whether this figure is for {column} {choice}."
        raise InputError(Fault(cause, f'Add a column headed "{column}".', self._file, line=claim.row))


def _has(index: _FrameIndex, claim: Claim) -> bool:
    try:
        index.locate(claim)
    except Unmatched:
        return False
    return not claim.case or index.cases.get(claim.case) is not None
