"""`calcreport diff`"""

import sys
from pathlib import Path

import click

from calcreport.cli.options import PATH
from calcreport.cli.terminal import print_table, say, say_wrapped
from calcreport.working.table import Table
from calcreport.working.text import plain


@click.command("diff")
@click.argument("old", type=PATH)
@click.argument("new", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print every change as JSON (kN, m) and nothing else.")
def command(old: Path, new: Path, as_json: bool) -> int:
    """Say what changed in the inputs and the results.

    OLD and NEW are each a run's folder, a PDF with embedded inputs, a project folder or a frame file. The exit status
    is 1 if they differ. Comments, order and the units in which a value is typed make no difference.

    \b
    Examples:
      calcreport diff depot/archive/A depot/archive/B
      calcreport diff depot/archive/B depot
      calcreport diff received.pdf depot --json
    """
    from calcreport.analysis.serial import to_json
    from calcreport.archive.changes import Version, compare
    from calcreport.archive.changes.display import blocks, to_dict
    from calcreport.report.document import Items, Notice, Paragraph

    changes = compare(Version.at(old), Version.at(new))
    if as_json:
        sys.stdout.write(to_json(to_dict(changes)))
    for block in () if as_json else blocks(changes):
        match block:
            case Table():
                print_table(block)
            case Items():
                for item in block.items:
                    say(f"  {plain(item)}")
                say()
            case Notice():
                say_wrapped(f"{block.title}. {plain(block.text)}", block.level)
            case Paragraph():
                say_wrapped(plain(block.text), "heading" if block.style == "lead" else "")
                if block.style == "note":
                    say()
    return 1 if changes else 0
