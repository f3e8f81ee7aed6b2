"""From text to TOML's tables. Where the text is not TOML, the fault shows the line as it should be."""

import json
import re
import tomllib
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from calcreport.errors import Fault
from calcreport.reading import limits
from calcreport.reading.faults import FaultLog, printable

# An unclosed string runs to the end of its line or of the file, so that no text is scanned twice.
STRING = (
    r'"""(?:[^"\\]++|\\[\s\S]?|"(?!""))*+"{0,5}'
    r"|'''(?:[^']++|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]++|\\.?)*+"?'
    r"|'[^'\n]*+'?"
)
COMMENT = r"#[^\n]*+"
_ODD_SPACE = "[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff]"
_STRAIGHT = str.maketrans("“”„«»‘’‚", '"""""\'\'\'')
_LONGEST_MENDED = 500
_NUMBER_FORM = "A number needs a plain minus, digits on both sides of its point, and no leading zeros."
_LOOSE_NUMBER = r"(?P<sign>[-−–]?)(?P<size>[0-9]+\.?[0-9]*|\.[0-9]+)"
# Habits from other languages: the cause, a pattern for the slip, and what should stand there.
_SLIPS = (
    ("A table in { } cannot end with a comma.", r",\s*}", " }"),
    ("A key is followed by =, not by a colon.", r"(^\s*\w+|[{,]\s*\w+)\s*:\s*", r"\1 = "),
    ("A comment begins with #.", r"(^|\s)(?://|;)", r"\1#"),
    ("A line does not end with a comma or a semicolon.", r"\s*[,;]\s*$", ""),
    ("A pair stands in [ ], parted by a comma.", r"=\s*[(\[]?(-?[\d.]+)(?:, | ?; ?)(-?[\d.]+)[)\]]?", r"= [\1, \2]"),
    ("A pair stands in [ ], parted by a comma.", r"=\s*\((.+,.+)\)", r"= [\1]"),
    ("The unit goes inside the quotes, with its number.", r'"([-+\d.,eE]+)" *([A-Za-z][^\s,}\]"]*)', r'"\1 \2"'),
    ("A comma is missing between two keys.", r'(["\]\d]) +(\w+ *=)', r"\1, \2"),
)


def parse_toml(text: str, file: str, log: FaultLog) -> tuple[str, dict[str, Any]] | None:
    """The text and its tables, or None. A line with a clear mend is reported, then read as mended."""
    if fault := _beyond_limits(text, file):
        log.add(fault)
        return None
    if not text.isascii():
        # Pasting from a web page brings spaces that look like any other, and that TOML does not allow.
        text = re.sub(rf"({STRING}|{COMMENT})|{_ODD_SPACE}", lambda match: match[1] or " ", text)
    # Each mend costs another parse, so a large file gets few.
    for _ in range(max(1, limits.MB // (len(text) + 1))):
        try:
            return text, tomllib.loads(text)
        except (ValueError, RecursionError) as error:
            lines = text.split("\n")
            fault, mended = _explain(str(error), lines, file)
        log.add(fault)
        if mended is None or fault.line is None:
            break
        lines[fault.line - 1] = mended
        text = "\n".join(lines)
    return None


def without_comments(text: str) -> str:
    return re.sub(f"({STRING})|{COMMENT}", r"\1", text)


def _beyond_limits(text: str, file: str) -> Fault | None:
    bare = re.sub(f"{STRING}|{COMMENT}", "", text)
    for marks, most, noun in (("[{.", limits.STRUCTURE_MARKS, "brackets and points"), ("=,", limits.VALUES, "values")):
        if sum(map(bare.count, marks)) > most:
            cause = f"The file has more than the limit of {most:,} {noun}."
            return Fault(cause, "Load several members at once with a list or a pattern, or split the file.", file)
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in re.findall(r"[\[\]{}]", bare))
    if max(depths, default=0) > limits.NESTING or re.search(rf"\.(?:[^.\n=,]*+\.){{{limits.NESTING - 1}}}", bare):
        cause = f"Brackets or dotted keys are nested deeper than the limit of {limits.NESTING}."
        return Fault(cause, "Check that each bracket is closed.", file)
    long_words = " ".join(word for word in bare.split() if len(word) > limits.NAME_LENGTH)
    if re.search(rf"\b\w{{{limits.NAME_LENGTH + 1}}}", long_words):
        return Fault(f"A name or number is longer than the limit of {limits.NAME_LENGTH}.", "Shorten it.", file)
    return None


def _explain(message: str, lines: list[str], file: str) -> tuple[Fault, str | None]:
    place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)$", message)
    number = int(place[1]) if place and place[1] else len("\n".join(lines).rstrip().split("\n"))
    reason = printable(message[: place.start() if place else None][:100])
    line = lines[number - 1]
    key = printable(line.partition("=")[0].strip()[:60]) if "=" in line else ""
    if re.match("Cannot (overwrite|declare|mutate|redefine)|Duplicate", reason):
        mend = "Give each name and each [table] once. Every load begins with [[loads]], in double brackets."
        return Fault(f"Something here is given twice: {printable(line.strip()[:80])}.", mend, file, key, number), None
    if line.lstrip().startswith("```"):
        return Fault("This is a Markdown fence, copied along with the text.", "Remove the line.", file, line=number), ""
    if len(line) <= _LONGEST_MENDED and not _parses(line):
        for cause, mended in _mends(line):
            if _parses(mended, in_list=not reason.startswith(("Expected", "Invalid statement"))):
                return Fault(cause, f"Write: {printable(mended.strip())}", file, key, number), mended
    cause = f"This is not valid TOML ({reason[:1].lower()}{reason[1:]}): {printable(line.strip()[:80])}"
    mend = "Check the quotes, commas and brackets here and just above. A table in { } must stay on one line."
    return Fault(f"{cause}.", mend, file, key, number), None


