"""Calls the command, in this process or in its own, on a beam whose results are known in closed form."""

import contextlib
import io
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from calcreport.cli.process import run

# Two equal spans: wL²/8 = 45 kN·m over B, and reactions of 3wL/8 = 22.5 kN and 10wL/8 = 75 kN.
BEAM = """\
title = "Two spans"

[units]
length = "m"
force = "kN"

[joints]
A = [0, 0]
B = [6, 0]
C = [12, 0]

[supports]
A = "pin"
B = "roller"
C = "roller"

[members]
AB = { from = "A", to = "B", E = "200 GPa", I = "1e8 mm^4" }
BC = { from = "B", to = "C", E = "200 GPa", I = "1e8 mm^4" }

[[loads]]
case = "D"
type = "distributed"
member = "*"
w = 10
"""
# Each span sags wL⁴/185EI = 3.5 mm, against 2 mm allowed.
TOO_FLEXIBLE = (
    BEAM + '[combinations]\nSLS = { factors = { D = 1 }, kind = "service" }\n[limits]\ndeflection = "L/3000"\n'
)
STOPPED = BEAM + '[analysis]\nhinged_ends = "balanced"\ncycles = 1\n'
MECHANISM = BEAM.replace('A = "pin"', 'A = "roller"')
UNQUOTED = BEAM.replace("w = 10", "w = 10 kN/m")
COMMAND = (sys.executable, "-m", "calcreport")


class Called(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rows(self):
        """Each line of the output, with single spaces."""
        return [" ".join(line.split()) for line in self.out.splitlines()]


def call(*arguments):
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(io.StringIO()) as err:
        status = run([str(argument) for argument in arguments])
    return Called(status, out.getvalue(), err.getvalue())


def spawn(*arguments, before="", env=None, stdout=subprocess.PIPE):
    """`before` is Python to run first. Output is buffered, as it is for a user."""
    program = (sys.executable, "-c", f"{before}\nfrom calcreport.cli import main\nmain()") if before else COMMAND
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"} | (env or {})
    done = subprocess.run(
        [*program, *map(str, arguments)], stdout=stdout, stderr=subprocess.PIPE, env=variables, encoding="utf-8"
    )
    return Called(done.returncode, done.stdout, done.stderr)


def written(folder: Path, text=BEAM, name="beam.toml") -> Path:
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path
