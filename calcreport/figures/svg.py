"""A finished canvas as SVG, through matplotlib's renderer: one path for each pen, and real text."""

import cmath
import io
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from calcreport.figures.canvas import Canvas, Text
from calcreport.figures.drawing import Drawing
from calcreport.figures.plane import Box
from calcreport.figures.style import Pen
from calcreport.figures.typefaces import FALLBACK, MM_PER_POINT, REGULAR

# WeasyPrint finds the second family only when no space or quotation mark precedes it, and matplotlib's own text
# elements have both.
_FAMILIES = f"{REGULAR.family},{FALLBACK.family}"
_STYLES = {"regular": {}, "italic": {"font-style": "italic"}, "bold": {"font-weight": "600"}}
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))


def render(canvas: Canvas, page: Box) -> Drawing:
    from matplotlib.backends import backend_svg

    backend: Any = backend_svg
    output, origin, height = io.StringIO(), complex(page.left, page.bottom), round(page.height / MM_PER_POINT, 2)
    renderer = backend.RendererSVG(round(page.width / MM_PER_POINT, 2), height, output, metadata=_NO_METADATA)
    for pen, lines in sorted(canvas.strokes.items(), key=lambda item: item[0].layer):
        shapes = [stroke for stroke in lines if pen.fill and stroke[0] == stroke[-1]]
        _draw(renderer, pen, shapes, origin)
        _draw(renderer, pen._replace(fill=""), [s for s in lines if not pen.fill or s[0] != s[-1]], origin)
    renderer.writer.start("g", attrib={"font-family": _FAMILIES})
    for text in canvas.texts:
        renderer.writer.element("text", text.text, attrib=_attributes(text, origin, height))
    renderer.finalize()
    svg = output.getvalue()
    return Drawing(svg[svg.index("<svg") :], page.width, page.height)


def _draw(renderer: Any, pen: Pen, lines: Sequence[Sequence[complex]], origin: complex) -> None:
    from matplotlib.colors import to_rgb
    from matplotlib.path import Path
    from matplotlib.transforms import IdentityTransform

    if not lines:
        return
    points = (np.array([point for stroke in lines for point in stroke], complex) - origin) / MM_PER_POINT
    codes = np.full(len(points), Path.LINETO)
    codes[np.cumsum([0, *map(len, lines[:-1])])] = Path.MOVETO
    path = Path(np.column_stack((points.real, points.imag)).round(2), codes)
    # Left alone, this would follow the user's matplotlib settings.
    path.should_simplify = False
    context = renderer.new_gc()
    context.set_foreground(pen.colour)
    context.set_linewidth(round(pen.width / MM_PER_POINT, 2))
    if pen.dashes:
        context.set_dashes(0, [round(dash / MM_PER_POINT, 2) for dash in pen.dashes])
    else:
        context.set_capstyle("round")
    renderer.draw_path(context, path, IdentityTransform(), to_rgb(pen.fill) if pen.fill else None)


def _attributes(text: Text, origin: complex, height: float) -> dict[str, str]:
    start = (text.start - origin) / MM_PER_POINT
    x, y, angle = f"{start.real:.2f}", f"{height - start.imag:.2f}", round(math.degrees(cmath.phase(text.along)), 2)
    attributes = {"x": x, "y": y, "font-size": f"{text.face.size:g}", "fill": text.face.colour}
    turned = {"transform": f"rotate({-angle:g} {x} {y})"} if angle else {}
    return attributes | _STYLES[text.face.style] | turned
