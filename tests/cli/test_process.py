"""How the command starts and ends, whatever goes wrong."""

import errno
import os
import re

import pytest

import calcreport
from calcreport.cli.group import COMMANDS
from tests.cli.calling import BEAM, call, spawn, written

INTERRUPT = """
import signal, calcreport.reading
signal.signal(signal.SIGINT, signal.default_int_handler)
def load(path):
    try:
        signal.raise_signal(signal.SIGINT)
    except KeyboardInterrupt:
        {then}
calcreport.reading.load = load
"""


def test_version():
    assert call("--version") == (0, f"calcreport {calcreport.__version__}\n", "")


def test_help_lists_every_command_and_cuts_none_short():
    called = call()
    assert called == call("--help")
    assert tuple(re.findall(r"(?m)^  (\w+) .*[^.][.?]$", called.out.partition("Commands:")[2])) == COMMANDS


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(command):
    called = call(command, "-h")
    assert called.status == 0
    assert re.search(rf"(?m)^ +calcreport {command} ", called.out)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("sovle x", 'Did you mean "solve"?'),
        ("solve", "See `calcreport solve --help`."),
        ("solve x --method guess", "'kani'"),
        ("solve no-such-project", "no-such-project: There is no such file or folder."),
        ("preview no-such-project", "no-such-project: There is no such file or folder."),
    ],
)
def test_a_wrong_call_is_status_2(arguments, message):
    called = call(*arguments.split())
    assert (called.status, called.out) == (2, "")
    assert message in called.err


@pytest.mark.parametrize(
    ("error", "message"),
    [
        (ZeroDivisionError("by zero"), "not of the input (ZeroDivisionError at test_process.py"),
        (MemoryError(), "ran out of memory"),
        (OSError(errno.EIO, "Input/output error", "a.toml"), "a.toml: The system refused: input/output error."),
    ],
)
def test_any_exception_is_one_line_and_status_2(monkeypatch, error, message):
    def fail(path):
        raise error

    monkeypatch.setattr("calcreport.reading.load", fail)
    called = call("solve", "x")
    assert (called.status, called.err.count("\n")) == (2, 1)
    assert message in called.err


@pytest.mark.parametrize("then", ["raise", "raise ImportError from None"])
def test_ctrl_c_is_clean(then):
    assert spawn("solve", "x", before=INTERRUPT.format(then=then)) == (130, "", "Interrupted.\n")


def test_a_reader_that_has_gone_is_not_complained_of():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        assert spawn("--version", stdout=pipe) == (2, None, "")


def test_a_terminal_without_unicode(tmp_path):
    called = spawn("solve", written(tmp_path, BEAM.replace("Two", "Två")), env={"PYTHONIOENCODING": "ascii"})
    assert (called.status, called.err) == (0, "")
    assert called.rows[0] == r"=== Tv\xe5 spans, by Cross's moment distribution ==="
    assert {"kN.m kN kN", "Joint delta_x delta_y theta"} <= set(called.rows)
    assert "1x10^-9" in called.rows[-1]


def test_solving_to_json_imports_nothing_that_draws(tmp_path):
    before = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    imported = set(spawn("solve", written(tmp_path), "--json", before=before).err.split())
    assert "calcreport.analysis" in imported
    assert not imported & {"rich", "jinja2", "matplotlib", "weasyprint", "scipy.sparse", "calcreport.report"}
