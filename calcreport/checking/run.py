"""Takes a table of figures from its file to its findings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import get_args

from calcreport.analysis import FrameResults, ProjectResults, solve_project
from calcreport.checking.batches import Batch, Figure
from calcreport.checking.calculation import Calculation
from calcreport.checking.claims import Claim, Claims, read_claims
from calcreport.checking.comparison import Comparison
from calcreport.checking.explaining import Explanation, explain
from calcreport.checking.findings import Finding, findings_of
from calcreport.checking.outcome import Check
from calcreport.checking.places import Place, Places, Unmatched
from calcreport.checking.quantities import QUANTITIES, Positive
from calcreport.checking.signs import compare
from calcreport.checking.statics import imbalances
from calcreport.errors import Fault, InputError
from calcreport.model import Project
from calcreport.report.style import style_for
from calcreport.units import SYSTEMS

Grouped = Mapping[tuple[str, str | None], list[Figure]]

_UNVERIFIED = "The program's own analysis failed its verification, so nothing is judged by it."
_MISLED = (
    "The inferred signs may be wrong: read as {0}, the figures are reproduced with {1}. So no cause is named here. "
    "Ask which convention was used, and check again with --positive {0} if it is that one."
)


def check(project: Project, figures: Path, *, positive: str | None = None, tolerance: float = 0.01) -> Check:
    """`tolerance` is a share of each figure's reference. Without `positive`, the sign convention is inferred."""
    stated = _stated(positive)
    _require_share(tolerance)
    claims = read_claims(Path(figures), SYSTEMS[project.report.units])
    results, grouped, findings = _matched(project, claims)
    exact = {name: Calculation.exact(frame) for name, frame in results.frames.items()}
    batches = list(_batches(grouped, exact))
    signs, comparisons = compare(batches, stated, tolerance)
    explanations = list(_explanations(comparisons, exact, project))
    cautions = tuple(_cautions(project, results))
    rivals = () if _one_mistake(comparisons, explanations) else signs.rivals
    if doubt := _misled({rival: compare(batches, rival, tolerance)[1] for rival in rivals}, exact, project):
        # The convention stays as inferred, but nobody is accused on the strength of it.
        explanations, cautions = [], (doubt, *cautions)
    causes = {number: explanation.cause for explanation in explanations for number in explanation.numbers}
    for comparison in comparisons:
        findings.update(findings_of(comparison, causes))
    equilibrium = tuple(imbalance for comparison in comparisons for imbalance in imbalances(comparison))
    in_order = tuple(findings[number] for number in range(len(claims.rows)))
    return Check(results, claims, signs, float(tolerance), in_order, tuple(explanations), equilibrium, cautions)


def _matched(project: Project, claims: Claims) -> tuple[ProjectResults, Grouped, dict[int, Finding]]:
    """The frames that the table names, solved; its figures by frame and case; and the rows that match nothing."""
    findings: dict[int, Finding] = {}
    places, placed = Places(project, claims.file), {}
    for number, claim in enumerate(claims.rows):
        try:
            placed[number] = places.find(claim)
        except Unmatched as why:
            findings[number] = Finding(claim, None, "unmatched", reason=str(why))

    results = _solved(project, {place.frame for place in placed.values()})
    verified = results.verified
    grouped: defaultdict[tuple[str, str | None], list[Figure]] = defaultdict(list)
    for number, place in placed.items():
        claim = claims.rows[number]
        try:
            if not verified:
                raise Unmatched(_UNVERIFIED)
            grouped[place[:2]].append(Figure(number, claim, place, _index(results.frames[place.frame], claim, place)))
        except Unmatched as why:
            findings[number] = Finding(claim, place, "unmatched", reason=str(why))
    return results, grouped, findings


def _misled(rivals: Mapping[Positive, list[Comparison]], exact: Mapping[str, Calculation], project: Project) -> str:
    """A note, if one mistake accounts for the figures under another convention."""
    for rival, comparisons in rivals.items():
        if mistake := _one_mistake(comparisons, list(_explanations(comparisons, exact, project))):
            return _MISLED.format(rival, mistake)
    return ""


