"""What a check finds about each row of the table."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Literal, NamedTuple

from calcreport.checking.claims import Claim
from calcreport.checking.comparison import Comparison
from calcreport.checking.places import Place
from calcreport.checking.quantities import QUANTITIES, WORKING, Cause
from calcreport.working.numbers import decimals_for

Verdict = Literal["agrees", "differs", "unmatched"]


class Finding(NamedTuple):
    """`exact`, `off_by`, `allowed` and `reference` are in the claim's own unit and convention.

    `unsafe` says of a result that differs whether it is too small or acts the wrong way. `reason` is why a row is
    unmatched, and `reading` which reading of its quantity a matched one follows.
    """

    claim: Claim
    place: Place | None
    verdict: Verdict
    exact: float | None = None
    off_by: float = 0.0
    allowed: float | None = None
    reference: float = 0.0
    cause: Cause | None = None
    unsafe: bool | None = None
    reason: str = ""
    reading: int = 0

    @property
    def typed(self) -> int:
        """The decimal places of the figure as given, but no more than mean anything."""
        size = max(self.reference, abs(self.claim.value))
        return min(decimals_for(max(self.claim.step, 1e-8), 1), decimals_for(size, 5))

    @property
    def decimals(self) -> int:
        """For the exact value: as many, and enough to show a difference."""
        return max(self.typed, decimals_for(self.reference) if self.reference else 0)

    @property
    def subject(self) -> str:
        """Such as "end moment of AB at A"."""
        claim, place = self.claim, self.place
        title = QUANTITIES[claim.quantity].title if claim.quantity in QUANTITIES else "figure"
        member, joint = (place.member, place.joint) if place else (claim.member, claim.joint or claim.end)
        return title + (f" of {member}" if member else "") + (f" at {joint}" if joint else "")


def findings_of(comparison: Comparison, causes: Mapping[int, Cause | None]) -> Iterator[tuple[int, Finding]]:
    """Each with the number of its claim."""
    batch = comparison.batch
    arrays = (comparison.claimed, comparison.exact, comparison.allowed, comparison.reference)
    columns = zip(*((array / batch.factor + 0.0).tolist() for array in arrays), strict=True)
    rows = zip(batch.figures, columns, comparison.differs.tolist(), comparison.reading.tolist(), strict=True)
    for (number, claim, place, _), (claimed, exact, allowed, reference), differs, reading in rows:
        unsafe = None
        if differs and claim.quantity not in WORKING:
            unsafe = abs(claimed) < abs(exact) or (claimed * exact < 0 and abs(exact) > allowed)
        verdict: Verdict = "differs" if differs else "agrees"
        sizes = (exact, claimed - exact, allowed, reference)
        yield number, Finding(claim, place, verdict, *sizes, causes.get(number), unsafe, "", reading)


def by_case(findings: Iterable[Finding]) -> dict[tuple[str, str | None], list[Finding]]:
    """The matched findings, under their frame and case."""
    cases: dict[tuple[str, str | None], list[Finding]] = {}
    for finding in findings:
        if finding.place and finding.verdict != "unmatched":
            cases.setdefault((finding.place.frame, finding.place.case), []).append(finding)
    return cases
