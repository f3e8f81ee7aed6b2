"""The whole outcome of a check, and its JSON."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from calcreport.analysis import ProjectResults
from calcreport.checking.claims import Claims
from calcreport.checking.comments import comments_on
from calcreport.checking.explaining import Explanation
from calcreport.checking.findings import Finding
from calcreport.checking.signs import Signs
from calcreport.checking.statics import Imbalance
from calcreport.checking.summary import conclusion_of, notes_on

FORMAT = 1


@dataclass(frozen=True, eq=False, repr=False)
class Check:
    """`findings` has one entry for each claim, in the table's order. `results` holds the frames that it names."""

    results: ProjectResults
    claims: Claims
    signs: Signs
    tolerance: float
    findings: tuple[Finding, ...]
    explanations: tuple[Explanation, ...]
    equilibrium: tuple[Imbalance, ...]
    cautions: tuple[str, ...]

    @property
    def passed(self) -> bool:
        """Whether every row is matched and agrees, with an analysis that is itself verified."""
        return self.results.verified and not self.equilibrium and all(f.verdict == "agrees" for f in self.findings)

    @cached_property
    def conclusion(self) -> str:
        return conclusion_of(self.findings, self.equilibrium, self.results)

    @cached_property
    def comments(self) -> tuple[str, ...]:
        """Ready to send back to whoever made the figures."""
        return comments_on(self.findings, self.explanations, self.equilibrium, self.results)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """How the table was understood, and what to bear in mind."""
        return (*notes_on(self.findings, self.signs), *self.claims.notes, *self.cautions)

    def to_dict(self) -> dict[str, Any]:
        """Values are in the table's own units and convention."""
        return {
            "format": FORMAT,
            "passed": self.passed,
            "verified": self.results.verified,
            "positive": self.signs.convention.positive,
            "positive_stated": self.signs.stated,
            "positive_alike": list(self.signs.alike),
            "tolerance": self.tolerance,
            "conclusion": self.conclusion,
            "findings": [_finding(finding) for finding in self.findings],
            "equilibrium": [
                {key: getattr(imbalance, key) for key in ("frame", "case", "kind", "where", "residual", "unit")}
                for imbalance in self.equilibrium
            ],
            "comments": list(self.comments),
            "notes": list(self.notes),
        }

    def __repr__(self) -> str:
        counts = ", ".join(f"{verdict}: {n}" for verdict, n in Counter(f.verdict for f in self.findings).items())
        return f"<Check {'passed' if self.passed else 'FAILED'} ({counts})>"


def _finding(finding: Finding) -> dict[str, Any]:
    claim = finding.claim
    typed = (claim.frame, claim.case, claim.member, claim.joint or claim.end)
    frame, case, member, joint = finding.place or (name or None for name in typed)
    return {
        "row": claim.row,
        "sheet": claim.sheet or None,
        "frame": frame,
        "case": case,
        "quantity": claim.quantity,
        "member": member,
        "joint": joint,
        "claimed": claim.value + 0.0,
        "exact": finding.exact,
        "allowed": finding.allowed,
        "unit": claim.unit.label,
        "verdict": finding.verdict,
        "cause": finding.cause,
        "unsafe": finding.unsafe,
        "reason": finding.reason or None,
    }
