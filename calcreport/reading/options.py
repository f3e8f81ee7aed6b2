"""The [analysis] table, held against the frame that it applies to."""

from calcreport.model import Analysis
from calcreport.reading.document import Entry
from calcreport.reading.faults import shown
from calcreport.reading.sections import describe
from calcreport.reading.shared import Shared, settings
from calcreport.reading.structure import NEEDS_REAL_STIFFNESS, Structure
from calcreport.wording import listed


def read_analysis(top: Entry, shared: Shared, structure: Structure) -> Analysis:
    options = settings(shared.analysis)
    method = options.get("method", "cross")
    if "cycles" in options and method == "stiffness":
        top.document.warnings.append("The stiffness method has no cycles, so the key cycles has no effect.")
        del options["cycles"]
    if isinstance(options.get("cycles"), float):
        options["stop_below"] = options.pop("cycles")
    if "joint_order" in options:
        options["joint_order"] = _joint_order(top, shared.analysis["joint_order"], structure)
        if options["joint_order"] and method == "cross" and options.get("order") != "sequential":
            top.document.warnings.append('Cross\'s method follows joint_order only with order = "sequential".')
    if options.get("axial") == "elastic":
        entry = shared.analysis["axial"]
        frame = "" if entry.document is top.document else f" in {top.document.name}"
        if method != "stiffness" and ("method" in options or "method" not in shared.analysis):
            cause = f"The hand method{frame} takes members as keeping their length."
            entry.fault("axial", cause, 'Use method = "stiffness" with axial = "elastic", or make axial "rigid".')
        _needs_areas(entry, structure, frame)
    return Analysis(**options)


def _joint_order(top: Entry, entry: Entry, structure: Structure) -> tuple[str, ...]:
    names = entry["joint_order"]
    if len(set(names)) < len(names):
        entry.fault("joint_order", "A joint is named twice.", "Name each once.")
    unknown = [name for name in names if name not in structure.joints]
    if entry.document is top.document and structure.complete:
        for name in dict.fromkeys(unknown):
            entry.refers("joint_order", name, structure.joints, "joint")
    elif unknown:
        top.document.warnings.append(
            f"The project's joint_order names {listed(map(shown, unknown))}, not in this frame."
        )
    return tuple(name for name in names if name in structure.joints)


def _needs_areas(entry: Entry, structure: Structure, frame: str) -> None:
    without = {describe(m.section, m.name): None for m in structure.members.values() if m and m.section.A is None}
    if structure.relative:
        entry.fault("axial", f"Members with relative stiffnesses{frame} cannot shorten.", NEEDS_REAL_STIFFNESS)
    elif without:
        cause = f"Elastic members need an area, and there is none for {listed(without)}{frame}."
        entry.fault("axial", cause, 'Add A, such as "5900 mm^2".')
