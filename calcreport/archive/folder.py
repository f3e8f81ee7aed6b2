"""Reads a run's folder. No link in it is followed."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from calcreport.archive import limits
from calcreport.archive.manifest import Manifest, read_manifest
from calcreport.archive.records import Malformed
from calcreport.archive.run import Damage, Run, damage_between, fetch_inputs
from calcreport.errors import Fault, InputError
from calcreport.reading.files import read_capped, unreachable
from calcreport.reading.sources import PROJECT_FILE, find_in
from calcreport.report.embedded import INPUTS, MANIFEST, SUMS, sha256

# File managers leave these in any folder that they show.
_LITTER = re.compile(r"\.DS_Store|\._.+|Thumbs\.db|desktop\.ini")


def is_run(folder: Path) -> bool:
    """A damaged run is still a run, so any of its marks will do, unless the folder is plainly a project."""
    marks = sum(os.path.lexists(folder / name) for name in (MANIFEST, SUMS, INPUTS))
    return marks == 3 or (marks > 0 and not (find_in(folder, PROJECT_FILE) or find_in(folder, "frames")))


def listing(sums: Mapping[str, str]) -> bytes:
    """As `sha256sum` prints it, so that the run can be checked without this program."""
    return "".join(f"{digest}  {name}\n" for name, digest in sorted(sums.items())).encode()


def read_folder(folder: Path) -> Run:
    manifest, lost = manifest_in(folder)
    listed = _listed(folder)
    if manifest and not lost:
        expected = manifest.sha256 | {MANIFEST: _digest(folder / MANIFEST)}
        expected[SUMS] = sha256(listing(expected))
    else:
        expected = listed or (manifest.sha256 if manifest else {})
    paths = _paths(folder, expected)
    found = {name: _digest(path) if name in expected else "" for name, path in paths.items()}
    damage = [_explained(each, paths, expected) for each in damage_between(expected, found)]
    if lost:
        others = [each for each in damage if each.file not in (MANIFEST, SUMS)] if expected else []
        damage = [lost, *others, *([] if listed else [Damage("changed" if SUMS in paths else "missing", SUMS)])]

    def fetch(name: str, cap: int) -> bytes | None:
        return _bytes(paths[name], cap) if name in paths else None

    run = Run(folder, f"{folder}{os.sep}", manifest, tuple(damage))
    if manifest is None:
        return run
    return replace(
        run, inputs=fetch_inputs(manifest, fetch), results_json=fetch(manifest.results, limits.RESULTS_BYTES)
    )


def manifest_in(folder: Path) -> tuple[Manifest | None, Damage | None]:
    """The manifest if it can be read, and what is wrong with it, if anything."""
    if not os.path.lexists(folder / MANIFEST):
        return None, Damage("missing", MANIFEST)
    data = _bytes(folder / MANIFEST, limits.MANIFEST_BYTES) or b""
    listed = _listed(folder).get(MANIFEST)
    disputed = None
    if listed not in (None, sha256(data)):
        disputed = Damage("changed", MANIFEST, _line_ends(data, listed) or f"or else its line in {SUMS}")
    try:
        return read_manifest(data, MANIFEST), disputed
    except InputError as error:
        fault = error.faults[0]
        if isinstance(error, Malformed):
            return None, Damage("changed", MANIFEST, str(replace(fault, file="", mend="")).removesuffix("."))
        doubt = f" It does not match its line in {SUMS}, so it may be damaged instead." if disputed else ""
        raise InputError(Fault(fault.cause + doubt, fault.mend, str(folder / MANIFEST))) from None


def _listed(folder: Path) -> dict[str, str]:
    text = (_bytes(folder / SUMS, limits.MANIFEST_BYTES) or b"").decode(errors="replace")
    return {name: digest for digest, name in re.findall(r"^([0-9a-f]{64})  ([^\r\n]+)", text, re.MULTILINE)}


def _paths(folder: Path, expected: Mapping[str, str]) -> dict[str, Path]:
    """Every file, under the name that the run knows it by: macOS may spell an accented letter another way."""
    known = {unicodedata.normalize("NFC", name): name for name in expected}
    paths: dict[str, Path] = {}
    for path in _walk(folder):
        name = path.relative_to(folder).as_posix()
        twin = known.get(unicodedata.normalize("NFC", name), name)
        if twin in expected or not _LITTER.fullmatch(path.name):
            paths[name if os.path.lexists(folder / twin) and not _same(path, folder / twin) else twin] = path
        if len(paths) > limits.FILES:
            cause = f"It holds more than the limit of {limits.FILES:,} files."
            raise InputError(Fault(cause, "Give the folder of one run.", str(folder)))
    return paths


def _same(path: Path, other: Path) -> bool:
    return os.path.samestat(path.lstat(), other.lstat())


def _walk(folder: Path) -> Iterator[Path]:
    waiting = [folder]
    while waiting:
        try:
            with os.scandir(here := waiting.pop()) as entries:
                for entry in entries:
                    if entry.is_dir(follow_symlinks=False):
                        waiting.append(Path(entry))
                    else:
                        yield Path(entry)
        except OSError as error:
            raise unreachable(error, str(here)) from None


def _is_plain(path: Path) -> bool:
    return os.path.isfile(path) and not path.is_symlink()


def _bytes(path: Path, cap: int) -> bytes | None:
    return read_capped(path, cap) if _is_plain(path) and path.stat().st_size <= cap else None


def _digest(path: Path) -> str:
    if not _is_plain(path):
        return "no ordinary file"
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as error:
        raise unreachable(error, str(path)) from None


def _explained(damage: Damage, paths: Mapping[str, Path], expected: Mapping[str, str]) -> Damage:
    if damage.state != "changed":
        return damage
    if not _is_plain(paths[damage.file]):
        return replace(damage, detail="it is now a link, or no ordinary file")
    data = _bytes(paths[damage.file], limits.MANIFEST_BYTES) or b""
    return replace(damage, detail=_line_ends(data, expected[damage.file]))


def _line_ends(data: bytes, digest: str | None) -> str:
    """Version control and file transfers do this unasked."""
    unix = data.replace(b"\r\n", b"\n")
    return "only its line endings" if digest in (sha256(unix), sha256(unix.replace(b"\n", b"\r\n"))) else ""
