"""One frame's chapter, in the order of a hand calculation."""

from calcreport.analysis import FrameResults
from calcreport.model import Project
from calcreport.report.document import Block, Paragraph, Section
from calcreport.report.inputs.geometry import frame_section
from calcreport.report.inputs.loads import load_blocks
from calcreport.report.methods import Working, working_of
from calcreport.report.methods.opinion import opinion_section
from calcreport.report.results.cases import results_sections
from calcreport.report.results.combinations import combinations_section
from calcreport.report.results.envelopes import envelope_section
from calcreport.report.results.limits import limits_section
from calcreport.report.results.verification import verification_section
from calcreport.report.style import Style, style_for
from calcreport.report.words import anchor, frame_title, method_title, set_title


def frame_chapter(results: FrameResults, project: Project) -> Section:
    frame = results.frame
    style = style_for(project, frame)
    working = working_of(results, style)
    lead = f"Solved by {method_title(results)}."
    if not style.full and results.outcome:
        lead += f" This chapter is a summary: the build writes the iterations in full to {style.csv('working')}."
    blocks: list[Block] = [Paragraph(lead), frame_section(results, style), *working.shared()]
    blocks += [_case_section(results, n, working, style) for n in range(len(frame.cases))]
    if frame.combinations:
        blocks.append(combinations_section(results, style))
    if results.envelope:
        blocks.append(envelope_section(results, results.envelope, style))
    if results.utilisations:
        blocks.append(limits_section(results, style))
    if project.report.second_opinion:
        blocks.append(opinion_section(results, style))
    blocks.append(verification_section(results, style))
    return Section(frame_title(frame), tuple(blocks), anchor(frame), new_sheet=True)


def _case_section(results: FrameResults, n: int, working: Working, style: Style) -> Section:
    """From the loads, through the method's own working, to the results."""
    frame, case = results.frame, results.frame.cases[results.names[n]]
    blocks: list[Block] = []
    if case.pattern and results.sets.parts:
        blocks.append(Paragraph("Worked here fully loaded. Its patterns follow the combinations."))
    blocks += load_blocks(results, case.loads, style)
    blocks += working.case(n)
    blocks += results_sections(results, n, style)
    return Section(set_title(frame, case.name), tuple(blocks), anchor(frame, "case", case.name))
