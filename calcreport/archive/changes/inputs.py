"""The changes to the inputs, one line each. A change that is made alike to many things is said once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from calcreport.archive.changes.facts import Amount, Facts, differing, said, transition
from calcreport.archive.changes.loads import described, paired_loads
from calcreport.archive.changes.subjects import Subject
from calcreport.model import Frame
from calcreport.units import UnitSystem
from calcreport.wording import listed

# What is left unsaid of a thing that comes or goes.
_USUAL = {"stiffness factor": Amount((1.0,)), "patterned": "no", "in the combinations": "yes"}
# The model holds only those that some member has.
_DEFINED = ("section", "material")


@dataclass(frozen=True)
class InputChange:
    """It reads: `subject` `names`, `detail`: `how`."""

    change: Literal["changed", "added", "removed"]
    subject: str
    names: tuple[str, ...]
    detail: str
    how: str

    def __str__(self) -> str:
        subject = self.subject
        if len(self.names) > 1 and " " not in subject:
            subject += "s"
        what = f"{subject} {listed(self.names)}".rstrip()
        return f"{what}, {self.detail}: {self.how}" if self.detail else f"{what}: {self.how}"


def changed_subjects(
    old: Mapping[Subject, Facts], new: Mapping[Subject, Facts], units: UnitSystem
) -> Iterator[InputChange]:
    for subject in {**new, **old}:
        kind, names = subject.kind, (subject.name,) if subject.name else ()
        if subject not in old:
            word = "now used" if kind in _DEFINED else "added"
            yield InputChange("added", kind, names, "", _with(word, _all_of(new[subject], units)))
        elif subject not in new:
            word = "no longer used" if kind in _DEFINED else "removed"
            yield InputChange("removed", kind, names, "", _with(word, _all_of(old[subject], units)))
        else:
            for name in differing(old[subject], new[subject]):
                how = transition(old[subject].get(name), new[subject].get(name), units)
                yield InputChange("changed", kind, names, name, how)


def changed_loads(old: Frame, new: Frame, units: UnitSystem) -> Iterator[InputChange]:
    for site, before, after in paired_loads(old, new):
        line = InputChange("changed", site.noun, (site.place,), f"case {site.case}", "")
        if before is None:
            yield replace(line, change="added", how=_with("added", described(after or {}, units)))
        elif after is None:
            yield replace(line, change="removed", how=_with("removed", described(before, units)))
        else:
            names = differing(before, after)
            steps = (f"{name} {transition(before.get(name), after.get(name), units)}".lstrip() for name in names)
            # A member may carry several loads of a kind: their positions tell them apart.
            where = {name: after[name] for name in ("position", "extent") if name in after and name not in names}
            yield replace(line, how=_with(", ".join(steps), described(where, units)))


def merged(changes: Iterable[InputChange]) -> tuple[InputChange, ...]:
    names: defaultdict[InputChange, list[str]] = defaultdict(list)
    for change in changes:
        names[replace(change, names=())] += change.names
    return tuple(replace(change, names=tuple(found)) for change, found in names.items())


def _all_of(facts: Facts, units: UnitSystem) -> str:
    given = ((name, fact) for name, fact in facts.items() if fact not in (None, _USUAL.get(name)))
    return ", ".join(f"{name} {said(fact, units)}".lstrip() for name, fact in given)


def _with(text: str, aside: str) -> str:
    return f"{text} ({aside})" if aside else text
