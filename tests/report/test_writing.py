"""Outputs are replaced whole or not at all."""

import errno
import os
from itertools import count

import pikepdf
import pytest

from calcreport.errors import InputError
from calcreport.report.replacing import replace_outputs
from calcreport.report.writing import write_whole
from tests.archive.samples import forked, killed_at, needs_fork, tree


def outputs(word, *tables):
    files = {"depot.pdf": b"%PDF-1.7 ", "depot.json": b'{"format": 1, "frames": '}
    files |= {f"depot-{table}.csv": b"\xef\xbb\xbfFrame," for table in tables}
    return {name: start + word for name, start in files.items()}


OLD, NEW = outputs(b"old", "reactions", "limits"), outputs(b"new", "reactions", "envelope")


@pytest.fixture
def folder(tmp_path):
    replace_outputs(tmp_path / "output/depot", "depot", OLD)
    return tmp_path / "output/depot"


def failing(monkeypatch, name, error, when):
    real = getattr(os, name)

    def call(*arguments):
        if when(*arguments):
            raise error
        return real(*arguments)

    monkeypatch.setattr(os, name, call)


def test_stale_outputs_go_and_all_else_stays(folder):
    others = {
        "depot-check.pdf": b"%PDF-1.7",
        "depot-2.json": OLD["depot.json"],
        "depot-reaction.json": OLD["depot.json"],
        "depot-reaction-envelope.csv": b"Frame,",
        "depot.html": b"<!doctype html><p>My notes on calcreport",
        "depot-working.csv": b"member,joint,value",
        ".calcreport-notes.part/mine": b"",
    }
    (folder / ".calcreport-notes.part").mkdir()
    for name, data in others.items():
        (folder / name).write_bytes(data)
    assert replace_outputs(folder, "depot", NEW) == [folder / name for name in NEW]
    assert tree(folder) == NEW | others


def test_the_users_own_pdf_stays_when_a_build_writes_none(folder):
    pikepdf.new().save(folder / "depot.pdf")
    replace_outputs(folder, "depot", {})
    assert os.listdir(folder) == ["depot.pdf"]


@pytest.mark.parametrize("moment", range(8))
@pytest.mark.parametrize("error", [OSError(errno.EIO, "Input/output error"), KeyboardInterrupt()])
def test_a_failure_at_any_move_leaves_the_earlier_set(folder, monkeypatch, moment, error):
    moves = count()
    failing(monkeypatch, "replace", error, lambda *_: next(moves) == moment)
    with pytest.raises(InputError if isinstance(error, OSError) else KeyboardInterrupt):
        replace_outputs(folder, "depot", NEW)
    assert tree(folder) == OLD


def test_a_full_disk_is_explained(folder, monkeypatch):
    failing(monkeypatch, "fsync", OSError(errno.ENOSPC, "No space left on device"), lambda _: True)
    with pytest.raises(InputError, match=r"depot\.pdf: .* the disk is full"):
        replace_outputs(folder, "depot", NEW)
    with pytest.raises(InputError, match="the disk is full"):
        write_whole(folder / "depot.pdf", b"new")
    assert tree(folder) == OLD


def test_a_pdf_that_a_viewer_holds_open_is_explained(folder, monkeypatch):
    """Windows refuses to move or replace such a file."""
    failing(
        monkeypatch, "replace", PermissionError(errno.EACCES, "In use"), lambda *paths: folder / "depot.pdf" in paths
    )
    with pytest.raises(InputError, match=r"depot\.pdf: .* a PDF viewer holds it open.* Close it"):
        replace_outputs(folder, "depot", NEW)
    with pytest.raises(InputError, match="a PDF viewer holds it open"):
        write_whole(folder / "depot.pdf", b"new")
    assert tree(folder) == OLD


def test_a_folder_or_a_file_in_the_way_is_left_alone(folder):
    (folder / "depot-envelope.csv").mkdir()
    with pytest.raises(InputError, match="a folder has that name"):
        replace_outputs(folder, "depot", NEW)
    with pytest.raises(InputError, match="A file stands where a folder is needed"):
        replace_outputs(folder / "depot.pdf", "depot", NEW)
    assert tree(folder) == OLD


def test_a_link_is_replaced_and_not_written_through(folder, tmp_path):
    (tmp_path / "issued.pdf").write_bytes(b"issued")
    (folder / "depot-check.pdf").symlink_to(tmp_path / "issued.pdf")
    write_whole(folder / "depot-check.pdf", b"new")
    assert (tmp_path / "issued.pdf").read_bytes() == b"issued"
    assert tree(folder) == OLD | {"depot-check.pdf": b"new"}


@needs_fork
def test_a_kill_never_leaves_old_beside_new_and_the_next_build_tidies_up(folder):
    for moment in count():
        if not killed_at(moment, lambda: replace_outputs(folder, "depot", NEW), folder):
            break
        seen = {name: data for name, data in tree(folder).items() if "/" not in name}
        assert seen.items() <= OLD.items() or seen.items() <= NEW.items()
        assert "depot.pdf" not in seen or seen in (OLD, NEW)
        replace_outputs(folder, "depot", OLD)
        assert sorted(os.listdir(folder)) == sorted(OLD)
    assert moment > 10


@needs_fork
def test_builds_at_once_leave_one_whole_set(folder):
    def build(files):
        for _ in range(10):
            replace_outputs(folder, "depot", files)

    waits = [forked(lambda files=files: build(files)) for files in (OLD, NEW, OLD, NEW)]
    assert [wait() for wait in waits] == [0] * 4
    assert tree(folder) in (OLD, NEW)


@pytest.mark.parametrize("inside", ["", "inputs/more"])
def test_nothing_is_written_into_an_archived_run(tmp_path, inside):
    (tmp_path / "inputs").mkdir()
    for name in ("manifest.json", "SHA256SUMS", "depot.pdf"):
        (tmp_path / name).write_text("as issued")
    before = tree(tmp_path)
    with pytest.raises(InputError, match="archived run"):
        replace_outputs(tmp_path / inside, "depot", outputs(b"new"))
    assert tree(tmp_path) == before
