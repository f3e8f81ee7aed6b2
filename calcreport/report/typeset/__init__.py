"""Documents set in type: as a PDF, as one HTML file, or as a fragment of HTML."""

from calcreport.report.typeset.glyphs import glyph_warnings
from calcreport.report.typeset.pdf import to_pdf
from calcreport.report.typeset.web import fragment, to_html

__all__ = ["fragment", "glyph_warnings", "to_html", "to_pdf"]
