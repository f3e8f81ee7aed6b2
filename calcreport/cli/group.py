"""The list of commands. Only the one that is called is imported."""

from importlib import import_module

import click

from calcreport.version import __version__

COMMANDS = (
    "new",
    "validate",
    "solve",
    "build",
    "preview",
    "check",
    "archive",
    "history",
    "verify",
    "restore",
    "diff",
    "schema",
)


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"calcreport.cli.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS:
            from calcreport.reading import did_you_mean

            mend = did_you_mean(args[0], COMMANDS) or f"The commands are {', '.join(COMMANDS)}."
            ctx.fail(f"There is no command {args[0]!r}. {mend}")
        return super().resolve_command(ctx, args)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, "--version", message="calcreport %(version)s")
def group() -> None:
    """Calculation packages for plane frames, by classical methods that can be checked by hand.

    \b
    Examples:
      calcreport new depot --kind gable    write a project to start from
      calcreport preview depot             watch the diagrams while you edit it
      calcreport build depot               write output/depot/depot.pdf

    Exit status: 0 all is well; 1 something was found wrong; 2 refused, or the work could not be done.
    """
