"""The members or joints that a load names, one by one or by pattern."""

import fnmatch
import re
from collections import Counter
from collections.abc import Mapping

from calcreport.reading import limits
from calcreport.reading.document import Entry
from calcreport.reading.faults import shown
from calcreport.wording import listed


class Targets:
    """`noun` is "member" or "joint": the key in a load, and the word in messages."""

    def __init__(self, noun: str, known: Mapping[str, object]) -> None:
        self._noun, self._known = noun, known
        self._matches: dict[str, list[str]] = {}

    def of(self, load: Entry) -> list[str]:
        noun = self._noun
        found: list[str] = []
        if load.get(noun) == []:
            load.fault(noun, f"The list names no {noun}.", "Name at least one.")
        for word in load.get(noun, ()):
            found += [word] if word in self._known else self._matching(load, word)
            if len(found) > len(self._known):
                break
        if len(found) > 1 and len(set(found)) < len(found):
            twice = listed(shown(name) for name, count in Counter(found).items() if count > 1)
            mend = "Name each once, minding patterns that overlap. For twice the load, double its value."
            load.fault(noun, f"The load names {noun} {twice} more than once.", mend)
        return found

    def _matching(self, load: Entry, pattern: str) -> list[str]:
        noun = self._noun
        if not any(sign in pattern for sign in "*?["):
            load.refers(noun, pattern, self._known, noun)
            return []
        if pattern not in self._matches:
            if len(self._matches) >= limits.PATTERNS:
                load.fault(
                    noun, f"There are more than the limit of {limits.PATTERNS:,} patterns.", "Use lists of names."
                )
                return []
            self._matches[pattern] = list(filter(re.compile(fnmatch.translate(pattern)).match, self._known))
        if not self._matches[pattern]:
            mend = f"Letter case counts, and the {noun}s are {listed(map(shown, self._known))}."
            load.fault(noun, f"The pattern {shown(pattern)} matches no {noun}.", mend)
        return self._matches[pattern]
