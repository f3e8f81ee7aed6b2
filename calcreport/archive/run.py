"""A run as it was found, in a folder or in a PDF: what it holds, and what has happened to it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from calcreport.archive.manifest import Manifest
from calcreport.archive.records import USE_A_COPY
from calcreport.archive.results import Results, read_results
from calcreport.errors import Fault, InputError
from calcreport.model import Project
from calcreport.reading import limits, load_sources
from calcreport.report.embedded import MANIFEST

# The bytes of a stored file of at most so many bytes, or None when it is not to be had.
Fetch = Callable[[str, int], bytes | None]


@dataclass(frozen=True)
class Damage:
    state: Literal["changed", "missing", "added"]
    file: str
    detail: str = ""

    def __str__(self) -> str:
        return f"{self.state}: {self.file}" + (f" ({self.detail})" if self.detail else "")


@dataclass(frozen=True)
class Run:
    """`manifest` is None when it is lost. `inputs` and `results_json` are what is there now, sound or not.

    `origin` goes before the name of a stored file in messages.
    """

    path: Path
    origin: str
    manifest: Manifest | None
    damage: tuple[Damage, ...]
    inputs: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    results_json: bytes | None = field(default=None, repr=False)

    @property
    def title(self) -> str:
        if self.manifest is None:
            return str(self.path)
        issued = f"revision {self.manifest.revisions[-1].name}" if self.manifest.revisions else "built"
        return f"{self.path} ({issued}, {self.manifest.date}, calcreport {self.manifest.version})"

    def damage_to(self, *, results: bool) -> list[Damage]:
        """The damage to the manifest and the inputs and, if asked, to the results."""
        needed = {MANIFEST}
        if self.manifest:
            needed |= {*self.manifest.inputs.values(), *([self.manifest.results] if results else [])}
        return [each for each in self.damage if each.file in needed and each.state != "added"]

    def require_sound(self, *, results: bool) -> Manifest:
        if (damage := self.damage_to(results=results)) or self.manifest is None:
            raise InputError(*(Fault(f"The run is damaged: {each}.", USE_A_COPY, str(self.path)) for each in damage))
        return self.manifest

    def contents(self, manifest: Manifest) -> tuple[Project, Results]:
        file = self.origin + manifest.results
        if self.results_json is None:
            raise InputError(Fault("The results are not to be had.", USE_A_COPY, file))
        results = read_results(self.results_json, file)
        origin = self.origin if self.origin.endswith(" ") else f"{self.origin}inputs"
        return load_sources(self.inputs, manifest.stem or self.path.stem, manifest.only, origin), results


def fetch_inputs(manifest: Manifest, fetch: Fetch) -> dict[str, bytes]:
    """The inputs that are to be had, within the limits of any project."""
    inputs, room = {}, limits.PROJECT_BYTES
    for path, file in manifest.inputs.items():
        if (data := fetch(file, min(room, max(limits.FILE_BYTES, limits.IMAGE_BYTES)))) is not None:
            inputs[path] = data
            room -= len(data)
    return inputs


def damage_between(expected: Mapping[str, str], found: Mapping[str, str]) -> Iterator[Damage]:
    """Both go from a file's name to its checksum."""
    for name in sorted({*expected, *found}):
        if expected.get(name) != found.get(name):
            yield Damage("missing" if name not in found else "changed" if name in expected else "added", name)
