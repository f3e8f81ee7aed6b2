"""A project's results in the terminal. The verdicts come last, where they cannot scroll out of sight."""

from calcreport.analysis import FrameResults, ProjectResults
from calcreport.analysis.choice import simpler_ways
from calcreport.cli.terminal import print_table, say, say_wrapped
from calcreport.report import glance
from calcreport.report.style import Style, style_for
from calcreport.working.text import plain


def print_results(results: ProjectResults) -> None:
    for frame in results.frames.values():
        _print_frame(frame, style_for(results.project, frame.frame))
    for name, frame in results.frames.items():
        if ways := simpler_ways(frame.task):
            say_wrapped(f"{name}: The working would be shorter with {' or '.join(ways)} in [analysis].")
    print_verdicts(results)


def print_verdicts(results: ProjectResults) -> None:
    notices = [(name, notice) for name, frame in results.frames.items() for notice in glance.verdicts(frame)]
    for name, notice in sorted(notices, key=lambda pair: ("passed", "warning", "failed").index(pair[1].level)):
        say_wrapped(f"{name}: {notice.title}. {plain(notice.text)}", notice.level)


def _print_frame(results: FrameResults, style: Style) -> None:
    _heading(glance.frame_heading(results), "=")
    say_wrapped(
        f"End moments, support moments and rotations are {style.positive} positive, and axial force is tension "
        "positive. Reactions act on the frame, with x to the right and y upwards.",
        "faint",
    )
    say()
    for load_set in range(len(results.names)):
        _heading(glance.set_heading(results, load_set), "-")
        for table in glance.set_tables(results, load_set, style):
            print_table(table)
    _heading(f"Summary of {results.frame.name}", "-")
    for table in (*glance.envelope_tables(results, style), *glance.governing_tables(results, style)):
        print_table(table)


def _heading(text: str, rule: str) -> None:
    say_wrapped(f"{rule * 3} {text} {rule * 3}", "heading")
    say()
