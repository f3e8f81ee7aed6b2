"""What the preview shows: the latest files' results, or their faults beside the last results that were good."""

import contextlib
import os
import secrets
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from calcreport.analysis import ProjectResults, solve_project
from calcreport.cli.mishaps import faults_of
from calcreport.errors import Fault
from calcreport.reading import load
from calcreport.report import glance
from calcreport.report.document import Paragraph
from calcreport.report.style import style_for
from calcreport.report.typeset import fragment
from calcreport.report.typeset.assets import template

Stamps = dict[str, tuple[int, int, int, int]]


class Picture(NamedTuple):
    """One case or combination of one frame."""

    results: ProjectResults
    frame: str
    load_set: str
    html: str


class Follower:
    """Looks at the files whenever the page asks. Unlike notice of changes, that also works on a network drive."""

    def __init__(self, path: Path) -> None:
        self._path = path
        # Neither matplotlib nor this object's state may be used by two requests at once.
        self._lock = threading.Lock()
        self._stamps: Stamps | None = None
        self._version = ""
        self._faults: tuple[Fault, ...] = ()
        self._picture: Picture | None = None

    def view(self, frame: str, load_set: str, seen: str = "") -> str | None:
        """The page's content, or None if the version `seen` is still the latest. An unknown name means the first."""
        with self._lock:
            # Stamped before they are read, so that a save during the reading is seen next time.
            stamps, results = _stamps(self._path), self._picture and self._picture.results
            if stamps != self._stamps:
                self._stamps, self._version, self._faults = stamps, secrets.token_hex(8), ()
                with self._catching():
                    results = solve_project(load(self._path))
            elif seen == self._version:
                return None
            if results:
                with self._catching():
                    self._draw(results, frame, load_set)
            return self._content()

    @contextlib.contextmanager
    def _catching(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            self._faults = faults_of(error)

    def _draw(self, results: ProjectResults, frame: str, load_set: str) -> None:
        frame = frame if frame in results.frames else next(iter(results.frames))
        solved = results.frames[frame]
        load_set = load_set if load_set in solved.names else solved.names[0]
        if self._picture and self._picture[:3] == (results, frame, load_set):
            return
        style = style_for(results.project, solved.frame)
        blocks = glance.set_blocks(solved, solved.names.index(load_set), style, glance.frame_figure(solved, style))
        overall = Paragraph("Over all cases and combinations", "lead")
        html = fragment([*blocks, overall, *glance.governing_tables(solved, style)], style.units)
        self._picture = Picture(results, frame, load_set, Markup(html))

    def _content(self) -> str:
        picture = self._picture
        solved = picture.results.frames[picture.frame] if picture else None
        return template("preview-content.html").render(
            version=self._version,
            faults=self._faults,
            picture=picture,
            heading=solved and glance.frame_heading(solved),
            names=solved and solved.names,
            notices=solved and glance.verdicts(solved),
        )


def _stamps(path: Path) -> Stamps:
    """Of every file that could belong to the project, or of the one frame file."""
    path, stamps = Path(os.path.abspath(path)), Stamps()
    roots = [path.parent.parent] if path.parent.name.lower() == "frames" else []
    roots += [path.parent if path.name.lower() == "project.toml" else path]
    files = [file for root in roots for file in _listing(root)]
    files += [file for folder in files if folder.name.lower() == "frames" for file in _listing(folder)]
    for file in files or [path]:
        with contextlib.suppress(OSError):
            status = file.stat()
            stamps[str(file)] = (status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino)
    return stamps


def _listing(folder: Path) -> list[Path]:
    """Without hidden files, which editors rewrite at every keystroke."""
    try:
        return [path for path in folder.iterdir() if not path.name.startswith(".")]
    except OSError:
        return []
