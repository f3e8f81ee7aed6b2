"""Nothing is overwritten or half-written."""

import datetime
import errno
import json
import os
import shutil
from itertools import count

import pytest

from calcreport.archive import freezing
from calcreport.archive.names import portable_stem
from tests.archive.samples import PORTAL, edit, edit_json, forked, killed_at, needs_fork, reseal, tree

pytestmark = pytest.mark.usefixtures("issues")


def names(issue):
    return [revision.name for revision in issue.revisions]


@pytest.mark.parametrize(("first", "second"), [("A", "A"), ("P1a", "p1A"), ("É", "e\u0301"), ("A", "Ａ")])
def test_a_revision_is_never_overwritten(cli, depot, first, second):
    assert cli("archive", depot, "--rev", first).status == 0
    before = tree(depot)
    again = cli("archive", depot, "--rev", second)
    assert again.status == 2
    assert f"Revision {first} exists already" in again.err
    assert tree(depot) == before


@pytest.mark.parametrize(
    "name", ["", ".", "..", "../up", "a/b", "a\\b", "C:x", ".hid", "A.", "A ", " A", "nul", "COM1.x", "a\nb", "x" * 41]
)
def test_a_revision_is_a_name_and_never_a_path(cli, depot, tmp_path, name):
    before = set(tmp_path.rglob("*"))
    refused = cli("archive", depot, "--rev", name)
    assert (refused.status, refused.err[:6]) == (2, "--rev:")
    assert set(tmp_path.rglob("*")) == before


@pytest.mark.parametrize("note", ["x" * 2001, "caf\udce9"])
def test_a_note_that_cannot_be_kept_is_refused(cli, depot, note):
    assert cli("archive", depot, "--rev", "A", "--note", note).err.startswith("--note:")


def test_a_failed_verification_is_not_archived(cli, depot):
    edit(depot / PORTAL, ("[sections]", "[analysis]\ncycles = 1\n[sections]"))
    failed = cli("archive", depot, "--rev", "A")
    assert failed.status == 1
    assert "portal.toml: Its results failed verification" in failed.err
    assert not (depot / "archive").exists()


def test_an_exceeded_limit_is_archived_and_said(cli, depot):
    edit(depot / PORTAL, ("L/360", "L/5000"))
    assert cli("archive", depot, "--rev", "A").status == 1
    checked = cli("verify", depot / "archive/A")
    assert checked.status == 0
    assert "As issued, the run exceeds" in checked.out
    assert "exceeded" in cli("history", depot).out


@needs_fork
def test_a_kill_at_any_moment_leaves_a_whole_run_or_none(cli, depot):
    archive, outcomes = depot / "archive", set()
    cli("archive", depot, "--rev", "A")
    first = tree(archive / "A")
    for moment in count(step=2):
        if not killed_at(moment, lambda: cli("archive", depot, "--rev", "B"), archive):
            break
        outcomes.add(stands := (archive / "B").exists())
        assert cli("history", depot).status == 0
        assert cli("archive", depot, "--rev", "B").status == (2 if stands else 0)
        assert cli("verify", archive / "B").status == 0
        assert sorted(os.listdir(archive)) == ["A", "B"]
        shutil.rmtree(archive / "B")
    assert outcomes == {False, True}
    assert tree(archive / "A") == first


@pytest.mark.parametrize("room", [0, 3, 8])
def test_a_full_disk_leaves_nothing_and_the_next_attempt_works(cli, depot, monkeypatch, room):
    written = count()

    def fsync(descriptor):
        if next(written) >= room:
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fsync)
        full = cli("archive", depot, "--rev", "A")
    assert full.status == 2
    assert "the disk is full" in full.err
    assert os.listdir(depot / "archive") == []
    assert cli("archive", depot, "--rev", "A").status == 0


@needs_fork
def test_of_several_archives_at_once_each_name_is_won_once_and_none_is_left_off_a_cover(cli, depot):
    waits = [forked(lambda name=name: cli("archive", depot, "--rev", name).status) for name in "AaABbC"]
    assert sorted(wait() for wait in waits) == [0, 0, 0, 2, 2, 2]
    runs = list((depot / "archive").iterdir())
    assert [cli("verify", run).status for run in runs] == [0, 0, 0]
    assert sorted(len(json.loads((run / "manifest.json").read_bytes())["revisions"]) for run in runs) == [1, 2, 3]


def test_revisions_keep_the_order_in_which_they_were_made(cli, depot, issues):
    for name in ("P2", "P10", "C1"):
        cli("archive", depot, "--rev", name, "--note", f"Note \x1b[2J{name}")
    assert names(issues[-1]) == ["P2", "P10", "C1"]
    listed = cli("history", depot).out
    assert [line.split()[0] for line in listed.splitlines()[2:5]] == ["P2", "P10", "C1"]
    assert "\x1b" not in listed


