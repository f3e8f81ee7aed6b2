"""The moment at the root of each overhang, by statics."""

from collections import defaultdict

from calcreport.model import MemberLoad
from calcreport.report.document import Block, Equations, Paragraph
from calcreport.report.style import Style
from calcreport.report.words import at_end
from calcreport.stages.locked import Locked
from calcreport.stages.skeleton import Overhang
from calcreport.stages.span_loads import SpanLoad, resolve
from calcreport.working.expression import Equation, Expression, Quantity, total
from calcreport.working.steps import signed
from calcreport.working.text import Symbol

_MOST_IN_SUMMARY = 8


def overhang_working(locked: Locked, case: int, places: int, style: Style) -> list[Block]:
    skeleton, loads = locked.skeleton, defaultdict(list)
    for load in locked.loading.load_sets[case]:
        if isinstance(load, MemberLoad):
            loads[skeleton.member_index[load.member]].append(resolve(skeleton.frame.members[load.member], load))
    lines = []
    for overhang in skeleton.overhangs:
        if terms := _terms(locked, overhang, loads[overhang.member], case, places, style):
            symbol = at_end("M", skeleton, overhang.root)
            lines.append(Equation(symbol, total(terms), "moment", places, skeleton.members[overhang.member]))
    if not lines or (not style.full and len(lines) > _MOST_IN_SUMMARY):
        return []
    lead = (
        *("Overhangs, by moments about the root. ", Symbol("W"), " is the total of a load square to the member, at "),
        *(
            Symbol("a"),
            " from the root, and ",
            Symbol("P"),
            " is all that acts square to it at or beyond its outer end:",
        ),
    )
    return [Paragraph(lead), Equations(tuple(lines))]


def _terms(
    locked: Locked, overhang: Overhang, loads: list[SpanLoad], case: int, places: int, style: Style
) -> list[Expression]:
    """Each is what the root must supply, in the sheet's convention."""
    skeleton, length = locked.skeleton, float(locked.skeleton.length[overhang.member])
    # A load to the right-hand side needs an anticlockwise moment at a root that is the member's start.
    turn = overhang.tip - overhang.root
    at_tip = -skeleton.across[overhang.member] @ locked.hanging[skeleton.joint_of[overhang.tip], :, case]
    terms, size = [], abs(at_tip)
    for load in loads:
        force = -sum(t.bending * t.power * (length - t.at) ** max(t.power - 1, 0) for t in load.terms())
        about_end = -sum(t.bending * (length - t.at) ** t.power for t in load.terms())
        needed = force * length - about_end if turn > 0 else -about_end
        at_tip -= turn * needed / length
        size = max(size, abs(force))
        if abs(force) * length > 1e-9 * abs(needed):
            lever = Quantity("W", abs(force), "force") * Quantity("a", turn * needed / force, "length")
            terms.append(signed(lever, turn * force * style.sign))
        elif needed:
            terms.append(signed(Quantity("C", abs(needed), "moment"), needed * style.sign))
    if abs(at_tip) > 1e-12 * size:
        lever = Quantity("P", abs(at_tip), "force") * Quantity("L", length, "length")
        terms.append(signed(lever, turn * at_tip * style.sign))
    if outer := locked.from_loads[overhang.tip, case]:
        terms.append(-Quantity(at_end("M", skeleton, overhang.tip), style.sign * outer, "moment", places))
    return terms
