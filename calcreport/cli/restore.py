"""`calcreport restore`"""

from pathlib import Path

import click

from calcreport.cli.options import PATH
from calcreport.cli.terminal import say, warn


@click.command("restore")
@click.argument("run", type=PATH)
@click.argument("folder", type=PATH)
def command(run: Path, folder: Path) -> int:
    """Write a run's inputs out as a project again.

    RUN is a run's folder, or a PDF with embedded inputs. FOLDER must be new or empty. Damaged inputs are refused; if
    only the rest of the run is damaged, the inputs are written and the exit status is 1.

    \b
    Examples:
      calcreport restore depot/archive/A depot-rev-a
      calcreport restore received.pdf received
    """
    from calcreport.archive.opening import open_run
    from calcreport.archive.restoring import restore

    found = open_run(run)
    manifest = found.require_sound(results=False)
    written = restore(found, folder)
    say(f"Restored the inputs of {found.title}", "heading")
    for file in written:
        say(f"  {file}")
    if manifest.only:
        say(f"The run worked only the frame {manifest.only}.")
    if manifest.method:
        say(f"The run was built with --method {manifest.method}.")
    for damage in found.damage:
        warn(f"The inputs are sound, but the run is not as it was written: {damage}.")
    return 1 if found.damage else 0
