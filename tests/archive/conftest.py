import shutil

import pytest

from calcreport.analysis.serial import to_dict, to_json
from calcreport.archive import freezing
from tests.archive.samples import FORMAT_1, PROJECT
from tests.cli.calling import call


@pytest.fixture
def cli():
    """A crash also ends with status 2, and must never pass for a refusal."""

    def checked(*arguments):
        outcome = call(*arguments)
        assert "a fault of calcreport" not in outcome.err
        return outcome

    return checked


@pytest.fixture
def depot(tmp_path):
    return shutil.copytree(PROJECT, tmp_path / "depot")


@pytest.fixture
def stored(tmp_path):
    """A run that may be damaged."""
    return shutil.copytree(FORMAT_1 / "B", tmp_path / "B")


@pytest.fixture
def issues(monkeypatch):
    """Skips the typesetting, which takes seconds, and gathers what each package would have been issued as."""
    gathered = []

    def render(results, issue, progress):
        gathered.append(issue)
        stem = results.project.stem
        return {f"{stem}.pdf": b"%PDF-", f"{stem}.json": to_json(to_dict(results)).encode()}

    monkeypatch.setattr(freezing, "render", render)
    return gathered
