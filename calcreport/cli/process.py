"""The process around a command: its start, its streams, and how every ending becomes an exit status."""

import gc
import os
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

import click

from calcreport.cli.group import group
from calcreport.cli.mishaps import faults_of
from calcreport.cli.streams import drop_failed_streams, prepare_streams
from calcreport.cli.terminal import complain

REFUSED = 2
# What a shell reports for a process that Ctrl-C ended.
INTERRUPTED = 130


def main() -> NoReturn:
    # Starting BLAS threads takes longer than solving a frame, and its matrices are too small to gain from them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Most objects here live to the end. Searching them for cycles, as they are made and once more on the way out,
    # takes a fifth of a short run.
    gc.set_threshold(100_000)
    prepare_streams()
    # A job in the background has been told to ignore Ctrl-C.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _interrupt)
    status = run(sys.argv[1:])
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    drop_failed_streams()
    gc.freeze()
    sys.exit(status)


def run(arguments: Sequence[str]) -> int:
    """Runs a command line and returns its exit status. Nothing is raised."""
    try:
        return _dispatch(arguments)
    except BrokenPipeError:
        # The reader has all that it wants, as with `| head`.
        return REFUSED
    except click.ClickException as error:
        _show_usage(error)
        return REFUSED
    except (Exception, KeyboardInterrupt) as error:
        if isinstance(error, KeyboardInterrupt) or _was_interrupted():
            complain("Interrupted.")
            return INTERRUPTED
        for fault in faults_of(error):
            complain(str(fault))
        return REFUSED


def _interrupt(*_: object) -> NoReturn:
    """A second Ctrl-C ends the process at once, should the first be slow to take effect."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    raise KeyboardInterrupt


def _was_interrupted() -> bool:
    """A library that is interrupted while it loads may raise something else in place of KeyboardInterrupt."""
    return signal.getsignal(signal.SIGINT) == signal.SIG_DFL


def _dispatch(arguments: Sequence[str]) -> int:
    # Click's own `main` would end a broken pipe with status 1, which here means that something was found wrong.
    try:
        with group.make_context("calcreport", list(arguments) or ["--help"]) as context:
            status = int(group.invoke(context) or 0)
    except click.exceptions.Exit as ending:
        status = ending.exit_code
    sys.stdout.flush()
    return status


def _show_usage(error: click.ClickException) -> None:
    complain(error.format_message())
    if isinstance(error, click.UsageError) and error.ctx:
        complain(f"See `{error.ctx.command_path} --help`.")
