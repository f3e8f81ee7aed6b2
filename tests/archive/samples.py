"""A project to archive, and ways to treat its runs."""

import hashlib
import json
import os
import signal
import sys
from itertools import count
from pathlib import Path

import pytest

FORMAT_1 = Path(__file__).parent / "format-1"
PROJECT = FORMAT_1 / "B" / "inputs"
PORTAL = "frames/portal.toml"

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")


def tree(folder):
    """Every file's bytes, hidden ones too."""
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def edit(path, *replacements):
    data = path.read_bytes()
    for old, new in replacements:
        assert old.encode() in data, old
        data = data.replace(old.encode(), new.encode())
    path.write_bytes(data)


def edit_json(path, change):
    record = json.loads(path.read_bytes())
    change(record)
    path.write_text(json.dumps(record))


def reseal(run):
    """Make the checksums fit again, as if another release had written what is now there."""
    sums = {name: hashlib.sha256(data).hexdigest() for name, data in tree(run).items()}
    del sums["manifest.json"], sums["SHA256SUMS"]
    edit_json(run / "manifest.json", lambda manifest: manifest.update(sha256=sums))
    sums["manifest.json"] = hashlib.sha256((run / "manifest.json").read_bytes()).hexdigest()
    (run / "SHA256SUMS").write_bytes("".join(f"{sums[name]}  {name}\n" for name in sorted(sums)).encode())


def forked(work):
    """Start `work` in a process of its own. Returns a call that waits for its status."""
    if (child := os.fork()) == 0:
        status = 99
        try:
            status = work() or 0
        finally:
            os._exit(status)
    return lambda: os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def killed_at(moment, work, folder):
    """Kill `work` just before it touches something in `folder` for the n-th time. False if it finished first."""

    def doomed():
        touches = count()

        def hook(event, arguments):
            touch = event in ("open", "os.rename", "os.mkdir", "shutil.rmtree")
            if touch and str(arguments[0]).startswith(str(folder)) and next(touches) == moment:
                os.kill(os.getpid(), signal.SIGKILL)

        sys.addaudithook(hook)
        work()

    status = forked(doomed)()
    assert status in (0, -signal.SIGKILL)
    return status != 0
