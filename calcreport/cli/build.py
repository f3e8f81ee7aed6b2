"""`calcreport build`"""

from pathlib import Path

import click

from calcreport.cli.options import PATH, method_option, path_argument
from calcreport.cli.terminal import progress, say, warn
from calcreport.errors import InputError
from calcreport.model import Method


@click.command("build")
@path_argument
@click.option("-o", "--output", type=PATH, metavar="DIR", help="The folder to write to.  [default: output/NAME]")
@method_option
@click.option("--html", is_flag=True, help="Write the package as NAME.html too. This works without Pango.")
def command(path: Path, output: Path | None, method: Method | None, html: bool) -> int:
    """Write the calculation package.

    PATH is a project folder or one frame file, and NAME is its name. This writes NAME.pdf, NAME.json and CSV tables,
    all or none. The exit status is 1 if a verification fails or a limit is exceeded; the package then says so.

    \b
    Examples:
      calcreport build depot
      calcreport build depot -o issued --html
      calcreport build depot/frames/portal.toml --method kani
    """
    from calcreport.analysis import solve_project
    from calcreport.cli.findings import print_verdicts
    from calcreport.reading import load
    from calcreport.report.issue import Issue
    from calcreport.report.outputs import missing_glyphs, render
    from calcreport.report.replacing import replace_outputs

    project = load(path)
    folder = output or Path("output", project.stem)
    with progress(len(project.frames) + 2) as step:
        step("Solving")
        results = solve_project(project, method)
        no_pdf = _why_no_pdf()
        if no_pdf and not html:
            raise no_pdf
        files = render(results, Issue.unarchived(project), pdf=not no_pdf, html=html, progress=step)
    written = replace_outputs(folder, project.stem, files)
    if no_pdf:
        warn(f"No PDF was written. {no_pdf}")
    for package in (file for file in written if file.suffix in (".pdf", ".html")):
        say(f"Wrote {package}", "heading")
    say(f"The JSON and the CSV tables are in {folder} too.")
    for warning in missing_glyphs(project):
        warn(warning)
    print_verdicts(results)
    return 0 if results.passed else 1


def _why_no_pdf() -> InputError | None:
    from calcreport.report.typeset.engine import load_weasyprint

    try:
        load_weasyprint()
    except InputError as error:
        return error
    return None
