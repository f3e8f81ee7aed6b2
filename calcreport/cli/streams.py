"""Standard output and standard error, whatever their encoding, and even when they are closed."""

import codecs
import io
import sys

# The name of the error handler that writes what an encoding lacks in plainer letters.
SPELL_OUT = "calcreport"

_LOOKALIKES = {
    "−": "-",
    "–": "-",
    "—": "-",
    "×": "x",
    "·": ".",
    "’": "'",
    "‘": "'",
    "“": '"',
    "”": '"',
    "′": "'",
    "″": '"',
    "─": "-",
    "≤": "<=",
    "≥": ">=",
    "…": "...",
    "✓": "ok",
    "°": "deg",
    "→": "->",
    "Δ": "Delta",
    "Σ": "Sum",
    "θ": "theta",
    "ψ": "psi",
    "φ": "phi",
    "δ": "delta",
    "α": "alpha",
}
_POWERS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def prepare_streams() -> None:
    """Lets any text be printed, whatever the terminal's encoding, and even with a stream closed."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELL_OUT)


def drop_failed_streams() -> None:
    """On its way out Python would try them again, print a complaint of its own and change the exit status."""
    for name in ("stdout", "stderr"):
        try:
            getattr(sys, name).flush()
        except OSError:
            setattr(sys, name, io.StringIO())


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    if ord(letter) in _POWERS:
        continues = error.start > 0 and ord(error.object[error.start - 1]) in _POWERS
        return ("" if continues else "^") + letter.translate(_POWERS), error.start + 1
    return _LOOKALIKES.get(letter) or letter.encode("ascii", "backslashreplace").decode(), error.start + 1


codecs.register_error(SPELL_OUT, _spell_out)
