"""Takes a frame from its model to its verified results."""

from dataclasses import replace

from calcreport.analysis.cautions import cautions
from calcreport.analysis.choice import run_method
from calcreport.analysis.contrast import blame_contrast
from calcreport.analysis.envelope import Envelope, envelope_of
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

_USUAL_HABITS = Habits()


def solve_project(project: Project, method: Method | None = None) -> ProjectResults:
    """`method` overrides the files. Every frame's refusals are reported together."""
    report = project.report
    habits = Habits(sign=report.sign, hundred=100 / SYSTEMS[report.units].scale("moment"))
    solved = {}
    faults: list[Fault] = []
    for name, frame in project.frames.items():
        try:
            solved[name] = analyse(_with_method(frame, method), habits)
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*faults)
    return ProjectResults(project, solved, method)


def _with_method(frame: Frame, method: Method | None) -> Frame:
    if method is None or method == frame.analysis.method:
        return frame
    warnings = frame.warnings
    if frame.analysis.elastic:
        warnings += ('The file asks for axial = "elastic", but with the method chosen instead members do not shorten.',)
    return replace(frame, analysis=replace(frame.analysis, method=method, axial="rigid"), warnings=warnings)


def analyse(frame: Frame, habits: Habits = _USUAL_HABITS) -> FrameResults:
    structure, sets, analysis = structure_of(frame), load_sets_of(frame), frame.analysis
    skeleton = structure.skeleton
    loading = loading_of(skeleton, sets.loads)
    task = Task(structure, lock(structure, loading), analysis, sets.cases, habits)

    problem = Problem(frame, sets.loads)
    direct = State.of(problem.solve(elastic=analysis.elastic))
    outcome, found, reference = _both_ways(task, direct)

    response = Response(found.forces, found.displacements, spans_of(skeleton, loading, found.forces))
    reported = response.mixed(sets.reported)
    strength, service = envelope_of(sets, response, "strength"), envelope_of(sets, response, "service")
    governing = strength or Envelope(sets, response, sets.unfactored())
    can_shorten = frame.has_areas and not analysis.elastic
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
    if not (results.verified or analysis.elastic or analysis.stops_early):
        blame_contrast(skeleton)
    return replace(results, warnings=frame.warnings + cautions(results))


def _both_ways(task: Task, direct: State) -> tuple[Outcome | None, State, State | None]:
    """The hand method's working, the state that is reported, and the one that checks it.

    The `direct` stiffness solve checks a hand method. Cross's method checks it in turn, unless members shorten.
    """
    if task.analysis.method != "stiffness":
        outcome = run_method(task, task.analysis.method)
        return outcome, _state(task, outcome), direct
    if task.analysis.elastic:
        return None, direct, None
    by_cross = run_method(replace(task, analysis=Analysis()), "cross")
    return None, direct, _state(task, by_cross)


def _state(task: Task, outcome: Outcome) -> State:
    forces = statics(task.structure, task.locked, outcome.moments, outcome.translations)
    return State(forces, displacements(task.locked, outcome.moments, outcome.translations))
