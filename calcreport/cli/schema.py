"""`calcreport schema`"""

import json
import sys
from typing import Literal

import click


@click.command("schema")
@click.argument("kind", type=click.Choice(["frame", "project"], case_sensitive=False))
def command(kind: Literal["frame", "project"]) -> None:
    """Print a JSON Schema of the input, for editors.

    With it, an editor completes the keys of a frame file or of project.toml, and marks slips.

    \b
    Example:
      calcreport schema frame > depot/frame.schema.json
    """
    sys.stdout.write(schema_text(kind))


def schema_text(kind: Literal["frame", "project"]) -> str:
    from calcreport.reading import json_schema

    return json.dumps(json_schema(kind), indent=2) + "\n"
