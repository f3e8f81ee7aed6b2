"""Arguments and options that several commands share."""

from pathlib import Path
from typing import get_args

import click

from calcreport.model import Method

# Whether a path exists or can be read is for the reader to say, with a mend.
PATH = click.Path(path_type=Path, readable=False)

path_argument = click.argument("path", type=PATH)
method_option = click.option(
    "--method",
    type=click.Choice(get_args(Method), case_sensitive=False),
    help="Solve every frame by this method, whatever its file says.",
)
