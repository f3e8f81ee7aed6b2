"""The moment at the root of each overhang, by statics."""

from collections import defaultdict
from collections.abc import Collection

from calcreport.model import MemberLoad
from calcreport.report.document import Block, Equations, Paragraph
from calcreport.report.methods.prose import prose
from calcreport.report.style import Style
from calcreport.report.words import at_end
from calcreport.stages.locked import Locked
from calcreport.stages.skeleton import Overhang
from calcreport.stages.span_loads import SpanLoad, resolve
from calcreport.working.expression import Equation, Expression, Quantity, symbols_in, total
from calcreport.working.steps import signed
from calcreport.working.text import Symbol, Text

_MOST_IN_SUMMARY = 8
_LOAD, _AT_TIP, _COUPLE = Symbol("P"), Symbol("P", "tip"), Symbol("M", sup="C")
_MEANINGS = {
    _LOAD: "$P$ is the total of a load square to the member, at $a$ from the root.",
    _AT_TIP: "$P_tip$ is all that acts square to the member at or beyond its outer end.",
    _COUPLE: "$M^C$ is the size of a couple on the member.",
}


def overhang_working(locked: Locked, worked: Collection[int], case: int, places: int, style: Style) -> list[Block]:
    skeleton, loads = locked.skeleton, defaultdict(list)
    for load in locked.loading.load_sets[case]:
        if isinstance(load, MemberLoad):
            loads[skeleton.member_index[load.member]].append(resolve(skeleton.frame.members[load.member], load))
    lines = []
    for overhang in skeleton.overhangs:
        terms = _terms(locked, overhang, loads[overhang.member], case, places, style)
        if terms and overhang.member in worked:
            symbol = at_end("M", skeleton, overhang.root)
            lines.append(Equation(symbol, total(terms), "moment", places, skeleton.members[overhang.member]))
    if not style.full and len(lines) > _MOST_IN_SUMMARY:
        return [Paragraph(f"The overhangs’ moments follow by statics, and are in {style.csv('working')}.")]
    return [Paragraph(_lead(symbols_in(lines))), Equations(tuple(lines))] if lines else []


def _lead(used: set[Symbol]) -> Text:
    outer = any(symbol.base == "M" and symbol.sub for symbol in used)
    return prose(
        "An overhang’s moment follows by statics, from moments about its root.",
        *(meaning for symbol, meaning in _MEANINGS.items() if symbol in used),
        "The moment at its outer end balances all that lies beyond." if outer else "",
    )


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
            lever = Quantity(_LOAD, abs(force), "force") * Quantity("a", turn * needed / force, "length")
            terms.append(signed(lever, turn * force * style.sign))
        elif needed:
            terms.append(signed(Quantity(_COUPLE, abs(needed), "moment"), needed * style.sign))
    if abs(at_tip) > 1e-12 * size:
        lever = Quantity(_AT_TIP, abs(at_tip), "force") * Quantity("L", length, "length")
        terms.append(signed(lever, turn * at_tip * style.sign))
    if outer := locked.from_loads[overhang.tip, case]:
        terms.append(-Quantity(at_end("M", skeleton, overhang.tip), style.sign * outer, "moment", places))
    return terms
