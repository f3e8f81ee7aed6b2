"""Each method's working, in its own traditional form."""

from collections.abc import Iterator
from typing import Protocol

from calcreport.analysis import FrameResults
from calcreport.methods.cantilever import Cantilever
from calcreport.methods.cross import Cross
from calcreport.methods.kani import Kani
from calcreport.methods.pool import Pool
from calcreport.report.document import Section
from calcreport.report.methods.cantilever import CantileverWorking
from calcreport.report.methods.cross import CrossWorking
from calcreport.report.methods.kani import KaniWorking
from calcreport.report.methods.pool import PoolWorking
from calcreport.report.methods.stiffness import StiffnessWorking
from calcreport.report.style import Style
from calcreport.working.table import Table


class Working(Protocol):
    def shared(self) -> list[Section]:
        """What depends on the frame alone, and so is printed once."""

    def case(self, n: int) -> list[Section]:
        """From one case's loads to its end moments."""

    def tables(self) -> Iterator[Table]:
        """The iterations in full, for the CSV file that goes with a summary."""


def working_of(results: FrameResults, style: Style) -> Working:
    match results.outcome:
        case Cross() as cross:
            return CrossWorking(results, style, cross)
        case Kani() as kani:
            return KaniWorking(results, style, kani)
        case Cantilever() as cantilever:
            return CantileverWorking(results, style, cantilever)
        case Pool() as pool:
            return PoolWorking(results, style, pool)
        case _:
            return StiffnessWorking(results, style)
