"""`calcreport verify`"""

from pathlib import Path

import click

from calcreport.cli.options import PATH
from calcreport.cli.terminal import say, say_wrapped
from calcreport.version import __version__

_SHOWN = 15


@click.command("verify")
@click.argument("run", type=PATH)
def command(run: Path) -> int:
    """Check that a run is intact and still comes out.

    RUN is a run's folder, or a PDF with embedded inputs. Its files are held against their checksums, then its inputs
    are solved again. The exit status is 1 if either finds a difference. Checksums show damage; they are no signature.

    \b
    Examples:
      calcreport verify depot/archive/A
      calcreport verify received.pdf
    """
    from calcreport.archive.opening import open_run
    from calcreport.archive.verifying import recompute

    found = open_run(run)
    again = recompute(found)
    say(found.title, "heading")
    if found.damage:
        say("Files: ALTERED since they were written.", "failed")
        for damage in found.damage:
            say(f"  {damage}")
    elif run.is_dir():
        say("Files: intact. Each matches its checksum.", "passed")
    else:
        say("Files: intact. The embedded inputs and results match their checksums.", "passed")
        say_wrapped("  The checksums cannot show an edit to the sheets themselves.")

    altered = bool(found.damage_to(results=True))
    say_wrapped(_verdict(again.agrees, bool(again.obstacles), altered), "passed" if again.agrees else "failed")
    for fault in again.obstacles:
        say(f"  {fault}")
    for each in again.differing[:_SHOWN]:
        say(f"  {each.said(again.units)}")
    if len(again.differing) > _SHOWN:
        say(f"  and {len(again.differing) - _SHOWN:,} more")
    if again.exceeded:
        say(f"As issued, the run exceeds {again.exceeded:,} of its limits.", "warning")
    for name in again.unverified:
        say_wrapped(f"As issued, frame {name} FAILED its verification: its results must not be used.", "failed")
    return 1 if found.damage or again.unverified or not again.agrees else 0


def _verdict(agrees: bool, obstructed: bool, altered: bool) -> str:
    release = f"calcreport {__version__}"
    if agrees:
        inputs = "the inputs as they now are" if altered else "the inputs"
        return f"Results: reproduced. {release} gets the stored results from {inputs}."
    if altered:
        outcome = "NOT CHECKED" if obstructed else "NOT REPRODUCED"
        return f"Results: {outcome}. The files that they rest on were altered, so this says nothing about {release}."
    if obstructed:
        return f"Results: NOT CHECKED. The inputs and results are as written, but {release} refuses them."
    return f"Results: DIFFERENT. The inputs and results are as written, but {release} computes something else."
