"""The section on envelopes: a diagram and a table for each kind of force."""

from calcreport.analysis import FrameResults
from calcreport.analysis.envelope import Envelope
from calcreport.report.diagrams import envelope_diagram, room_for
from calcreport.report.document import Block, Figure, Paragraph, Section
from calcreport.report.results.cases import DIAGRAMS
from calcreport.report.results.envelope_tables import member_table, reaction_table
from calcreport.report.results.tracing import traced_moments
from calcreport.report.style import Style
from calcreport.report.words import anchor

_MOST_MEMBERS = 400


def envelope_section(results: FrameResults, envelope: Envelope, style: Style) -> Section:
    frame, room = results.frame, room_for(results.skeleton, alone=True)
    text = f"Over the strength combinations ({', '.join(mix.name for mix in envelope.mixes)})"
    if results.sets.parts:
        text += ", and over every pattern: at each place, just those parts are on that add to the value"
    has_axial = envelope.axial.size.max() > 1e-9 * envelope.shear.size.max()
    kinds = [kind for kind in DIAGRAMS if kind != "axial" or has_axial]
    sections: list[Block] = [Paragraph(f"{text}.")]
    for kind in kinds:
        drawing = envelope_diagram(results, getattr(envelope, kind), kind, style.units, **room)
        blocks: list[Block] = [Figure(drawing, f"{DIAGRAMS[kind]} envelope")]
        if style.full or (kind == "moment" and len(frame.members) <= _MOST_MEMBERS):
            blocks.append(member_table(results, envelope, (kind,), style))
        else:
            blocks.append(Paragraph(f"Each member’s extremes are in {style.csv('envelope')}.", "note"))
        if style.full and kind == "moment":
            blocks += traced_moments(results, envelope, style)
        sections.append(Section(DIAGRAMS[kind], tuple(blocks)))
    sections.append(Section("Reactions", (reaction_table(results, envelope, style),)))
    return Section("Envelopes", tuple(sections), anchor(frame, "envelopes"))
