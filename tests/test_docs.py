"""Runs every command, program and file that the manual shows, page by page, in a scratch copy of the examples.

In a `console` block the lines that start with "$ " are run, and the others must appear in their output, in order. A
trailing "# exit 1" states the status. A `toml` block is written to the path that its first line names.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
RUNNABLE = [page for page in PAGES if {"console", "python", "toml"} & set(dict(BLOCK.findall(page.read_text("utf-8"))))]


def run(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "COLUMNS": "120"}
    options = {"capture_output": True, "encoding": "utf-8", "timeout": 600}
    return subprocess.run(command, shell=isinstance(command, str), cwd=folder, env=environment, **options)


def run_console(text, folder):
    for command, *shown in (part.splitlines() for part in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]):
        done, status = run(command, folder), re.search(r"# exit (\d)$", command)
        output = " ".join((done.stdout + done.stderr).split())
        assert done.returncode == (int(status[1]) if status else 0), f"{command}\n{output}"
        position = 0
        for piece in (" ".join(piece.split()) for line in shown for piece in line.split("...")):
            position = output.find(piece, position)
            assert position >= 0, f"{command} does not print {piece!r}:\n{output}"


@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.name)
def test_what_a_page_shows_works(page, tmp_path):
    shutil.copytree(ROOT / "projects", tmp_path / "projects")
    for language, text in BLOCK.findall(page.read_text("utf-8")):
        if language == "console":
            run_console(text, tmp_path)
        elif language == "python":
            done = run([sys.executable, "-c", text], tmp_path)
            assert done.returncode == 0, done.stderr
        elif language == "toml":
            file = tmp_path / re.match(r"# (\S+\.toml)\n", text)[1]
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text, "utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_source_paths_exist(page):
    text = BLOCK.sub("", page.read_text("utf-8"))
    links = [page.parent / target for target in re.findall(r"\]\((?!https?:)([^)#]+)", text)]
    paths = [ROOT / path for path in re.findall(r"`((?:calcreport|tests|templates|benchmarks|tools)/[\w/.-]*)`", text)]
    assert [str(target) for target in links + paths if not target.exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
