"""Materials and sections, named or written on the member itself."""

from calcreport.model import Material, Section
from calcreport.reading import schema
from calcreport.reading.document import Entry
from calcreport.reading.faults import shown
from calcreport.reading.shared import Shared
from calcreport.wording import listed

_RELATIVE_MATERIAL = Material("", 1.0)


class Sections:
    """Gives each member its section, or None where something that it needs is at fault."""

    def __init__(self, top: Entry, shared: Shared) -> None:
        self._shared = shared
        self._named: dict[str, Section | None] = {}
        self._distinct: dict[Section, Section] = {}
        # The project's sections are made only when used: their materials may stand in the frames that use them.
        for name, entry in shared.sections.items():
            if entry.document is top.document:
                self._named[name] = self._section(name, entry)

    def of(self, member: Entry) -> Section | None:
        if "section" not in member:
            section = self._section("", member)
            return section and self._distinct.setdefault(section, section)
        if not member.values.keys().isdisjoint(schema.SECTION.keys):
            own = [key for key in schema.SECTION.keys if key in member]
            mend = "Keep one or the other. A member that differs needs a section of its own."
            member.fault(own[0], f"The member names a section and also gives {listed(own)}.", mend)
        name = member.get("section")
        if name not in self._named:
            if not self._defined(member, "section"):
                return None
            self._named[name] = self._section(name, self._shared.sections[name])
        return self._named[name]

    def _defined(self, entry: Entry, noun: str) -> bool:
        known = self._shared.sections if noun == "section" else self._shared.materials
        name = entry.get(noun)
        return name in known or (name is not None and self._shared.complete and entry.refers(noun, name, known, noun))

    def _section(self, name: str, entry: Entry) -> Section | None:
        shape, material = _shape(entry), self._material(entry)
        if shape is None or material is None:
            return None
        capacities = entry.get("moment_capacity"), entry.get("shear_capacity")
        return Section(
            name, material, *shape, entry.get("b"), entry.get("h"), entry.get("stiffness_factor", 1.0), *capacities
        )

    def _material(self, entry: Entry) -> Material | None:
        own = [key for key in schema.MATERIAL.keys if key in entry]
        if "I" in entry.values and entry["I"].relative:
            if "material" in entry or own:
                cause = "A relative stiffness stands for E and I together, so it takes no E and no material."
                entry.fault("I", cause, 'Remove them, or give a real I such as "8.5e7 mm^4".')
                return None
            return _RELATIVE_MATERIAL
        if "material" not in entry:
            if "E" not in entry and entry.sound:
                entry.fault(None, "There is no material and no E.", 'Name a material, or add E such as "200 GPa".')
            return _as_material("", entry)
        if own:
            entry.fault(own[0], f"A material is named, and {listed(own)} is given too.", "Keep one or the other.")
        if not self._defined(entry, "material"):
            return None
        return _as_material(entry["material"], self._shared.materials[entry["material"]])


def is_relative(section: Section) -> bool:
    return section.material is _RELATIVE_MATERIAL


def describe(section: Section, member: str) -> str:
    """Where a member's properties are written, for a message that asks for one more."""
    return f"section {shown(section.name)}" if section.name else f"member {shown(member)}"


def _as_material(name: str, entry: Entry) -> Material | None:
    if "E" not in entry.values or not entry.sound:
        return None
    return Material(name, entry["E"], entry.get("unit_weight"), entry.get("alpha"))


def _shape(entry: Entry) -> tuple[float, float | None] | None:
    """I and A, as given or from the sides of a rectangle."""
    if "b" in entry:
        if "I" in entry or "A" in entry:
            entry.fault("b", "b makes this a rectangle, whose I and A follow from b and h.", "Remove b, or I and A.")
        elif "h" not in entry:
            entry.fault("b", "The rectangle has a width b and no depth h.", "Add h.")
    elif "I" not in entry and entry.sound:
        entry.fault(None, "No stiffness is given.", 'Give a section, or I (real, or relative like "2I"), or b and h.')
    if not entry.sound:
        return None
    if "b" in entry:
        return entry["b"] * entry["h"] ** 3 / 12, entry["b"] * entry["h"]
    return entry["I"].value, entry.get("A")
