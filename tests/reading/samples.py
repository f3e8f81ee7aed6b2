"""A small portal, and ways to vary it."""

import pytest

from calcreport.errors import InputError
from calcreport.reading import load_sources

PORTAL = """\
title = "Façade"

[units]
length = "m"
force = "kN"

[materials]
steel = { E = "200 GPa", alpha = "12e-6 /K", unit_weight = "77 kN/m^3" }

[sections]
main = { material = "steel", I = "5e7 mm^4", A = "5000 mm^2", h = "400 mm" }

[joints]
A = [0, 0]
B = [0, 4]
C = [7, 4]
D = [7, 0]

[supports]
A = "fixed"
D = "pin"

[members]
AB = { from = "A", to = "B", section = "main" }
BC = { from = "B", to = "C", section = "main" }
CD = { from = "C", to = "D", section = "main" }

[[loads]]
case = "D"
type = "distributed"
member = "BC"
w = 10
"""
RELATIVE = PORTAL.replace('section = "main"', 'I = "2I"')


def changed(*pairs, text=PORTAL):
    """The text with each old part, new part pair exchanged."""
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def with_load(keys, text=PORTAL):
    """The text with one more load in case D. Semicolons part its lines."""
    return text + '\n[[loads]]\ncase = "D"\n' + keys.replace("; ", "\n") + "\n"


def project(settings=None, only=None, **frames):
    files = {f"frames/{name}.toml": text for name, text in frames.items()}
    if settings is not None:
        files["project.toml"] = settings
    return load_sources({name: t if isinstance(t, bytes) else t.encode() for name, t in files.items()}, "job", only)


def frame(text=PORTAL):
    return project(a=text).frames["a"]


def faults(settings=None, only=None, **frames):
    with pytest.raises(InputError) as refusal:
        project(settings, only, **frames)
    return refusal.value.faults


def only_fault(text):
    (fault,) = faults(a=text)
    return fault
