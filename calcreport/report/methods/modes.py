"""Sway modes, drawn and described."""

from collections.abc import Iterable, Iterator

import numpy as np

from calcreport import figures
from calcreport.analysis import FrameResults
from calcreport.figures.records import Axis
from calcreport.report.diagrams import HALF_WIDTH, room_for
from calcreport.report.document import Beside, Figure
from calcreport.report.methods.prose import prose
from calcreport.report.style import Style
from calcreport.stages.modes import Modes
from calcreport.stages.skeleton import Skeleton
from calcreport.working.table import Column, Table, rows_of
from calcreport.working.text import Symbol

AXES: tuple[Axis, Axis] = ("x", "y")


def restraint_place(skeleton: Skeleton, modes: Modes, mode: int) -> tuple[str, Axis]:
    joint, axis = modes.restraints[mode]
    return skeleton.joints[joint], AXES[axis]


def movement_words(skeleton: Skeleton, modes: Modes, mode: int) -> str:
    joint, axis = restraint_place(skeleton, modes, mode)
    return f"{joint} moves {'to the right' if axis == 'x' else 'up'}"


def is_storey(skeleton: Skeleton, modes: Modes) -> bool:
    """Whether the modes only move floors sideways, by one unit, on vertical columns."""
    turned, sideways = modes.psi.any(axis=1), np.abs(modes.shapes[:, 0])
    upright = np.abs(skeleton.along[turned, 0]).max(initial=0.0) < 1e-12 and not modes.shapes[:, 1].any()
    whole = np.abs(np.abs(modes.psi * skeleton.length[:, None]) - 0.5).round(9) == 0.5
    return bool(upright and whole.all() and (np.abs(sideways - 0.5).round(9) == 0.5).all())


def mode_working(results: FrameResults, modes: Modes, mode: int, style: Style, propped: Iterable[int]) -> Beside:
    """The drawing, with the restraints of the `propped` modes. Unless it is a plain storey's, its movements too."""
    skeleton = results.skeleton
    props = [(*restraint_place(skeleton, modes, n), f"R{n + 1}" if len(modes) > 1 else "R") for n in propped]
    movements = {name: (x, y) for name, (x, y) in zip(skeleton.joints, modes.shapes[:, :, mode].tolist(), strict=True)}
    room = room_for(skeleton)
    room = {"width": 72.0, "height": 50.0} if room["width"] == HALF_WIDTH else room | {"height": 0.6 * room["height"]}
    figure = Figure(figures.sway_mode(results.frame, movements, props, restraint_place(skeleton, modes, mode), **room))
    if is_storey(skeleton, modes) or not style.full:
        return Beside((figure,))
    return Beside((figure, *_movement_tables(skeleton, modes, mode, style)))


def chord_words(skeleton: Skeleton, modes: Modes, style: Style) -> str:
    """For `prose`. A plain storey has no table of chord rotations, so it gets their rule."""
    rule = f"$ψ$ is a member’s chord rotation for Δ = 1, positive {style.positive}"
    return f"{rule}: ±1/$h$ for a column of height $h$." if is_storey(skeleton, modes) else f"{rule}."


def _movement_tables(skeleton: Skeleton, modes: Modes, mode: int, style: Style) -> Iterator[Table]:
    shape = modes.shapes[:, :, mode]
    joints, members = np.flatnonzero(shape.any(axis=1)), np.flatnonzero(modes.psi[:, mode])
    columns = [Column("Joint"), *(Column(Symbol(letter), decimals=5) for letter in "uv")]
    rows = rows_of([skeleton.joints[j] for j in joints], *shape[joints].T.tolist())
    yield Table(tuple(columns), rows, "For Δ = 1", prose("$u$ is to the right and $v$ up."))
    if len(members):
        psi = modes.psi[members, mode]
        past = (style.sign * psi * skeleton.length[members]).tolist()
        columns = [Column("Member"), Column(Symbol("δ"), decimals=5)]
        columns.append(style.column(Symbol("ψ"), "per_length", style.places(psi, "per_length", 5)))
        rows = rows_of([skeleton.members[m] for m in members], past, style.turning(psi, "per_length"))
        yield Table(tuple(columns), rows, prose("$ψ$ = $δ$/$L$"), "δ: one end past the other.")
