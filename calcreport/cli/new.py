"""`calcreport new`"""

import os
from pathlib import Path

import click

from calcreport.cli.layouts import SHAPES
from calcreport.cli.options import PATH
from calcreport.cli.terminal import as_typed, say
from calcreport.errors import Fault, InputError
from calcreport.units import SYSTEMS


@click.command("new")
@click.argument("folder", type=PATH)
@click.option(
    "--kind",
    type=click.Choice(list(SHAPES), case_sensitive=False),
    default="portal",
    help="The shape of the frame.  [default: portal]",
)
@click.option(
    "--span",
    "--bay",
    "spans",
    multiple=True,
    metavar="LENGTH",
    help="A span or bay, from the left. Repeat it for each, or write 3x6 for three of 6.",
)
@click.option(
    "--storey",
    "--story",
    "--height",
    "storeys",
    multiple=True,
    metavar="LENGTH",
    help="A storey's height, from the ground up, written like --span. For a gable, the height of the eaves.",
)
@click.option(
    "--units",
    type=click.Choice(list(SYSTEMS), case_sensitive=False),
    default="SI",
    metavar="[SI|US]",
    help="kN and m, or kip and ft. A bare LENGTH is in these.  [default: SI]",
)
def command(folder: Path, kind: str, spans: tuple[str, ...], storeys: tuple[str, ...], units: str) -> None:
    """Write a commented project to start from.

    It builds as it stands. Its sections and loads are examples, for you to replace. Nothing is overwritten.

    \b
    Examples:
      calcreport new canopy
      calcreport new floor --kind beam --span 6 --span 4.5
      calcreport new barn --kind gable --units US --span 48 --height 16
      calcreport new offices --kind grid --bay 3x6 --storey 4.2 --storey 2x3.5
    """
    from calcreport.cli.starters import starter

    files = starter(Path(os.path.abspath(folder)).name, kind, SYSTEMS[units], spans, storeys)
    _require_room(folder, [name.partition("/")[0] for name in files])
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with (folder / name).open("x", encoding="utf-8") as file:
            file.write(text)
    say(f"Wrote {folder / 'project.toml'} and {folder / 'frames' / f'{kind}.toml'}", "heading")
    say("The frame's sections and loads are only examples. Put in your own, then:")
    say(f"  calcreport preview {as_typed(folder)}   to see the diagrams as you edit")
    say(f"  calcreport build {as_typed(folder)}     to write the package")


def _require_room(folder: Path, names: list[str]) -> None:
    if os.path.lexists(folder) and not folder.is_dir():
        raise InputError(Fault("This already exists, and is not a folder.", "Choose another name.", str(folder)))
    # A project is read in any letter case, so Project.toml is as much in the way as project.toml.
    for path in sorted(folder.iterdir()) if folder.is_dir() else ():
        if path.name.lower() in names:
            raise InputError(
                Fault("This already exists, and nothing is overwritten.", "Choose another folder.", str(path))
            )