def _one_mistake(comparisons: list[Comparison], explanations: list[Explanation]) -> str:
    """How the figures were come by, if a mistake in the analysis accounts for all that differ."""
    differing = {c.batch.figures[n].number for c in comparisons for n, differs in enumerate(c.differs) if differs}
    whole = [each for each in explanations if each.tried and each.mistakes[0].cause != "sign"]
    explained = {number for each in whole for number in each.numbers}
    return whole[0].mistakes[0].how if whole and differing <= explained else ""


def _stated(positive: object) -> Positive | None:
    known: tuple[Positive, ...] = get_args(Positive)
    stated = next((name for name in known if isinstance(positive, str) and name == positive.lower()), None)
    if positive is not None and stated is None:
        raise InputError(Fault(f"{positive!r:.60} is not known.", f"Use one of {', '.join(known)}.", key="positive"))
    return stated


def _require_share(tolerance: object) -> None:
    if isinstance(tolerance, bool) or not isinstance(tolerance, int | float) or not 0 <= tolerance < 1:
        cause = f"{tolerance!r:.60} is not a share from 0 up to 1."
        raise InputError(Fault(cause, "Pass 0.01 for 1 %.", key="tolerance"))


def _solved(project: Project, names: set[str]) -> ProjectResults:
    """Only the frames that the table names, and those to convergence: a stopped iteration is no yardstick."""
    frames = {
        name: replace(frame, analysis=replace(frame.analysis, cycles=None, stop_below=None))
        for name, frame in project.frames.items()
        if name in names
    }
    return solve_project(replace(project, frames=frames))


def _cautions(project: Project, results: ProjectResults) -> Iterator[str]:
    for name, frame in results.frames.items():
        if project.frames[name].analysis.stops_early:
            yield f"Frame {name} is set to stop its iteration early. For this check it was run to convergence."
        yield from (f"Frame {name}: {warning}" for warning in frame.warnings)


def _index(results: FrameResults, claim: Claim, place: Place) -> int:
    """The number of the figure's end, member or joint. A force that is the same at both ends need not name one."""
    skeleton = results.skeleton
    if place.member is None:
        return skeleton.joint_index[place.joint or ""]
    member = skeleton.member_index[place.member]
    if QUANTITIES[claim.quantity].on == "member":
        return member
    if place.joint is not None:
        return 2 * member + (results.frame.members[place.member].end.name == place.joint)
    forces = results.reported.forces
    values = (forces.shears if claim.quantity == "shear" else forces.axials)[:, results.names.index(place.case or "")]
    if abs(values[2 * member] - values[2 * member + 1]) > 1e-9 * abs(values).max():
        title = QUANTITIES[claim.quantity].title
        raise Unmatched(f"The {title} changes along {place.member}, and the row does not say at which end.")
    return 2 * member


def _batches(grouped: Grouped, exact: Mapping[str, Calculation]) -> Iterator[Batch]:
    """Factors that are given for no case belong with every case of their frame, ahead of its own figures."""
    for (name, case), figures in grouped.items():
        frame = exact[name].frame
        if case is not None:
            answer = frame.set_names.index(case)
            yield Batch(name, case, [*grouped.get((name, None), ()), *figures], exact[name].only(answer))
    for (name, case), figures in grouped.items():
        if case is None:
            yield Batch(name, None, figures, exact[name].only(0))


def _explanations(
    comparisons: list[Comparison], exact: Mapping[str, Calculation], project: Project
) -> Iterator[Explanation]:
    """A factor that several cases share is explained once."""
    done: set[int] = set()
    for comparison in comparisons:
        every_case = exact[comparison.batch.frame]
        for explanation in explain(comparison, every_case, style_for(project, every_case.frame)):
            if numbers := tuple(number for number in explanation.numbers if number not in done):
                done.update(numbers)
                yield explanation._replace(numbers=numbers)
