"""A second opinion: the end moments by every method that applies, side by side."""

from calcreport.analysis import FrameResults
from calcreport.analysis.opinions import opinions
from calcreport.methods import TITLES
from calcreport.methods.task import Outcome
from calcreport.model import Method
from calcreport.report.digits import digits_of
from calcreport.report.document import Block, Items, Paragraph, Section
from calcreport.report.style import Style
from calcreport.report.words import end_stubs, set_title
from calcreport.stages.progress import cycles_to
from calcreport.wording import capitalised
from calcreport.working.table import Column, Row, Table, rows_of

_CLOSE = 1e-4


def opinion_section(results: FrameResults, style: Style) -> Section:
    found = opinions(results.task)
    outcomes = {opinion.method: opinion.outcome for opinion in found if opinion.outcome}
    effort = tuple(_effort(method, outcome) for method, outcome in outcomes.items())
    columns = (Column("Method"), Column("Tables to iterate", decimals=0), Column("Cycles, at most", decimals=0))
    note = f"Cycles are counted until the steps stay below {100 * _CLOSE:g} % of the largest starting moment."
    rigid = " In all of them members keep their length." if results.frame.analysis.elastic else ""
    lead = f"Each hand method that fits the frame is run on its own, to convergence.{rigid}"
    blocks: list[Block] = [Paragraph(lead), Table(columns, effort, note=note)]
    if reasons := [f"{capitalised(TITLES[o.method])}: {o.reason}." for o in found if not o.outcome]:
        blocks += [Paragraph("These do not apply:"), Items(tuple(reasons))]
    for n, case in enumerate(results.frame.cases):
        places = digits_of(results, n, style).moment
        titles = (style.column(capitalised(method), "moment", places) for method in outcomes)
        cells = (style.turning(outcome.moments[:, n]) for outcome in outcomes.values())
        caption = f"{set_title(results.frame, case)}: end moments"
        rows = rows_of(*end_stubs(results.skeleton), *cells)
        blocks.append(Table((Column("Member"), Column("At"), *titles), rows, caption, stub=2))
    return Section("Second opinion", tuple(blocks))


def _effort(method: Method, outcome: Outcome) -> Row:
    tables = sum(bool(changes.any()) for changes in outcome.changes)
    cycles = max(cycles_to(changes, _CLOSE) for changes in outcome.changes)
    return Row((capitalised(TITLES[method]), tables, cycles))
