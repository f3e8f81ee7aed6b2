"""The governing moments of an envelope, traced back to the loads."""

from collections.abc import Iterator

import numpy as np

from calcreport.analysis import FrameResults
from calcreport.analysis.envelope import Envelope
from calcreport.analysis.patterns import Bound, Extreme
from calcreport.report.digits import digits_of
from calcreport.report.document import Block, Equations, Paragraph
from calcreport.report.results.along import Place
from calcreport.report.results.envelope_tables import bounds_of
from calcreport.report.style import Style
from calcreport.report.words import see
from calcreport.working.expression import Equation, Expression, Quantity, total
from calcreport.working.steps import factored
from calcreport.working.text import Symbol, Text

_MOST_TERMS = 30


def traced_moments(results: FrameResults, envelope: Envelope, style: Style) -> Iterator[Block]:
    """Each governing moment as a sum of values that the earlier tables give."""
    skeleton, frame, digits = results.skeleton, results.frame, digits_of(results, None, style)
    sagging, columns = skeleton.sagging, skeleton.columns
    alike: dict[str, Equation] = {}
    for m, name in enumerate(skeleton.members):
        bounds = bounds_of(envelope, "moment", sagging[m])
        extremes = [envelope.moment.worst(m)] if columns[m] else [bound[m] for bound in bounds]
        for extreme in extremes:
            if abs(extreme.value) * style.units.scale("moment") >= 0.5 * 10.0**-digits.moment:
                terms = _terms(results, envelope, extreme, sagging[m], style)
                remark = f"{name} at {style.words(extreme.at, 'length', digits.position)}, {extreme.combination}"
                symbol = Symbol("M", "max" if sagging[m] * extreme.value > 0 else "min")
                key = f"{extreme.combination} {extreme.loaded} {[round(term.value, 8) for term in terms]}"
                if key in alike:
                    remark = f"{alike[key].remark}; {remark}"
                alike[key] = Equation(symbol, total(terms), "moment", digits.moment, remark, len(terms) < 9)
    parts: Text = tuple(
        (f", and a part of {case} from ", see(frame, "parts", case))
        for case in dict.fromkeys(part.case for part in results.sets.parts)
    )
    lead = (
        "The governing moments, sagging positive, traced back to the loads. Each term is the unfactored bending "
        "moment at that place. At a joint it is the end moment, with the sign of sagging; between joints it follows "
        "from the end moments by statics. A case’s end moments are taken from ",
        see(frame, "combinations"),
        parts,
        ":",
    )
    if alike:
        yield from (Paragraph(lead), Equations(tuple(alike.values())))
    yield from _by_statics(results, envelope, style)


def _by_statics(results: FrameResults, envelope: Envelope, style: Style) -> Iterator[Block]:
    """The largest moment between joints, as a sample."""
    skeleton = results.skeleton
    inner = [
        (m, bound)
        for bound in (envelope.moment.high, envelope.moment.low)
        for m in np.flatnonzero(np.abs(bound.at / skeleton.length - 0.5) < 0.499).tolist()
    ]
    if inner:
        m, bound = min(inner, key=_largest_first)
        extreme, name = bound[m], skeleton.members[m]
        place = Place(results, extreme.weights, m, extreme.at, style, digits_of(results, None, style))
        yield Paragraph("The largest between joints once more, by statics from its factored end forces and loads:")
        yield Equations((place.moment(extreme.value, f"{name}, {extreme.combination}"),))


def _largest_first(peak: tuple[int, Bound]) -> tuple[float, int]:
    """Of equals, that on the first member."""
    m, bound = peak
    return -round(abs(bound.value[m]), 8), m


def _terms(
    results: FrameResults, envelope: Envelope, extreme: Extreme, sagging: float, style: Style
) -> list[Expression]:
    sets = results.sets
    here = sagging * envelope.response.spans.moment.values(np.array([extreme.piece]), np.array([extreme.at]))[0]
    terms = []
    for case, (factor, value) in extreme.shares.items():
        places = digits_of(results, sets.cases.index(case), style).moment
        parts = [
            Quantity(Symbol("M", f"{case}, {part.name}"), here[n], "moment", places)
            for n, part in enumerate(sets.parts, len(sets.cases))
            if part.case == case and extreme.weights[n]
        ]
        if case not in extreme.patterned or len(parts) > _MOST_TERMS:
            parts = [Quantity(Symbol("M", case), sagging * value, "moment", places)]
        if parts:
            terms.append(factored(factor, total(parts)))
    return terms
