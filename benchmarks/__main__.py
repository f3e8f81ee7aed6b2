"""Prints the table of docs/performance.md. Name "solve", "build" or "largest" to run only that part."""

import compileall
import importlib.util
import random
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import calcreport
from benchmarks import peers
from benchmarks.grids import write_project
from benchmarks.timing import Cost, call, process, side_by_side

COMMAND = Path(sys.executable).with_name("calcreport")
ONE_LINE_PDF = "import jinja2, pint, matplotlib.figure, weasyprint; weasyprint.HTML(string='<p>One line').write_pdf()"
Grid = Callable[..., Path]


def row(work: str, against: str, ours: float, theirs: float, target: float | None, unit: str = "s") -> str:
    ratio = ours / theirs
    verdict = "" if target is None else f"{target:g} × | {'met' if ratio <= target else 'MISSED'}"
    return f"| {work} | {ours:.3g} {unit} | {against} | {theirs:.3g} {unit} | {ratio:.2f} × | {verdict or '|'} |"


def solving(grid: Grid) -> Iterator[str]:
    def solve(*shape: int) -> Callable[[], Cost]:
        return process(COMMAND, "solve", grid(*shape), "--json")

    for name, shape, target in (("portal", (1, 1), 0.75), ("840 members", (40, 10), 0.5)):
        ours, theirs = side_by_side(
            [solve(*shape), process(sys.executable, "-m", "benchmarks.peers", "pynite", *shape)], 9
        )
        yield row(f"`solve --json`, {name}", "a PyNite script", ours.seconds, theirs.seconds, target)
    project = calcreport.load(grid(40, 10))
    rivals = {"PyNite": peers.pynite} | ({"OpenSees": peers.opensees} if importlib.util.find_spec("openseespy") else {})
    for name, rival in rivals.items():
        ours, theirs = side_by_side([call(lambda: calcreport.solve(project)), call(lambda r=rival: r(40, 10))], 9)
        target = 0.15 if name == "PyNite" else None
        yield row("840 members, in a running process", f"{name}, likewise", ours.seconds, theirs.seconds, target)
    ten, one = side_by_side([solve(40, 10, 10), solve(40, 10)], 5)
    yield row("`solve --json`, 840 members, 10 cases", "one case", ten.seconds, one.seconds, 4)
    checking = process(COMMAND, "check", grid(10, 5), wrong_figures(grid(10, 5)), "--json", status=1)
    checked, solved = side_by_side([checking, solve(10, 5)], 5)
    yield row("`check --json`, 220 wrong figures, 10 storeys", "`solve --json`", checked.seconds, solved.seconds, 5)


def wrong_figures(folder: Path) -> Path:
    """Every end moment, out by up to a tenth for no reason, so that every cause is tried."""
    members = calcreport.solve(calcreport.load(folder)).to_dict()["frames"]["frame0"]["cases"]["L0"]["members"]
    noise = random.Random(1)
    lines = [
        f"{name},{joint},{moment * noise.uniform(0.9, 1.1):.2f}"
        for name, member in members.items()
        for joint, moment in member["end_moments"].items()
    ]
    (folder / "figures.csv").write_text("\n".join(["member,joint,value (kN m)", *lines]))
    return folder / "figures.csv"


def building(grid: Grid) -> Iterator[str]:
    def build(*shape: int) -> Callable[[], Cost]:
        folder = grid(*shape)
        return process(COMMAND, "build", folder, "-o", folder / "output")

    portal, block, bare = side_by_side([build(1, 1), build(10, 5), process(sys.executable, "-c", ONE_LINE_PDF)], 5)
    yield row("`build`, portal", "a one-line PDF", portal.seconds, bare.seconds, 2.5)
    yield row("`build`, 10 storeys by 5 bays", "a one-line PDF", block.seconds, bare.seconds, 8)
    pairs = (("840 members", (40, 10), "84 members", (4, 10)), ("20 portals", (1, 1, 1, 20), "2 portals", (1, 1, 1, 2)))
    for name, shape, other, smaller in pairs:
        large, small = side_by_side([build(*shape), build(*smaller)], 3)
        yield row(f"`build`, {name}", other, large.seconds, small.seconds, 10)
        yield row(f"`build`, {name}, memory", other, large.megabytes, small.megabytes, 10, "MB")


def largest(grid: Grid) -> Iterator[str]:
    """400 storeys by 12 bays has as many members, and as many sway modes, as the limits allow."""
    for work, cases in (("solve", 1), ("solve", 90), ("build", 1)):
        folder = grid(400, 12, cases)
        cost = process(COMMAND, work, folder, *(["--json"] if work == "solve" else ["-o", folder / "output"]))()
        yield f"`{work}`, 10,000 members, {cases} case(s): {cost.seconds:.0f} s, {cost.megabytes:.0f} MB"


def main(parts: list[str]) -> None:
    # As an installation would, and as the rivals' installations did.
    compileall.compile_dir(Path(calcreport.__file__).parent, quiet=1)
    print("| Work | Ours | Against | Theirs | Ratio | At most | Verdict |\n|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:

        def grid(*shape: int) -> Path:
            folder = Path(scratch, "-".join(map(str, shape)))
            return folder if folder.exists() else write_project(folder, *shape)

        for part in parts or ("solve", "build"):
            for line in {"solve": solving, "build": building, "largest": largest}[part](grid):
                print(line, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
