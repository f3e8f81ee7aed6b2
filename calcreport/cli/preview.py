"""`calcreport preview`"""

import os
from contextlib import suppress
from pathlib import Path

import click

from calcreport.cli.options import path_argument
from calcreport.cli.terminal import say


@click.command("preview")
@path_argument
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", help="0 takes any free port.  [default: 8400, if it is free]"
)
def command(path: Path, port: int | None) -> None:
    """Show the diagrams in a browser as you edit.

    PATH is a project folder or one frame file. The page follows each save, and only this computer can open it.
    Nothing is written. Stop it with Ctrl-C.

    \b
    Examples:
      calcreport preview depot
      calcreport preview depot/frames/portal.toml --port 9000
    """
    from calcreport.cli.following import Follower
    from calcreport.cli.serving import ADDRESS, server_for
    from calcreport.reading import load

    # Faults in the files are for the page to show, but a mistyped path is refused in the reader's words.
    if not os.path.exists(path):
        load(path)
    with server_for(Follower(path), port) as server, suppress(KeyboardInterrupt):
        say(f"Open http://{ADDRESS}:{server.server_port}/ to see {path}. Stop with Ctrl-C.")
        server.serve_forever()
