"""A run and a PDF as the first release wrote them. Every release must open them whole, so never make them again."""

import pytest

from tests.archive.samples import FORMAT_1, PROJECT, tree

RUNS = [FORMAT_1 / "B", FORMAT_1 / "B/depot.pdf", FORMAT_1 / "portal.pdf"]


@pytest.mark.parametrize("run", RUNS)
def test_it_verifies_restores_and_compares(cli, run, tmp_path):
    checked = cli("verify", run)
    assert checked.status == 0, checked.out
    assert cli("restore", run, tmp_path / "back").status == 0
    assert tree(tmp_path / "back") == tree(PROJECT)
    assert cli("diff", run, run).status == 0


def test_the_frame_and_the_method_that_were_asked_for_are_kept(cli, tmp_path):
    out = cli("restore", FORMAT_1 / "portal.pdf", tmp_path / "back").out
    assert "only the frame portal" in out
    assert "--method stiffness" in out
    assert "analysis, method: cross → stiffness" in cli("diff", FORMAT_1 / "B", FORMAT_1 / "portal.pdf").out


def test_a_new_revision_can_follow_it(cli, depot, stored, issues):
    (depot / "archive").mkdir()
    stored.rename(depot / "archive/B")
    assert cli("archive", depot, "--rev", "C").status == 0
    assert [(each.name, each.note) for each in issues[0].revisions] == [
        ("A", "Draft"),
        ("B", "Heavier roof"),
        ("C", ""),
    ]
    assert issues[0].changes[-1].text == "No difference in the inputs or the results."
