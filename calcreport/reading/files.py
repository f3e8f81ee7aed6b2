"""From a path to bytes, and from bytes to text, however an editor or a spreadsheet saved them."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from calcreport.errors import Fault, InputError
from calcreport.reading.faults import shown
from calcreport.reading.limits import MB
from calcreport.wording import system_reason

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAVE_AS_UTF8 = "Save it as plain text in UTF-8."


class Decoded(NamedTuple):
    """Lines end in a line feed. `assumed` is true when the bytes were not Unicode, and were read as Windows-1252."""

    text: str
    assumed: bool = False


def read_capped(path: Path, cap: int, file: str = "") -> bytes:
    """The bytes of an ordinary file of at most `cap` bytes. `file` is its name in messages, if not its path."""
    file = file or str(path)
    try:
        if not path.is_file():
            cause = "This is not an ordinary file." if path.exists() else "There is no such file."
            raise InputError(Fault(cause, "Check the path.", file))
        with path.open("rb") as stream:
            return within_cap(stream.read(cap + 1), cap, file)
    except OSError as error:
        raise unreachable(error, file) from None


def within_cap(data: bytes, cap: int, file: str) -> bytes:
    if len(data) > cap:
        raise InputError(Fault(f"The file is larger than the limit of {cap / MB:g} MB.", "Use a smaller one.", file))
    return data


def unreachable(error: OSError, file: str) -> InputError:
    cause = f"It cannot be read: {system_reason(error)}."
    return InputError(Fault(cause, "Check the path and its permissions, and close any program that holds it.", file))


def decode(data: bytes, file: str = "") -> Decoded:
    """The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or in Windows-1252."""
    encoding = _wide_encoding(data)
    assumed = False
    try:
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeDecodeError:
            if encoding or data.startswith(codecs.BOM_UTF8):
                raise
            text, assumed = _windows_text(data), True
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(Fault("The file's encoding is unknown or damaged.", _SAVE_AS_UTF8, file, line=line)) from None
    # Old DOS tools end a file with Ctrl-Z, and a second conversion doubles the mark or the carriage returns.
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(Fault("This is not a text file.", _SAVE_AS_UTF8, file))
    return Decoded(re.sub(r"\r(?:\r?\n)?", "\n", text), assumed)


def other_code_page(text: str, file: str) -> Fault | None:
    """A fault where text read as Windows-1252 is plainly not that: no Western word is all accents and signs."""
    for run in re.finditer(r"[^\0-\x7f]{4,}", text):
        if len(set(run[0])) > 2:
            cause = f"The file's encoding is neither Unicode nor Windows-1252, so this would read {shown(run[0], 12)}."
            return Fault(cause, _SAVE_AS_UTF8, file, line=text.count("\n", 0, run.start()) + 1)
    return None


def code_page_warning(text: str, file: str) -> str | None:
    """What to say of text that was read by an assumed code page, unless every code page would read it alike."""
    letter = re.search(r"[^\0-\x7f]", text)
    if letter is None:
        return None
    before = re.split(r"\W", text[max(letter.start() - 20, 0) : letter.start()])[-1]
    after = re.split(r"\W", text[letter.end() : letter.end() + 20])[0]
    return (
        f"{file} is not in UTF-8, and was read as Windows-1252 (Western European). "
        f"If {shown(before + letter[0] + after)} is not what was typed, save the file as UTF-8."
    )


def _windows_text(data: bytes) -> str:
    # Text pasted into a UTF-8 file by an older editor leaves both. These pairs all but never occur in Windows-1252.
    if not re.search(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80\x81\x88][\x80-\xbf]", data):
        return data.decode("cp1252")
    text = data.decode(errors="surrogateescape")
    return re.sub("[\udc80-\udcff]+", lambda m: m[0].encode(errors="surrogateescape").decode("cp1252", "replace"), text)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, wide text shows by the zero bytes that pad its ASCII letters.
    head = data[:4096].rstrip(b"\0")
    zeros = [head[k::4].count(0) > len(head) / 16 for k in range(4)]
    match zeros:
        case [False, True, True, True]:
            return "utf-32-le"
        case [True, True, True, False]:
            return "utf-32-be"
        case [False, True, False, True]:
            return "utf-16-le"
        case [True, False, True, False]:
            return "utf-16-be"
    return None
