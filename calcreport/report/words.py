"""Names and phrases that several chapters share."""

from collections.abc import Iterable

from calcreport.analysis import FrameResults
from calcreport.analysis.patterns import Extreme
from calcreport.methods import TITLES
from calcreport.model import Frame
from calcreport.stages.skeleton import Skeleton
from calcreport.wording import abridged
from calcreport.working.numbers import significant
from calcreport.working.steps import end_name
from calcreport.working.text import Reference, Symbol

_MOST_LOADED = 14
# Below this a difference is round-off, which varies from one computer to the next.
_ROUND_OFF = 1e-9


def frame_title(frame: Frame) -> str:
    return frame.title or frame.name


def set_title(frame: Frame, name: str) -> str:
    """Such as "Case D: Dead load", or "Load case" for the case that the file does not name."""
    if name not in frame.cases:
        return f"Combination {name}"
    title = frame.cases[name].title
    if name == "loads":
        return title or "Load case"
    return f"Case {name}: {title}" if title else f"Case {name}"


def method_title(results: FrameResults) -> str:
    elastic = results.frame.analysis.elastic
    return TITLES[results.method] + (", with members that shorten" if elastic else "")


def anchor(frame: Frame, *key: str) -> str:
    return repr((frame.name, *key))


def see(frame: Frame, *key: str) -> Reference:
    return Reference(anchor(frame, *key))


def end_label(skeleton: Skeleton, end: int) -> str:
    return end_name(skeleton.frame, *skeleton.end(end))


def at_end(base: str, skeleton: Skeleton, end: int, mark: str = "") -> Symbol:
    return Symbol(base, end_label(skeleton, end), mark)


def member_names(skeleton: Skeleton, members: Iterable[int], most: int = 8) -> str:
    return abridged((skeleton.members[m] for m in members), most)


def pattern(extreme: Extreme, most: int | None = _MOST_LOADED) -> str:
    """Which parts of each patterned case are on."""
    phrases = []
    for case in extreme.patterned:
        names = [f"joint {p.name}" if p.on == "joint" else p.name for p in extreme.loaded if p.case == case]
        many = most is not None and len(names) > most
        phrase = f"{len(names)} places, listed in the CSV" if many else ", ".join(names) or "none"
        phrases.append(f"{case}: {phrase}")
    return "; ".join(phrases)


def recipe(frame: Frame, combination: str) -> str:
    """Such as "1.35 D + 1.5 L"."""
    factors = frame.combinations[combination].factors.items()
    terms = (case if factor == 1 else f"{significant(factor)}\u00a0{case}" for case, factor in factors)
    return " + ".join(terms).replace("+ −", "− ")


def end_stubs(skeleton: Skeleton) -> tuple[list[str], list[str]]:
    """For a table with a row to each end: the member's name on its first row, and the joints."""
    members = [label for name in skeleton.members for label in (name, "")]
    return members, [skeleton.joints[joint] for joint in skeleton.joint_of.tolist()]


def share_words(share: float) -> str:
    return f"< {significant(_ROUND_OFF)}" if share < _ROUND_OFF else significant(share, 2)