def test_a_revision_whose_folder_has_gone_stays_on_the_cover_and_stays_taken(cli, depot, issues):
    for name in "AB":
        cli("archive", depot, "--rev", name)
    shutil.rmtree(depot / "archive/A")
    assert cli("archive", depot, "--rev", "a").status == 2
    cli("archive", depot, "--rev", "C")
    assert names(issues[-1]) == ["A", "B", "C"]


def test_a_frame_file_has_revisions_of_its_own(cli, depot, issues):
    cli("archive", depot, "--rev", "A")
    assert cli("archive", depot / PORTAL, "--rev", "F1").status == 0
    cli("archive", depot / "project.toml", "--rev", "B")
    assert [names(issue) for issue in issues] == [["A"], ["F1"], ["A", "B"]]
    assert cli("verify", depot / "archive/F1").status == 0
    assert "portal" in cli("history", depot / PORTAL).out


def test_an_undated_project_stores_the_date_that_it_used(cli, depot, issues):
    edit(depot / "project.toml", ("date = 2026-12-21\n", ""))
    before = datetime.date.today()
    cli("archive", depot, "--rev", "A")
    assert issues[0].date in (before, datetime.date.today())
    assert json.loads((depot / "archive/A/manifest.json").read_bytes())["date"] == issues[0].date.isoformat()


def test_a_revision_dated_before_the_last_is_warned_of(cli, depot):
    cli("archive", depot, "--rev", "A")
    edit(depot / "project.toml", ("2026-12-21", "2026-01-21"))
    assert "dated 2026-01-21, before revision A" in cli("archive", depot, "--rev", "B").err


def test_with_the_last_run_damaged_the_sheet_says_that_the_changes_are_unknown(cli, depot, issues):
    cli("archive", depot, "--rev", "A")
    edit(depot / "archive/A/inputs" / PORTAL, ("w = 25", "w = 26"))
    second = cli("archive", depot, "--rev", "B")
    assert second.status == 0
    assert "cannot be listed" in second.err
    assert "cannot be listed" in issues[-1].changes[0].title


def test_an_altered_manifest_never_reaches_a_cover(cli, depot):
    cli("archive", depot, "--rev", "A", "--note", "Draft")
    edit(depot / "archive/A/manifest.json", ("Draft", "Approved"))
    assert cli("archive", depot, "--rev", "B").status == 2
    listed = cli("history", depot)
    assert listed.status == 1
    assert "Approved" not in listed.out


def test_a_run_of_a_later_format_is_named_and_not_built_upon(cli, depot):
    cli("archive", depot, "--rev", "A")
    edit_json(depot / "archive/A/manifest.json", lambda manifest: manifest.update(format=2))
    reseal(depot / "archive/A")
    assert "format 2" in cli("history", depot).err
    assert cli("archive", depot, "--rev", "B").status == 2


def test_history_needs_no_sound_project_and_passes_over_other_folders(cli, depot):
    assert "There are no runs" in cli("history", depot).out
    (depot / "archive/old drawings").mkdir(parents=True)
    cli("archive", depot, "--rev", "A", "--note", "First")
    (depot / "project.toml").write_text("[[[")
    listed = cli("history", depot)
    assert listed.status == 0
    assert "First" in listed.out
    assert cli("history", depot / "archive") == cli("history", depot / "archive/A") == listed
    assert cli("history", depot / "nothing").status == 2


def test_an_archive_folder_that_leads_out_of_the_project_is_refused(cli, depot, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    (depot / "archive").symlink_to(tmp_path / "elsewhere")
    assert cli("archive", depot, "--rev", "A").status == 2
    assert os.listdir(tmp_path / "elsewhere") == []


def test_a_run_too_large_to_be_read_back_is_not_written(cli, depot, monkeypatch):
    monkeypatch.setattr(freezing.limits, "RESULTS_BYTES", 100)
    assert "larger than the limit" in cli("archive", depot, "--rev", "A").err
    assert os.listdir(depot / "archive") == []


@pytest.mark.parametrize("stem", ["manifest", "Manifest", "a\\b:c", "two\nlines", "aux"])
def test_any_folder_name_makes_a_sound_run(cli, depot, stem):
    project = depot.rename(depot.with_name(stem))
    assert cli("archive", project, "--rev", "A").status == 0
    assert cli("verify", project / "archive/A").status == 0
    assert portable_stem(stem) != stem
