"""Frozen frames, loads and projects, in kN, m, rad and K. x points right and y up."""

from calcreport.model.frame import Analysis, Case, Combination, Echo, Frame, Limits, Method
from calcreport.model.loads import (
    Couple,
    Direction,
    JointCouple,
    JointForce,
    JointLoad,
    LineLoad,
    Load,
    MemberLoad,
    PointLoad,
    SelfWeight,
    Settlement,
    Temperature,
    Turn,
    place_of,
)
from calcreport.model.parts import Joint, Material, Member, Section, Support
from calcreport.model.project import Project, ReportOptions

__all__ = [
    "Analysis",
    "Case",
    "Combination",
    "Couple",
    "Direction",
    "Echo",
    "Frame",
    "Joint",
    "JointCouple",
    "JointForce",
    "JointLoad",
    "Limits",
    "LineLoad",
    "Load",
    "Material",
    "Member",
    "MemberLoad",
    "Method",
    "PointLoad",
    "Project",
    "ReportOptions",
    "Section",
    "SelfWeight",
    "Settlement",
    "Support",
    "Temperature",
    "Turn",
    "place_of",
]
