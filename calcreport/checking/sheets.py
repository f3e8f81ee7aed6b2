"""The check report: the conclusion, comments to send back, every figure, diagrams, the method, and the calculation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from calcreport.analysis import FrameResults
from calcreport.checking.calculation import Calculation
from calcreport.checking.comparison import ROUNDING_CAP
from calcreport.checking.conventions import Convention
from calcreport.checking.findings import Finding, by_case
from calcreport.checking.outcome import Check
from calcreport.checking.tables import figures_table, statics_table, unmatched_table
from calcreport.figures import Mark
from calcreport.report.basis import basis_section
from calcreport.report.chapter import frame_chapter
from calcreport.report.diagrams import force_diagram, room_for
from calcreport.report.document import TEXT_WIDTH, Block, Document, Figure, Items, Notice, Paragraph, Section
from calcreport.report.embedded import sha256
from calcreport.report.issue import Issue
from calcreport.report.words import frame_title, method_title, set_title
from calcreport.units import SYSTEMS
from calcreport.wording import listed
from calcreport.working.numbers import fixed, significant
from calcreport.working.text import Reference, Strong

_APPENDIX = "appendix"
_MOST_CROSSES = 30
_MARKED = ("end_moment", "span_moment")


def check_document(check: Check) -> Document:
    project = check.results.project
    sections = [Section("Conclusion", tuple(_conclusion(check)))]
    if check.comments:
        sections.append(Section("Comments", (Items(check.comments, numbered=True),)))
    sections += [Section("The figures", tuple(_figures(check))), Section("Method of the check", tuple(_method(check)))]
    if check.results.frames:
        chapters = (frame_chapter(results, project) for results in check.results.frames.values())
        blocks = (basis_section(check.results), *(replace(chapter, new_sheet=False) for chapter in chapters))
        sections.append(Section("Appendix: the independent calculation", blocks, _APPENDIX, new_sheet=True))
    stamp = "" if check.results.verified else "Verification failed: not to be relied on"
    return Document(project, "Check of calculations", Issue.unarchived(project).date, tuple(sections), stamp=stamp)


def _conclusion(check: Check) -> Iterator[Block]:
    if check.passed:
        yield Notice("passed", "The figures agree", check.conclusion)
    else:
        title = "The figures cannot be accepted as they stand" if check.results.verified else "The check has failed"
        yield Notice("failed", title, check.conclusion)
    frames = listed(f"“{frame_title(results.frame)}”" for results in check.results.frames.values())
    yield Paragraph(
        f"The figures in {Path(check.claims.file).name} were checked"
        + (f" against the model of {frames}," if frames else "")
        + f" with a tolerance of {_per_cent(check.tolerance)}. The check covers those figures and no others. It takes "
        "the model's geometry, sections and loads as right."
    )
    if check.notes:
        yield Items(check.notes)


def _figures(check: Check) -> Iterator[Block]:
    cases = by_case(check.findings)
    for (name, case), findings in cases.items():
        results = check.results.frames[name]
        title = "Distribution factors" if case is None else set_title(results.frame, case)
        title = f"{frame_title(results.frame)}: {title}" if len(check.results.frames) > 1 else title
        blocks: list[Block] = [figures_table(findings)]
        if failed := [each for each in check.equilibrium if (each.frame, each.case) == (name, case)]:
            blocks.append(statics_table(failed, check.findings))
        if case is not None and (moments := [f for f in findings if f.claim.quantity in _MARKED]):
            blocks.append(_diagram(check, results, case, moments))
        yield from [Section(title, tuple(blocks))] if len(cases) > 1 else blocks
    if unmatched := [finding for finding in check.findings if finding.verdict == "unmatched"]:
        yield unmatched_table(unmatched)


def _diagram(check: Check, results: FrameResults, case: str, moments: Sequence[Finding]) -> Figure:
    """In the units of the figures, as near as can be, so that the diagram's values and the marks compare."""
    answer, units = results.names.index(case), SYSTEMS["US" if moments[0].claim.unit.us else "SI"]
    worst_first = sorted(moments, key=lambda f: (f.verdict != "differs", -abs(f.off_by) * f.claim.unit.factor))
    marks = list(_marks(results, answer, check.signs.convention, worst_first, units.label("moment")))
    caption = "Exact bending moments, with the figures as given marked on them"
    if any(mark.differs for mark in marks[_MOST_CROSSES:]):
        caption += f" (of those that differ, the {_MOST_CROSSES} farthest off)"
        marks = [mark for n, mark in enumerate(marks) if n < _MOST_CROSSES or not mark.differs]
    height = max(90.0, room_for(results.skeleton)["height"])
    return Figure(
        force_diagram(results, answer, "moment", units, width=TEXT_WIDTH, height=height, marks=marks), caption
    )


