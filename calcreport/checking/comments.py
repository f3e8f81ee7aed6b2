"""The comments of a check, worded to be sent back to whoever made the figures."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from calcreport.analysis import ProjectResults
from calcreport.checking.claims import place_in_file
from calcreport.checking.explaining import Explanation
from calcreport.checking.findings import Finding
from calcreport.checking.quantities import QUANTITIES, Cause
from calcreport.checking.statics import Imbalance
from calcreport.wording import capitalised, counted, listed, plural
from calcreport.working.numbers import fixed, significant

# What seems to have happened, and what is asked for.
_WORDS: dict[Cause, tuple[str, str]] = {
    "sway_omitted": (
        "Sway appears to have been left out",
        "Please add the sway correction, or show what prevents sway.",
    ),
    "load_omitted": ("A load appears to have been left out", "Please include it, or say why it does not apply."),
    "load_mirrored": ("A load appears to be mirrored, with a and b exchanged", "Please confirm where it acts."),
    "support_mistaken": ("A support appears to differ from the model", "Please confirm which is intended."),
    "equal_stiffness": ("The members appear to have been taken as equally stiff", "Please use their own stiffnesses."),
    "stopped_early": ("The iteration appears to have stopped too soon", "Please carry it on until it converges."),
    "axial_strain": (
        "The figures appear to rest on another assumption about axial strain",
        "That need not be a mistake: please confirm which is intended.",
    ),
    "unit": ("The unit appears to be wrong", "Please confirm the unit, here and wherever the value is used."),
    "sign": ("The sign appears to be wrong", "Please confirm it, here and wherever the value is used."),
    "digits_swapped": ("Two digits appear to be swapped", "Please correct it, here and wherever the value is used."),
}
# Two wordings of one of these would say the same thing twice.
_ONE_WAY = ("stopped_early", "sign", "unit", "sway_omitted")
_SPELT_OUT = 3  # figures or tests in one comment
_MOST_SINGLE = 12  # comments on single rows, of one kind


def comments_on(
    findings: Sequence[Finding],
    explanations: Sequence[Explanation],
    equilibrium: Sequence[Imbalance],
    results: ProjectResults,
) -> tuple[str, ...]:
    """Case by case: the first stage that goes wrong, the mistakes found, what is left unexplained, and statics."""
    cases: defaultdict[tuple[str, str | None], list[int]] = defaultdict(list)
    for number, finding in enumerate(findings):
        if finding.place and finding.verdict != "unmatched":
            cases[finding.place[:2]].append(number)
    about: defaultdict[object, list[Explanation]] = defaultdict(list)
    for explanation in explanations:
        place = findings[explanation.numbers[-1]].place
        about[place and place[:2]].append(explanation)
    explained = {number for explanation in explanations for number in explanation.numbers}
    comments = []
    for (frame, case), numbers in sorted(cases.items(), key=lambda item: item[0][1] is not None):
        unknown = [findings[n] for n in numbers if findings[n].verdict == "differs" and n not in explained]
        factors = cases.get((frame, None), []) if case is not None else []
        differing = any(findings[n].verdict == "differs" for n in numbers)
        texts = [
            *(_first_stage([findings[n] for n in (*factors, *numbers)]) if differing else ()),
            *_explained(about[frame, case], findings),
            *_unknown(unknown),
            *_statics([each for each in equilibrium if (each.frame, each.case) == (frame, case)]),
        ]
        comments += [_heading(results, frame, case) + text for text in texts]
    return (*comments, *(_unmatched(findings) if results.verified else ()))


def _heading(results: ProjectResults, name: str, case: str | None) -> str:
    frame = results.frames[name].frame
    parts = [f"frame {name}"] if len(results.frames) > 1 else []
    if case is not None and len(frame.set_names) > 1:
        parts.append(f"{'case' if case in frame.cases else 'combination'} {case}")
    return capitalised(", ".join(parts)) + ". " if parts else ""


def _explained(explanations: Sequence[Explanation], findings: Sequence[Finding]) -> Iterator[str]:
    slips: defaultdict[Cause, list[Explanation]] = defaultdict(list)
    for explanation in explanations:
        if explanation.tried:
            yield _mistake(explanation, [findings[n] for n in explanation.numbers])
        elif explanation.cause:
            slips[explanation.cause].append(explanation)
    for cause, alike in slips.items():
        seems, request = _WORDS[cause]
        if len(alike) > _SPELT_OUT:
            yield f"{seems} in each of these. {_extent([findings[each.numbers[0]] for each in alike])} {request}"
            continue
        for each in alike:
            proof = f"it too agrees with the analysis redone with {each.after.how}" if each.after else "it agrees"
            yield f"{_extent([findings[each.numbers[0]]])} {seems}: with {each.mistakes[0].how}, {proof}. {request}"


def _mistake(explanation: Explanation, findings: Sequence[Finding]) -> str:
    ways = {each.cause if each.cause in _ONE_WAY else each.how: each.how for each in reversed(explanation.mistakes)}
    first, *rivals = (each.how for each in explanation.mistakes if each.how in ways.values())
    agreeing, tried = explanation.agreeing, explanation.tried
    share = f"all {tried}" if agreeing == tried else f"{agreeing} of the {tried}"
    proof = f"with {first}, " + (f"{share} {explanation.among} agree." if tried > 1 else "the figure agrees.")
    if rivals:
        proof += f" They agree as well with {'; or with '.join(rivals[:_SPELT_OUT])}. The figures cannot tell which."
    if explanation.cause is None:
        request = "Please say which was done." if rivals else "Please recheck them."
        return f"{_extent(findings)} They can be reproduced: {proof} {request}"
    seems, request = _WORDS[explanation.cause]
    return f"{seems}: {proof} {_extent(findings)} {request}"


def _unknown(findings: Sequence[Finding]) -> Iterator[str]:
    if findings:
        them = "it" if len(findings) == 1 else "them"
        unknown = f"The cause is unknown: no mistake that was tried reproduces {them} beyond doubt."
        yield f"{_extent(findings)} {unknown} Please recheck {them}."


def _extent(findings: Sequence[Finding]) -> str:
    """Which figures differ, and the worst of them."""
    if len(findings) == 1:
        return f"The {_against(findings[0])}."
    unsafe = [finding for finding in findings if finding.unsafe]
    worst = max(unsafe or findings, key=lambda f: abs(f.off_by) * f.claim.unit.factor)
    has_sides = any(finding.unsafe is not None for finding in findings)
    sides = f", {len(unsafe) or 'none'} on the unsafe side" if has_sides else ""
    return f"{len(findings)} figures differ ({row_numbers(findings)}){sides}. At worst, the {_against(worst)}."


def _against(finding: Finding) -> str:
    claim = finding.claim
    unit = f"\u00a0{claim.unit.label}" if claim.unit.label else ""
    given, exact = fixed(claim.value, finding.typed) + unit, fixed(finding.exact or 0.0, finding.decimals) + unit
    side = {True: ", on the unsafe side", False: ", on the safe side", None: ""}[finding.unsafe]
    return f"{finding.subject} ({place_in_file(claim.sheet, claim.row)}) is given as {given} against {exact}{side}"


def row_numbers(findings: Sequence[Finding]) -> str:
    """Such as "rows 2 to 9 and 12"."""
    if any(finding.claim.sheet for finding in findings):
        return listed((place_in_file(f.claim.sheet, f.claim.row) for f in findings), most=4)
    runs: list[list[int]] = []
    for row in sorted(finding.claim.row for finding in findings):
        if runs and runs[-1][-1] == row - 1:
            runs[-1].append(row)
        else:
            runs.append([row])
    words = [word for run in runs for word in ([f"{run[0]} to {run[-1]}"] if len(run) > 2 else map(str, run))]
    numbers = listed(words) if len(words) <= 8 else f"{', '.join(words[:8])} and others"
    return f"{plural('row', len(findings))} {numbers}"


def _first_stage(findings: Sequence[Finding]) -> Iterator[str]:
    """Only where the table holds more than one stage."""
    stages: dict[str, list[Finding]] = {quantity.stage: [] for quantity in QUANTITIES.values()}
    for finding in findings:
        stages[QUANTITIES[finding.claim.quantity].stage].append(finding)
    given = [stage for stage in stages if stages[stage]]
    wrong = {stage: [finding for finding in stages[stage] if finding.verdict == "differs"] for stage in given}
    first = next((stage for stage in given if wrong[stage]), None)
    if first and len(given) > 1:
        before = given[: given.index(first)]
        sound = f"The {listed(before)} agree. " if before else ""
        yield f"{sound}The working first goes wrong at the {first} ({row_numbers(wrong[first])}). Please start there."


def _statics(imbalances: Sequence[Imbalance]) -> Iterator[str]:
    if imbalances:
        # One of each kind comes first, so that many joints do not hide a storey.
        first = {each.kind: each for each in reversed(imbalances)}
        chosen = list(dict.fromkeys([*reversed(first.values()), *imbalances]))[: _SPELT_OUT + 1]
        others = len(imbalances) - len(chosen)
        more = f"; and {counted(others, 'more test')} of the kind" if others else ""
        failures = "; ".join(
            f"{failure_of(each)} by {significant(abs(each.residual), 3)}\u00a0{each.unit}" for each in chosen
        )
        yield f"Whatever the stiffnesses, the figures contradict statics: {failures}{more}."


def failure_of(imbalance: Imbalance) -> str:
    """The test that fails, as a clause."""
    if imbalance.kind == "joint":
        return f"the moments at joint {imbalance.where} are out of balance"
    way = {"fx": "horizontal", "fy": "vertical", "mz": "moment"}[imbalance.axis]
    if imbalance.kind == "sway":
        return f"the shears that hold joint {imbalance.where} against {way} sway miss the load"
    return f"the reactions miss {way} equilibrium with the loads"


def _unmatched(findings: Sequence[Finding]) -> Iterator[str]:
    reasons: defaultdict[str, list[Finding]] = defaultdict(list)
    for finding in findings:
        if finding.verdict == "unmatched":
            reasons[finding.reason].append(finding)
    groups = list(reasons.items())
    for reason, alike in groups[:_MOST_SINGLE]:
        yield f"{capitalised(row_numbers(alike))} could not be checked. {reason}"
    if rest := [finding for _, alike in groups[_MOST_SINGLE:] for finding in alike]:
        yield f"{capitalised(row_numbers(rest))} could not be matched either."
