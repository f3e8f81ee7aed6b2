"""`calcreport history`"""

from pathlib import Path

import click

from calcreport.cli.options import path_argument
from calcreport.cli.terminal import complain, print_table, say
from calcreport.working.table import Column, Row, Table


@click.command("history")
@path_argument
def command(path: Path) -> int:
    """List the archived runs, the oldest first.

    The exit status is 1 if a run's manifest is damaged. `calcreport verify` checks the rest of a run.

    \b
    Example:
      calcreport history depot
    """
    from calcreport.archive.history import archive_of, history_in

    history = history_in(archive_of(path))
    rows = [
        {
            "Revision": run.revisions[-1].name,
            "Date": run.date.isoformat(),
            "Folder": "" if folder.name == run.revisions[-1].name else folder.name,
            "Frame": run.only or "",
            "Limits": "exceeded" if run.passed is False else "",
            "Release": run.version,
            "Note": run.revisions[-1].note,
        }
        for folder, run in history.runs.items()
    ]
    if rows:
        titles = [title for title in rows[0] if any(row[title] for row in rows)]
        print_table(
            Table(tuple(map(Column, titles)), tuple(Row(tuple(row[title] for title in titles)) for row in rows))
        )
    elif not history.unreadable:
        say(f"There are no runs in {history.archive}. `calcreport archive {path} --rev A` makes the first.")
    for fault in history.unreadable:
        complain(str(fault))
    return 1 if history.unreadable else 0
