"""A project's files, on disk or in memory, each under its path inside the project. What is read is remembered."""

import os
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from pathlib import Path

from calcreport.errors import Fault, InputError
from calcreport.reading import limits
from calcreport.reading.faults import printable
from calcreport.reading.files import read_capped, unreachable, within_cap

PROJECT_FILE = "project.toml"
FRAMES = "frames/"
# Editors' swap, lock and backup files, and what file managers leave behind.
_LITTER = re.compile(r"[.~#].*|.*(?:~|\.(?:bak|swp|swo|tmp|orig))|thumbs\.db|desktop\.ini", re.IGNORECASE | re.DOTALL)


class Sources(ABC):
    """`names` holds project.toml, if there is one, and everything in frames/."""

    def __init__(self, names: list[str], origin: str) -> None:
        self.names = [name for name in names if not _LITTER.fullmatch(name.removeprefix(FRAMES))]
        self.taken: dict[str, bytes] = {}
        self._origin = origin if not origin or origin.endswith(("/", os.sep, ":", " ")) else f"{origin}/"

    def file(self, name: str) -> str:
        """The file as messages show it."""
        return printable(self._origin + name)

    def read(self, name: str, cap: int = limits.FILE_BYTES) -> bytes:
        if name not in self.taken:
            data = self._fetch(name, cap)
            if len(data) + sum(map(len, self.taken.values())) > limits.PROJECT_BYTES:
                cause = (
                    f"With this file the project is larger than the limit of {limits.PROJECT_BYTES // limits.MB} MB."
                )
                raise InputError(Fault(cause, "Split it into several projects.", self.file(name)))
            self.taken[name] = data
        return self.taken[name]

    @abstractmethod
    def _fetch(self, name: str, cap: int) -> bytes: ...


class Memory(Sources):
    def __init__(self, files: Mapping[str, bytes], origin: str) -> None:
        super().__init__([name for name in files if name == PROJECT_FILE or name.startswith(FRAMES)], origin)
        self._files = files

    def _fetch(self, name: str, cap: int) -> bytes:
        if name not in self._files:
            raise InputError(Fault("There is no such file.", "Check the path.", self.file(name)))
        return within_cap(self._files[name], cap, self.file(name))


class LoneFile(Memory):
    """A frame file outside any project. Messages call it by its own path."""

    def __init__(self, path: Path) -> None:
        name = f"{FRAMES}{path.stem}.toml"
        super().__init__({name: read_capped(path, limits.FILE_BYTES)}, "")
        self._path = path

    def file(self, name: str) -> str:
        return printable(str(self._path))


class Folder(Sources):
    def __init__(self, root: Path) -> None:
        self._root = root
        # A project made on Windows or macOS may have Project.toml or Frames/, and must still open elsewhere.
        self._paths = {PROJECT_FILE: found} if (found := find_in(root, PROJECT_FILE)) else {}
        if folder := find_in(root, "frames"):
            self._check_inside(folder, str(folder))
            self._paths |= {FRAMES + path.name: path for path in _children(folder)}
        super().__init__(list(self._paths), "" if root == Path() else str(root))

    def _fetch(self, name: str, cap: int) -> bytes:
        path = self._paths.get(name, self._root / name)
        self._check_inside(path, self.file(name))
        return read_capped(path, cap, self.file(name))

    def _check_inside(self, path: Path, file: str) -> None:
        if not Path(os.path.realpath(path)).is_relative_to(os.path.realpath(self._root)):
            raise InputError(Fault("This is a link to something outside the project.", "Copy that in instead.", file))


def find_in(folder: Path, name: str) -> Path | None:
    """What has that name in the folder, in this letter case or else in any other."""
    if os.path.lexists(folder / name):
        return folder / name
    return next((path for path in _children(folder) if path.name.lower() == name), None)


def project_above(file: Path) -> Path | None:
    """The folder of the project in whose frames/ the file stands, if it does."""
    root = Path(os.path.normpath(file.parent / os.pardir))
    in_frames = Path(os.path.abspath(file)).parent.name.lower() == "frames"
    return root if in_frames and find_in(root, PROJECT_FILE) else None


def _children(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError as error:
        raise unreachable(error, str(folder)) from None
