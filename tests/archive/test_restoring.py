from itertools import count

from tests.archive.samples import PORTAL, PROJECT, edit, killed_at, needs_fork, tree


def test_the_inputs_come_back_byte_for_byte_in_a_new_or_an_empty_folder(cli, stored, tmp_path):
    (tmp_path / "empty").mkdir()
    for folder in (tmp_path / "empty", tmp_path / "new/and deep"):
        assert cli("restore", stored, folder).status == 0
        assert tree(folder) == tree(PROJECT)


def test_nothing_is_overwritten_and_the_run_is_not_added_to(cli, stored, depot, tmp_path):
    edit(depot / PORTAL, ("w = 25", "w = 26"))
    (tmp_path / "dangling").symlink_to(tmp_path / "nowhere")
    before = tree(tmp_path)
    for target in (depot, depot / "project.toml", tmp_path / "dangling", stored / "again"):
        assert cli("restore", stored, target).status == 2
    assert tree(tmp_path) == before


def test_damaged_inputs_are_not_restored(cli, stored, tmp_path):
    edit(stored / "inputs" / PORTAL, ("w = 25", "w = 26"))
    refused = cli("restore", stored, tmp_path / "back")
    assert refused.status == 2
    assert "changed: inputs/frames/portal.toml" in refused.err
    assert not (tmp_path / "back").exists()


def test_sound_inputs_are_rescued_from_a_damaged_run(cli, stored, tmp_path):
    (stored / "depot.json").unlink()
    (stored / "inputs/frames/added.toml").write_text("")
    rescued = cli("restore", stored, tmp_path / "back")
    assert rescued.status == 1
    assert "missing: depot.json" in rescued.err
    assert tree(tmp_path / "back") == tree(PROJECT)


@needs_fork
def test_what_a_kill_leaves_is_the_whole_project_or_has_no_frames(cli, stored, tmp_path):
    for moment in count():
        back = tmp_path / f"back-{moment}"
        if not killed_at(moment, lambda back=back: cli("restore", stored, back), back):
            break
        assert not (back / "frames").exists() or tree(back) == tree(PROJECT)
    assert moment > 5
