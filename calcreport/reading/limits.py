"""How much the program will read. Each limit is well above real use, and is checked before the work that it guards."""

MB = 1_000_000

FILE_BYTES = 5 * MB  # a frame file, project.toml or a stylesheet
PROJECT_BYTES = 30 * MB  # all of a project's files together
NESTING = 16  # brackets within brackets, or parts of a dotted key
STRUCTURE_MARKS = 300_000  # opening brackets and points outside quotes in one file: each can cost a table in memory
VALUES = 500_000  # equals signs and commas outside quotes in one file: each costs time to parse
LIST_LENGTH = 10_000  # names in one list
NAME_LENGTH = 200
QUANTITY_LENGTH = 100  # characters in one quantity

FRAMES = 500
JOINTS = 10_000  # these and the next five are for one frame
MEMBERS = 10_000
SECTIONS = 10_000  # and as many materials
CASES = 200
COMBINATIONS = 1_000
PATTERNS = 1_000  # different patterns such as "B*"
LOADS = 500_000  # in a project, counting one for each member or joint that a load acts on
CYCLES = 10_000

IMAGE_BYTES = 5 * MB
IMAGE_PIXELS = 25_000_000

FIGURES_BYTES = 20 * MB
FIGURE_ROWS = 100_000
WORKBOOK_BYTES = 100 * MB  # unpacked

FAULTS = 100  # reading stops once it has found this many
