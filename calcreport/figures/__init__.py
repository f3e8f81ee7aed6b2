"""Drawings as SVG, from the model and plain numbers in kN, m and rad. matplotlib is imported on the first call.

Each takes `width` and `height`, the most room that it may have in mm, and is cropped to what it needs.
"""

from calcreport.figures.bodies import free_bodies
from calcreport.figures.diagrams import DiagramKind, diagram
from calcreport.figures.dimensioned import geometry
from calcreport.figures.drawing import Drawing
from calcreport.figures.halves import half_frame
from calcreport.figures.legs import leg_intersection
from calcreport.figures.loaded import loading
from calcreport.figures.movements import deflected, sway_mode
from calcreport.figures.on_frame import cross_on_frame, kani_on_frame
from calcreport.figures.records import EndActions, EndColumn, KaniEnd, KaniSway, Mark, Trace
from calcreport.figures.signs import sign_convention

__all__ = [
    "DiagramKind",
    "Drawing",
    "EndActions",
    "EndColumn",
    "KaniEnd",
    "KaniSway",
    "Mark",
    "Trace",
    "cross_on_frame",
    "deflected",
    "diagram",
    "free_bodies",
    "geometry",
    "half_frame",
    "kani_on_frame",
    "leg_intersection",
    "loading",
    "sign_convention",
    "sway_mode",
]
