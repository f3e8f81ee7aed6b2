"""Takes a frame from its model to its verified results."""

from dataclasses import replace

from calcreport.analysis.cautions import cautions
from calcreport.analysis.choice import run_method
from calcreport.analysis.contrast import blame_contrast
from calcreport.analysis.envelope import Envelope
from calcreport.analysis.limits import utilisations
from calcreport.analysis.load_sets import load_sets_of
from calcreport.analysis.response import Response, State
from calcreport.analysis.results import FrameResults, ProjectResults
from calcreport.analysis.shortening import shortening_of
from calcreport.analysis.verification import verify
from calcreport.errors import Fault, InputError
from calcreport.methods.task import Habits, Outcome, Task
from calcreport.model import Analysis, Frame, Method, Project
from calcreport.stages.loading import loading_of
from calcreport.stages.locked import lock
from calcreport.stages.movements import displacements
from calcreport.stages.spans import spans_of
from calcreport.stages.statics import statics
from calcreport.stages.structure import structure_of
from calcreport.stiffness import Problem
from calcreport.units import SYSTEMS

_PLAIN = Habits()


def solve_project(project: Project, method: Method | None = None) -> ProjectResults:
    """`method` overrides the files. Every frame's refusals are reported together."""
    report = project.report
    habits = Habits(report.sign, 100 / SYSTEMS[report.units].scale("moment"))
    solved, faults = {}, list[Fault]()
    for name, frame in project.frames.items():
        try:
            solved[name] = analyse(_by(frame, method), habits)
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*faults)
    return ProjectResults(project, solved, method)


def _by(frame: Frame, method: Method | None) -> Frame:
    if method is None or method == frame.analysis.method:
        return frame
    warnings = frame.warnings
    if frame.analysis.elastic:
        warnings += ('The file asks for axial = "elastic", but with the method chosen instead members do not shorten.',)
    return replace(frame, analysis=replace(frame.analysis, method=method, axial="rigid"), warnings=warnings)


def analyse(frame: Frame, habits: Habits = _PLAIN) -> FrameResults:
    structure, sets, analysis = structure_of(frame), load_sets_of(frame), frame.analysis
    skeleton, elastic = structure.skeleton, analysis.elastic
    loading = loading_of(skeleton, sets.loads)
    task = Task(structure, lock(structure, loading), analysis, sets.cases, habits)
    problem = Problem(frame, sets.loads)
    direct = State.of(problem.solve(elastic=elastic))
    outcome, reference = None, None
    if analysis.method != "stiffness":
        outcome = run_method(task, analysis.method)
        found, reference = _state(task, outcome), direct
    else:
        found = direct
        if not elastic:
            reference = _state(task, run_method(replace(task, analysis=Analysis()), "cross"))

    response = Response(found.forces, found.displacements, spans_of(skeleton, loading, found.forces))
    reported = response.mixed(sets.reported)
    strength, service = (
        Envelope(sets, response, m) if m else None for m in (sets.mixes("strength"), sets.mixes("service"))
    )
    governing = strength or Envelope(sets, response, sets.unfactored())
    can_shorten = frame.has_areas and not elastic
    results = FrameResults(
        task=task,
        sets=sets,
        outcome=outcome,
        reported=reported,
        verification=verify(skeleton, sets, problem, found, reference),
        envelope=strength,
        service=service,
        governing=governing,
        utilisations=utilisations(structure, service, governing),
        shortening=shortening_of(problem, direct, reported, len(sets.cases)) if can_shorten else None,
    )
    if not (results.verified or elastic or analysis.stops_early):
        blame_contrast(skeleton)
    return replace(results, warnings=frame.warnings + cautions(results))


def _state(task: Task, outcome: Outcome) -> State:
    forces = statics(task.structure, task.locked, outcome.moments, outcome.translations)
    return State(forces, displacements(task.locked, outcome.moments, outcome.translations))
