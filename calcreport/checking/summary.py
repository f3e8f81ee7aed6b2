"""The conclusion of a check, and the notes on how the table was understood."""

from collections import Counter
from collections.abc import Iterator, Sequence

from calcreport.analysis import ProjectResults
from calcreport.checking.findings import Finding
from calcreport.checking.quantities import QUANTITIES, WORKING
from calcreport.checking.signs import Signs
from calcreport.checking.statics import Imbalance
from calcreport.wording import counted, listed, plural


def conclusion_of(findings: Sequence[Finding], equilibrium: Sequence[Imbalance], results: ProjectResults) -> str:
    if not results.verified:
        failed = listed(name for name, frame in results.frames.items() if not frame.verified)
        return f"This program's own analysis of {failed} failed its verification, so no figure can be judged by it."
    counts, total = Counter(finding.verdict for finding in findings), len(findings)
    if counts["agrees"] == total:
        subject = "The one figure agrees" if total == 1 else f"All {total} figures agree"
        return f"{subject} with the independent calculation."
    sentences = []
    if differing := counts["differs"]:
        unsafe = sum(bool(finding.unsafe) for finding in findings)
        sentences.append(
            f"{differing} of {counted(total, 'figure')} {'differs' if differing == 1 else 'differ'} from the "
            f"independent calculation, {unsafe or 'none'} on the unsafe side."
        )
        causes = Counter(finding.cause or "unknown" for finding in findings if finding.verdict == "differs")
        named = (f"{cause.replace('_', ' ')} ({count})" for cause, count in causes.most_common())
        sentences.append(f"{plural('Cause', len(causes))}: {listed(named)}.")
    elif counts["agrees"]:
        sentences.append(f"{counts['agrees']} of {total} figures {'agrees' if counts['agrees'] == 1 else 'agree'}.")
    if counts["unmatched"]:
        sentences.append(f"{counted(counts['unmatched'], 'row')} could not be matched, and so not checked.")
    if equilibrium:
        sentences.append(f"The figures fail {counted(len(equilibrium), 'test')} of statics.")
    return " ".join(sentences)


def notes_on(findings: Sequence[Finding], signs: Signs) -> Iterator[str]:
    matched = [finding for finding in findings if finding.verdict != "unmatched"]
    given = {finding.claim.quantity for finding in matched}
    if given - {"distribution_factor"}:
        yield " ".join(_on_signs(given, signs))
    if units := list(dict.fromkeys(f.claim.unit.label for f in matched if f.claim.unit.label)):
        yield f"The figures are compared in their own {plural('unit', len(units))}: {listed(units)}."
    for quantity in WORKING:
        if any(f.reading == 1 for f in matched if f.claim.quantity == quantity):
            yield f"Some {QUANTITIES[quantity].title}s include the modification for a hinged end, which is accepted."


def _on_signs(given: set[str], signs: Signs) -> Iterator[str]:
    positive, how = signs.convention.positive, "as stated" if signs.stated else "as inferred from the figures"
    if positive == "magnitude":
        yield f"The figures are taken as magnitudes, {how}: their signs are not checked."
        return
    if given & {"end_moment", "fixed_end_moment", "mz"}:
        yield f"Moments are taken as positive when {positive}, {how}."
        if signs.alike:
            yield f"These figures cannot tell that from {listed(signs.alike, 'or')}."
        if positive == "sagging" and "mz" in given:
            yield "A moment reaction is positive anticlockwise."
    if signs.convention.mirrored:
        yield "On a column in the very middle of the frame, the other face than on the sheets is taken as sagging."
    rules = {
        "span_moment": "A span moment is positive when sagging.",
        "shear": "Shear is positive where it would turn the member clockwise.",
        "axial": "Tension is positive.",
        "fx": "Reactions act on the frame, positive to the right and upwards.",
        "fy": "Reactions act on the frame, positive to the right and upwards.",
    }
    yield from dict.fromkeys(rule for quantity, rule in rules.items() if quantity in given)
