"""The regular frame that every program is given: 6 m bays, 3.5 m storeys and fixed bases, in kN and m.

Every beam has a line load, and every floor a side load.
"""

from collections.abc import Iterator
from pathlib import Path

BAY, STOREY = 6.0, 3.5
E, AREA, INERTIA = 200e6, 0.02, 5e-4
LINE_LOAD, SIDE_LOAD = 20.0, 10.0


def joint(floor: int, line: int) -> str:
    return f"J{floor}_{line}"


def joints(storeys: int, bays: int) -> Iterator[tuple[str, float, float]]:
    for floor in range(storeys + 1):
        yield from ((joint(floor, line), BAY * line, STOREY * floor) for line in range(bays + 1))


def members(storeys: int, bays: int) -> Iterator[tuple[str, str, str]]:
    """Beams' names begin with B."""
    for floor in range(1, storeys + 1):
        yield from ((f"C{floor}_{n}", joint(floor - 1, n), joint(floor, n)) for n in range(bays + 1))
        yield from ((f"B{floor}_{n}", joint(floor, n), joint(floor, n + 1)) for n in range(bays))


def write_project(folder: Path, storeys: int, bays: int, cases: int = 1, frames: int = 1) -> Path:
    (folder / "frames").mkdir(parents=True)
    (folder / "project.toml").write_text('name = "Benchmark"\n')
    for n in range(frames):
        (folder / "frames" / f"frame{n}.toml").write_text("\n".join(_frame(storeys, bays, cases, 1 + n / 20)))
    return folder


def _frame(storeys: int, bays: int, cases: int, factor: float) -> Iterator[str]:
    yield '[units]\nlength = "m"\nforce = "kN"'
    yield f'[materials]\nsteel = {{ E = "{E / 1e6} GPa" }}'
    yield f'[sections]\nmain = {{ material = "steel", I = "{INERTIA} m^4", A = "{AREA} m^2" }}'
    yield "[joints]"
    yield from (f"{name} = [{x}, {y}]" for name, x, y in joints(storeys, bays))
    yield "[supports]"
    yield from (f'{joint(0, line)} = "fixed"' for line in range(bays + 1))
    yield "[members]"
    yield from (f'{name} = {{ from = "{i}", to = "{j}", section = "main" }}' for name, i, j in members(storeys, bays))
    for case in range(cases):
        load = f'[[loads]]\ncase = "L{case}"\ntype ='
        yield f'{load} "distributed"\nmember = "B*"\nw = {factor * LINE_LOAD + case}'
        for floor in range(1, storeys + 1):
            yield f'{load} "point"\njoint = "{joint(floor, 0)}"\nP = {SIDE_LOAD + case}\ndirection = "right"'