def _marks(
    results: FrameResults, answer: int, convention: Convention, findings: Sequence[Finding], label: str
) -> Iterator[Mark]:
    """A magnitude is marked on the side of the exact moment."""
    skeleton, exact = results.skeleton, Calculation.exact(results).only(answer)
    sagging = convention.sagging(skeleton)
    for finding in findings:
        claim, place = finding.claim, finding.place
        assert place is not None and place.member is not None
        m, given = skeleton.member_index[place.member], claim.value * claim.unit.factor
        if place.joint is None:
            peak, x = (float(array[finding.reading, m, 0]) for array in exact.span_peaks(sagging))
            right, sign = peak * sagging[m], sagging[m]
        else:
            far = results.frame.members[place.member].end.name == place.joint
            x, side = skeleton.length[m] * far, 1 if far else -1
            right = results.reported.forces.moments[2 * m + far, answer] * side
            sign = {"clockwise": -side, "sagging": sagging[m]}.get(convention.positive, side)
        value = abs(given) * (-1 if right < 0 else 1) if convention.positive == "magnitude" else given * sign
        text = fixed(abs(claim.value), finding.typed)
        if claim.unit.label != label:
            text += f" {claim.unit.label}"
        differs = finding.verdict == "differs"
        yield Mark(place.member, float(x), float(value), text if differs else "", differs)


def _method(check: Check) -> Iterator[Block]:
    methods = " and ".join(dict.fromkeys(map(method_title, check.results.frames.values())))
    paragraphs = {
        "Tolerance.": (
            f"A figure agrees when it is within {_per_cent(check.tolerance)} of its reference, plus half a unit of its "
            f"last digit; that allowance is at most {_per_cent(ROUNDING_CAP)} of the reference. The reference is the "
            "largest exact value of the same quantity on the member and on those that meet it, or for a reaction on "
            "any support. A difference is on the unsafe side when the figure is too small or acts the wrong way."
        ),
        "Statics.": (
            "Wherever the table holds enough figures, they are tested for the balance of each joint, for the "
            "equilibrium of each storey or other sway, and for reactions against loads."
        ),
        "Causes.": (
            "The analysis is redone with each usual mistake: sway omitted, a load omitted or mirrored, a pin for a "
            "fixed support or the reverse, equal stiffnesses, an iteration stopped early, the other assumption on "
            "axial strain, and a wrong unit. Single figures are also tried for a wrong sign or swapped digits. A cause "
            "is named only when it reproduces the figures too closely for chance. It is an inference from the figures, "
            "for their author to confirm."
        ),
        "The table.": f"Its file has the SHA-256 fingerprint {sha256(check.claims.data)[:16]}.",
    }
    if methods:
        outcome = "verified by a second method" if check.results.verified else "failed their verification"
        where = f" They were found by {methods} and {outcome}, as set out in section "
        yield Paragraph((Strong("Exact values."), where, Reference(_APPENDIX), "."))
    yield from (Paragraph((Strong(lead), " ", text)) for lead, text in paragraphs.items())


def _per_cent(share: float) -> str:
    return f"{significant(100 * share)}\u00a0%"
