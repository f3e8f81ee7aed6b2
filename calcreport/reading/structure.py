"""Joints, supports and members."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from calcreport.model import Joint, Member, Section, Support
from calcreport.model.parts import USUAL_SUPPORTS
from calcreport.reading import limits, schema
from calcreport.reading.document import Entry
from calcreport.reading.faults import choose_from, shown
from calcreport.reading.sections import Sections, is_relative
from calcreport.reading.shared import Shared
from calcreport.reading.straighten import straighten
from calcreport.wording import listed

SHORTEST_MEMBER = 1e-6
NEEDS_REAL_STIFFNESS = 'Give every member a real E and I in place of a ratio such as "2I".'


class Structure(NamedTuple):
    """Every name in the file is a key here, and stands for None where its entry is at fault.

    `typed_joints` are where the joints were before straightening. `complete` is false when a whole table is at fault.
    """

    joints: Mapping[str, Joint | None]
    supports: Mapping[str, Support | None]
    members: Mapping[str, Member | None]
    typed_joints: Mapping[str, Joint]
    relative: bool
    complete: bool


def read_structure(top: Entry, shared: Shared) -> Structure:
    joint_entries = {name: _joint_entry(top, name, raw) for name, raw, _ in top.items("joints", limits.JOINTS)}
    typed = {name: Joint(name, e["x"], e["y"]) for name, e in joint_entries.items() if e is not None and e.sound}
    entries = top.entries("members", schema.MEMBER, limits.MEMBERS)
    for key in ("joints", "members"):
        if top.get(key) == {}:
            top.fault(key, f"The frame has no {key}.", f"Add them under [{key}].")
            top.values.pop(key)
    complete = "joints" in top.values and "members" in top.values

    maker = Sections(top, shared)
    sections = {name: maker.of(entry) for name, entry in entries.items()}
    links = _links(entries, joint_entries, typed) if complete else {}
    joints, moves = straighten(typed, links.values())
    top.document.warnings += moves
    members: dict[str, Member | None] = dict.fromkeys(entries)
    for name, (start, end) in links.items():
        hinges = _hinges(entries[name], start, end)
        if (section := sections[name]) and entries[name].sound:
            members[name] = Member(name, joints[start], joints[end], section, hinges)
    if complete and len(links) == len(entries):
        _refuse_loose_joints(top, typed, links)

    relative = _all_or_none_relative(entries, sections)
    all_joints = {name: joints.get(name) for name in joint_entries}
    supports = _supports(top, all_joints, relative)
    return Structure(all_joints, supports, members, typed, relative, complete and not top.lost("supports"))


def _joint_entry(top: Entry, name: str, raw: object) -> Entry | None:
    path = (*top.place("joints"), name)
    if isinstance(raw, list):
        if len(raw) != 2:
            cause = f"A joint has two coordinates, x and y, and this has {len(raw)}."
            top.document.fault(path, cause, 'Write it like [3.5, 0]. A decimal comma needs quotes: ["3,5 m", 0].')
            return None
        raw = {"x": raw[0], "y": raw[1]}
    return Entry(top.document, schema.JOINT, raw, path)


def _links(
    entries: Mapping[str, Entry], known: Mapping[str, object], joints: Mapping[str, Joint]
) -> dict[str, tuple[str, str]]:
    """The two joints of each member that has a length and a place of its own."""
    links: dict[str, tuple[str, str]] = {}
    between: dict[frozenset[str], str] = {}
    for name, entry in entries.items():
        start, end = entry.get("from"), entry.get("to")
        if start not in joints or end not in joints:
            for key in ("from", "to"):
                if key in entry.values:
                    entry.refers(key, entry[key], known, "joint")
        elif math.hypot(joints[end].x - joints[start].x, joints[end].y - joints[start].y) < SHORTEST_MEMBER:
            cause = f"Member {shown(name)} has no length: {shown(start)} and {shown(end)} are at one point."
            entry.fault(None, cause, "Check its joints and their coordinates.")
        elif (twin := between.setdefault(frozenset((start, end)), name)) != name:
            cause = f"Members {shown(twin)} and {shown(name)} both join {shown(start)} and {shown(end)}."
            entry.fault(None, cause, "Remove one. Two members side by side are one with the sum of their I and A.")
        else:
            links[name] = start, end
    return links


def _hinges(entry: Entry, start: str, end: str) -> tuple[bool, bool]:
    hinges = entry.get("hinges", ())
    for joint in dict.fromkeys(hinges):
        if joint not in (start, end):
            cause = f"A hinge is put at {shown(joint)}, which is not an end of this member."
            entry.fault("hinges", cause, f"Name {shown(start)}, {shown(end)} or both.")
    if len(set(hinges)) < len(hinges):
        entry.fault("hinges", "One joint is named twice.", f"Name {shown(start)}, {shown(end)} or both.")
    return start in hinges, end in hinges


def _refuse_loose_joints(top: Entry, joints: Mapping[str, Joint], links: Mapping[str, tuple[str, str]]) -> None:
    used = {joint for link in links.values() for joint in link}
    for name in joints:
        if name not in used:
            cause = f"No member starts or ends at joint {shown(name)}."
            mend = "Remove the joint, or join it. A member that passes through it must be split there in two."
            top.document.fault((*top.place("joints"), name), cause, mend)


def _all_or_none_relative(entries: Mapping[str, Entry], sections: Mapping[str, Section | None]) -> bool:
    relative = [name for name, section in sections.items() if section and is_relative(section)]
    real = [name for name, section in sections.items() if section and not is_relative(section)]
    if relative and real:
        cause = (
            f"The stiffness is relative for {listed(map(shown, relative), most=4)}, "
            f"and real for {listed(map(shown, real), most=4)}."
        )
        entries[min(relative, real, key=len)[0]].fault("I", cause, "Make it relative for all members or for none.")
    return bool(relative) and not real


def _supports(top: Entry, joints: Mapping[str, object], relative: bool) -> dict[str, Support | None]:
    supports: dict[str, Support | None] = {}
    for name, raw, path in top.items("supports", limits.JOINTS):
        if name not in joints and "joints" in top.values:
            mend = choose_from(name, joints, "add it under [joints]")
            top.document.fault(path, f"There is no joint {shown(name)} to support.", mend)
        if isinstance(raw, str):
            supports[name] = USUAL_SUPPORTS.get(top.document.value(schema.SUPPORT_KIND, raw, path))
        else:
            entry = Entry(top.document, schema.SUPPORT, {"restrain": raw} if isinstance(raw, list) else raw, path)
            supports[name] = _support(entry, relative)
    if not supports and not top.lost("supports") and "joints" in top.values:
        top.fault("supports", "The frame has no supports, so it is a mechanism.", 'Add [supports], like A = "fixed".')
    return supports


def _support(entry: Entry, relative: bool) -> Support | None:
    held = entry.get("restrain", ())
    springs = {way: entry.get(f"k{way}", 0.0) for way in ("x", "y", "rz")}
    for way, stiffness in springs.items():
        if stiffness and way in held:
            entry.fault(f"k{way}", f"{way} is both restrained and on a spring.", "Keep one or the other.")
        elif stiffness and relative:
            entry.fault(f"k{way}", "A spring cannot be weighed against relative stiffnesses.", NEEDS_REAL_STIFFNESS)
    if entry.sound and not held and not any(springs.values()):
        entry.fault(None, "This support holds nothing.", "Give it restrain or a spring, or remove it.")
    return Support("x" in held, "y" in held, "rz" in held, *springs.values()) if entry.sound else None
