"""The process around a command: its start, its streams, and how every ending becomes an exit status."""

import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

import click

from calcreport.cli.group import group
from calcreport.cli.mishaps import faults_of
from calcreport.cli.terminal import complain, prepare_streams

REFUSED = 2
# What a shell reports for a process that Ctrl-C ended.
INTERRUPTED = 130


def main() -> NoReturn:
    # Starting BLAS threads takes longer than solving a frame, and its matrices are too small to gain from them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    prepare_streams()
    sys.exit(run(sys.argv[1:]))


def run(arguments: Sequence[str]) -> int:
    """Runs a command line and returns its exit status. Nothing is raised."""
    try:
        return _dispatch(arguments)
    except (KeyboardInterrupt, click.Abort):
        complain("Interrupted.")
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has gone, as `| head` does. Python would complain again when it flushes on the way out.
        sys.stdout = io.StringIO()
    except click.ClickException as error:
        _show_usage(error)
    except Exception as error:
        for fault in faults_of(error):
            complain(str(fault))
    return REFUSED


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
