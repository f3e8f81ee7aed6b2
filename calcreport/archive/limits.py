"""How much of a run the program will read. Its inputs are held to the limits of any project."""

from calcreport.reading.limits import MB

MANIFEST_BYTES = 5 * MB
RESULTS_BYTES = 500 * MB
FILES = 5_000  # in a run's folder, or attached to a PDF

PDF_BYTES = 500 * MB
PDF_STREAM_BYTES = 2_000 * MB  # all of a PDF's sheets, fonts and pictures, unpacked
PDF_INDEX_BYTES = 50 * MB  # one stream of a PDF's own objects, unpacked
# Results pack to about a fifth. This keeps a small PDF from unpacking to fill the memory.
PDF_RESULTS_RATIO = 50
PDF_RESULTS_FLOOR = 20 * MB