def _mends(line: str) -> Iterator[tuple[str, str]]:
    """Ways in which the line may have been meant, the most likely first."""
    straight = line.translate(_STRAIGHT)
    curly = "TOML needs straight quotes, and this line has curly ones."
    if straight != line:
        yield curly, straight
    yield "true and false are written in small letters.", re.sub(r"(?i)\b(true|false)\b", lambda m: m[0].lower(), line)
    for cause, slip, right in _SLIPS:
        yield cause, re.sub(slip, right, line)
    yield _NUMBER_FORM, re.sub(rf"{STRING}|{COMMENT}|(?<=[=,\[ ]){_LOOSE_NUMBER}(?= *(?:[,\]}}#]|$))", _number, line)
    unquoted = "Text, and a number with a unit or a comma, must stand in quotes."
    yield unquoted, _quote_values(straight)
    key, equals, value = straight.partition("=")
    value = value.split(" #")[0].strip()
    if equals and not _parses(f"{key}= 0"):
        yield "A name with spaces, accents or signs must stand in quotes.", f"{_quoted(key)} = {value}"
    elif value and value[0] not in "[{" and "=" not in value and not value.startswith(('"""', "'''")):
        if value[0] not in "\"'":
            yield unquoted, f"{key}= {_quoted(value)}"
        elif value[0] == value[-1] == '"':
            inside = "Inside quotes, a quote or a backslash needs a backslash before it."
            yield curly if straight != line else inside, f"{key}= {_quoted(value[1:-1])}"


def _number(match: re.Match[str]) -> str:
    if match["size"] is None:
        return match[0]
    size = re.sub(r"^0*(?=\d)", "", f"0{match['size']}".removesuffix("."))
    return f"-{size}" if match["sign"] else size


def _quote_values(line: str) -> str:
    def quote(match: re.Match[str]) -> str:
        value = match["value"]
        return match[0] if value is None or _parses(f"x = {value}") else _quoted(value)

    # A comma between digits is a decimal comma straight after "=", and parts the items of a list.
    after_equals = r"(?:(?<==)|(?<== ))(?:[-+−]?\d+(?:,\d+)+)"
    value = rf"(?P<value>(?:{after_equals}|[^\s=,\[\]{{}}#\"'])[^=,\[\]{{}}#]*?)(?=\s*(?:[,\]}}#]|$))"
    return line if line.lstrip().startswith("[") else re.sub(rf"{STRING}|{COMMENT}|{value}", quote, line)


def _quoted(text: str) -> str:
    return json.dumps(text.strip(), ensure_ascii=False)


def _parses(line: str, in_list: bool = True) -> bool:
    """Whether the line is TOML by itself, or, if allowed, as one line of a list."""
    for text in (line, f"x = [\n{line}\n]") if in_list else (line,):
        try:
            tomllib.loads(text)
        except (ValueError, RecursionError):
            continue
        return True
    return False
