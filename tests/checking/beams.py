"""Small frames with closed forms, and a way to check a table that is typed out."""

import calcreport
from calcreport.model import JointForce, LineLoad
from tests.projects import project_of
from tests.random_frames import FIXED, PIN, ROLLER, frame_of

# Two equal spans under 10 kN/m, fixed at A. By slope-deflection M_AB = −wL²/14 and M_BA = 3wL²/28, clockwise:
# −35 and 52.5 kN·m. The fixed-end moments are wL²/12 = 40.83, or wL²/8 = 61.25 with C released.
# Reactions: 32.5, 80 and 27.5 kN. Span peaks: 17.81 and 37.81 kN·m.
BEAM = frame_of(
    {"A": (0, 0), "B": (7, 0), "C": (14, 0)},
    ["AB", "BC"],
    {"A": FIXED, "B": ROLLER, "C": ROLLER},
    [LineLoad("D", member, 10.0, 10.0, 0.0, 7.0) for member in ("AB", "BC")],
)

# A portal on pins with 20 kN at the eaves: each base takes half, so each knee has 40 kN·m. Its beam is drawn leftward.
PORTAL = frame_of(
    {"A": (0, 0), "B": (0, 4), "C": (8, 4), "D": (8, 0)},
    ["AB", "CB", "DC"],
    {"A": PIN, "D": PIN},
    [JointForce("W", "B", 20.0, "right")],
)


def typed(folder, table, frame=BEAM, **options):
    path = folder / "figures.csv"
    path.write_bytes(table if isinstance(table, bytes) else table.encode())
    return calcreport.check(project_of(frame), path, **options).to_dict()


def column(report, key):
    return [finding[key] for finding in report["findings"]]
