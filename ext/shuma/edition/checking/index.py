"""An index's printed lines as entries with whole terms."""

import re
from collections.abc import Callable
from dataclasses import replace

from shuma.errors import ShumaError
from shuma.han import is_han
from shuma.tables import Column, Mark, Row, Value

_BROKEN_WORD = re.compile(r"(?<=[A-Za-z])- (?=[a-z])")
_DITTOS = ('"', "„")


def mend_breaks(text: str) -> str:
    """Text without the hyphens that break a word at the end of a printed line."""
    return _BROKEN_WORD.sub("", text)


class Index:
    """Follows the lines in order. A head, and a code, hold until the next is printed.

    :param resolve: Gives a printed class number in the scheme's form, and the class it is under.
    """

    COLUMNS = Column("term"), Column("class"), Column("under")

    def __init__(self, keys: list[str], resolve: Callable[[str], tuple[str, Row] | None]) -> None:
        if not {"head", "rest", "number"} <= set(keys):
            raise ShumaError("an index needs the columns head, rest and number")
        self._resolve = resolve
        self._held: dict[str, Value] = {}
        self._marks: dict[str, list[Mark]] = {}
        self._last: list[str] = []

    def place(
        self, values: dict[str, Value], marks: tuple[Mark, ...]
    ) -> tuple[dict[str, Value], tuple[Mark, ...], Row | None] | None:
        """An entry's values, its marks with those that it inherits, and its class.

        A line that is only a head is no entry.
        """
        # Each column starts afresh when it, or one to its left, is printed.
        order = [key for key in values if key != "number"]
        first = next((key for key in order if values[key] is not None), None)
        for key in order[order.index(first) :] if first else ():
            self._held[key], self._marks[key] = values[key], [m for m in marks if m.column == key]
        if not (values["number"] or values["rest"] or any(m.column == "number" for m in marks)):
            return None
        if not self._held.get("head"):
            raise ShumaError("the entry has no head above it")
        placed = {key: self._held.get(key) for key in order}
        inherited = [mark for key in order for mark in self._marks.get(key, ())]
        own = (*inherited, *(mark for mark in marks if mark.column == "number"))
        number, listed = self._resolve(str(values["number"] or "")) or (None, None)
        term = self._term(str(placed["head"]), str(placed["rest"] or ""))
        derived = {"term": term, "class": number, "under": listed["class"] if listed else None}
        marked = tuple(replace(mark, column="term") if mark.laws else mark for mark in own)
        return derived | placed | {"number": values["number"]}, marked, listed

    def _term(self, head: str, rest: str) -> str:
        if is_han(head[0]):
            return head + rest.replace(" ", "")
        words = mend_breaks(rest).split()
        for at in (0, -1) if words and self._last else ():
            if words[at] in _DITTOS:
                words[at] = self._last[at].rstrip(",")
        self._last = words
        return f"{head}, {' '.join(words)}" if words else head
