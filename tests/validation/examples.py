"""The published examples beside our results. `python -m tests.validation.examples` writes docs/validation.md."""

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from calcreport.working.numbers import fixed
from tests.analysis.solving import as_json, solve
from tests.projects import published

HERE = Path(__file__).parent
PAGE = HERE.parents[1] / "docs" / "validation.md"
PRINTED = tomllib.loads((HERE / "printed.toml").read_text(encoding="utf-8"))
UNITS = {"kN·m": 1.0, "kip·ft": 4.4482216152605 * 0.3048}

OPENING = """\
# Validation

The test suite holds the program against published examples, two other solvers and closed forms. This page is written from
the tests' own data by `python -m tests.validation.examples`, and a test fails when it is out of date.

| Against | What is compared | Within |
|---|---|---|
| {frames} published examples, each by its own method | {figures} printed end moments, of which {misprints} are misprints | 1 % of the frame's largest end moment |
| A separate force-based solver, on those frames and {others} that are awkward or have springs, temperature or self-weight | End forces, span peaks and reactions by Cross, Kani, stiffness and their own method; movements where E and I are real | 10⁻⁶ of the largest value |
| [PyNite](https://github.com/JWock82/Pynite), on seeded random frames, by elastic stiffness | End moments, reactions, displacements, span peaks and deflections | 10⁻⁷ |
| PyNite with areas a million times their size, by Cross and Kani | The same | 10⁻⁴ |
| Numerical integration | Every fixed-end formula | 10⁻¹⁰ |
| Every on/off pattern, solved one by one | Envelopes of moment, shear, axial force, reactions, deflection and drift | 10⁻⁸ |

Other tests show that reversing, renaming, mirroring or splitting members, moving the origin and changing units change no
result. PyNite has no temperature loads, so those rest on closed forms and the force-based solver. Apart from all this, every
run is [checked as it is made](methods.md#the-independent-check).

## Published examples

The frames are in `projects/published`. Their geometry is inferred from the stiffnesses and fixed-end moments that each source
prints, and Pool's figures are taken as feet and kips. End BA is at B, towards A. Values keep their source's unit and sign.
A **bold** figure is called a misprint: it is off by more than 1 % of the frame's largest end moment, whether by a slip of the
pen or of the working. Smaller differences are what rounding and a few cycles by hand leave.
"""  # noqa: E501


class Figure(NamedTuple):
    end: str
    printed: float
    ours: float
    corrected: float | None


@cache
def end_moments(name):
    """Ours, by the frame's own method, in the unit and sign of its source."""
    source = PRINTED[name]
    factor = (-1 if source["positive"] == "clockwise" else 1) / UNITS[source["unit"]]
    members = as_json(solve(published(name)))["cases"]["loads"]["members"].values()
    ends = [member["end_moments"] for member in members]
    return {near + far: factor * pair[near] for pair in ends for near in pair for far in pair if far != near}


def figures(name):
    source, ours = PRINTED[name], end_moments(name)
    return [Figure(end, x, ours[end], source.get("misprints", {}).get(end)) for end, x in source["printed"].items()]


def page():
    every = [figure for name in PRINTED for figure in figures(name)]
    opening = OPENING.format(
        frames=len(PRINTED),
        figures=len(every),
        misprints=sum(figure.corrected is not None for figure in every),
        others=len(list(HERE.glob("*/frames/*.toml"))),
    )
    silent = ", ".join(f"`{name}` ({x['source']})" for name, x in PRINTED.items() if not x["printed"])
    closing = (
        f"With no printed end moments to compare, these are held against the force-based solver alone: {silent}.\n"
    )
    return "\n".join([opening, *(_table(name) for name in PRINTED if figures(name)), closing])


def _table(name):
    source, own = PRINTED[name], figures(name)
    places = 3 if max(abs(figure.printed) for figure in own) < 5 else 2
    rows = [
        ["End", *(figure.end for figure in own)],
        ["---", *("--:" for _ in own)],
        [
            "Printed",
            *(("{:g}" if f.corrected is None else "**{:g}**").format(f.printed).replace("-", "−") for f in own),
        ],
        ["Ours", *(fixed(figure.ours, places) for figure in own)],
        ["Difference", *(fixed(figure.printed - figure.ours, places) for figure in own)],
    ]
    wrong = f" Misprinted: {', '.join(source['misprints'])}." if "misprints" in source else ""
    heading = f"`{name}`: {source['source']}. In {source['unit']}, {source['positive']}.{wrong}\n\n"
    return heading + "".join(f"| {' | '.join(row)} |\n" for row in rows)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
