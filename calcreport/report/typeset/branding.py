"""The firm's logo and stylesheet. Neither may fetch anything."""

import io
import re
from collections.abc import Iterable, Iterator
from typing import Any
from xml.etree.ElementTree import Element, ParseError, tostring

import tinycss2  # type: ignore[import-untyped]

from calcreport.errors import Fault, InputError
from calcreport.model import Project

# What a stylesheet or a drawing may carry inside itself.
EMBEDDED = re.compile(r"data:(image/(?:png|jpe?g)|font/[a-z0-9]+);base64,", re.IGNORECASE)

_FETCHING_FUNCTIONS = {"url", "src", "image", "image-set", "-webkit-image-set"}
_RASTER_SIGNATURES = (b"\x89PNG", b"\xff\xd8")
# Over 500 dots an inch on the cover.
_MOST_PIXELS = (1400, 1400)


def fetch_refused(address: str, file: str, line: int | None = None) -> Fault:
    return Fault(
        f"It tries to fetch {address[:80]!r}, and a package takes nothing from other files or from the network.",
        "Remove the reference, or embed the PNG, JPEG or font as a base64 data: address.",
        file=file,
        line=line,
    )


def stylesheet(project: Project) -> str:
    """The project's stylesheet, safe to stand in a style element; empty if it has none."""
    file = project.report.stylesheet
    if not file:
        return ""
    try:
        rules, _ = tinycss2.parse_stylesheet_bytes(project.sources[file], skip_comments=True)
        faults = [fetch_refused(address, file, line) for address, line in _fetches(rules)]
        for error in (rule for rule in rules if rule.type == "error"):
            faults.append(Fault("This rule is not complete.", "Check its braces.", file, line=error.source_line))
        if faults:
            raise InputError(*faults)
        # In CSS the escaped slash means the same, but it cannot close the element.
        return str(tinycss2.serialize(rules)).replace("</", r"<\/")
    except RecursionError:
        raise InputError(Fault("Its brackets are nested too deeply.", "Check that each is closed.", file)) from None


def _fetches(nodes: Iterable[Any]) -> Iterator[tuple[str, int]]:
    """Each outside address among these CSS nodes, with its line."""
    for node in nodes:
        if node.type == "at-rule" and node.lower_at_keyword == "namespace":
            continue
        if node.type == "at-rule" and node.lower_at_keyword == "import":
            yield tinycss2.serialize(node.prelude).strip(), node.source_line
            continue
        addresses = [node.value] if node.type == "url" else []
        if node.type == "function" and node.lower_name in _FETCHING_FUNCTIONS:
            given = (part for part in node.arguments if part.type in ("string", "function"))
            addresses = [part.value if part.type == "string" else part.serialize() for part in given]
        elif node.type == "error" and node.kind == "bad-url":
            addresses = ["url(…)"]
        yield from ((address, node.source_line) for address in addresses if _is_outside(address))
        for part in ("prelude", "content", "arguments"):
            yield from _fetches(getattr(node, part, None) or ())


def _is_outside(address: str) -> bool:
    return not (address.startswith("#") or EMBEDDED.match(address))


def logo(project: Project) -> str | bytes | None:
    """The project's logo: the text of an SVG, or the bytes of a PNG."""
    if not project.logo:
        return None
    data = project.sources[project.logo]
    return _raster(data, project.logo) if data.startswith(_RASTER_SIGNATURES) else _drawing(data, project.logo)


def _unreadable(file: str) -> InputError:
    cause = "The logo cannot be read as a PNG, a JPEG or a plain SVG."
    return InputError(Fault(cause, "Export it again in one of those forms.", file))


def _raster(data: bytes, file: str) -> bytes:
    """Upright and in RGB, as PDF/A needs it whatever the firm's designer sent."""
    from PIL import Image, ImageOps

    output = io.BytesIO()
    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image:
            upright = ImageOps.exif_transpose(image).convert("RGBA" if image.has_transparency_data else "RGB")
        upright.thumbnail(_MOST_PIXELS)
        upright.save(output, "PNG", icc_profile=None)
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise _unreadable(file) from None
    return output.getvalue()


def _drawing(data: bytes, file: str) -> str:
    from defusedxml.ElementTree import fromstring

    try:
        root: Element = fromstring(data)
        if root.tag != "{http://www.w3.org/2000/svg}svg":
            raise _unreadable(file)
        if outside := [address for element in root.iter() for address in _references(element)]:
            raise InputError(*(fetch_refused(address, file) for address in dict.fromkeys(outside)))
        return tostring(root, encoding="unicode")
    except (ParseError, ValueError, LookupError, RecursionError):
        raise _unreadable(file) from None


def _references(element: Element) -> Iterator[str]:
    tag = element.tag.rpartition("}")[2]
    if tag == "style":
        yield from (address for address, _ in _fetches(tinycss2.parse_stylesheet("".join(element.itertext()))))
    for name, value in element.attrib.items():
        if name.rpartition("}")[2] in ("href", "src"):
            if tag != "a" and _is_outside(value.strip()):
                yield value
        elif "(" in value:
            yield from (address for address, _ in _fetches(tinycss2.parse_component_value_list(value)))
