"""The book's words around each worked example, in which its inputs are looked for."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from docutils import nodes

from shuma.edition import nodes as shuma_nodes
from shuma.edition.reading.undo import NOT_THE_BOOKS
from shuma.edition.records import Origin
from shuma.edition.words import find_words

_SCOPES = nodes.paragraph, nodes.row, shuma_nodes.example_block, shuma_nodes.answer
_WEAKEST_FIRST = Origin.EMENDED, Origin.EDITION, Origin.ANSWER, Origin.PRINTED


@dataclass
class _Span:
    start: int
    end: int

    def overlaps(self, found: range) -> bool:
        return self.start < found.stop and found.start < self.end


class Wording:
    """A page as the edition reads it, without the edition's own words.

    A passage runs from one label or heading to the next. A word is looked for in the answer's
    paragraph or table row, then in its ``example`` block, then in its passage.
    """

    def __init__(self, document: nodes.document) -> None:
        self._pieces: list[str] = []
        self._length = 0
        self._passages = [0]
        self._departures: list[_Span] = []
        self._open: list[_Span] = []
        self._around: dict[int, list[_Span]] = {}
        """For each answer, its own span and then those that hold it, the narrowest first."""
        self._walk(document, is_books=True)
        self._text = "".join(self._pieces)
        self._passages.append(self._length + 1)

    def origin(self, value: str, answer: shuma_nodes.answer) -> Origin:
        """Where an input comes from. Of a list of words, the least certain one decides."""
        own, *scopes = self._around[id(answer)]
        passage = bisect_right(self._passages, own.start)
        scopes.append(_Span(self._passages[passage - 1], self._passages[passage]))
        words = [word for word in re.split(r"[\s,:]+", value) if word]
        origins = {self._find(word, own, scopes) for word in words}
        if origins == {Origin.ANSWER, Origin.PRINTED}:
            return Origin.PRINTED  # The answer is one of several things that the book lists.
        return min(origins, key=_WEAKEST_FIRST.index, default=Origin.EDITION)

    def _find(self, word: str, own: _Span, scopes: list[_Span]) -> Origin:
        for scope in scopes:
            matches = find_words(word, self._text, scope.start, scope.end)
            if places := [found for found in matches if not own.overlaps(found)]:
                is_marked = any(mark.overlaps(f) for mark in self._departures for f in places)
                return Origin.EMENDED if is_marked else Origin.PRINTED
        if find_words(word, self._text, own.start, own.end):
            return Origin.ANSWER
        for mark in self._departures:
            if scopes[0].start <= mark.start < scopes[0].end:
                reading = self._text[mark.start : mark.end]
                if reading.isalnum() and find_words(reading, word):
                    return Origin.EMENDED
        return Origin.EDITION

    def _add(self, text: str) -> None:
        self._pieces.append(text)
        self._length += len(text)

    @contextmanager
    def _scope(self) -> Iterator[None]:
        self._open.append(_Span(self._length, self._length))
        yield
        self._open.pop().end = self._length

    def _walk(self, node: nodes.Node, is_books: bool) -> None:
        if isinstance(node, nodes.Text):
            self._add(node.astext() if is_books else "")
        elif isinstance(node, shuma_nodes.mark) and node["mark"].kind != "exception":
            start = self._length
            self._add(node["mark"].reading if is_books else "")
            if node["mark"].alters and start < self._length:
                self._departures.append(_Span(start, self._length))
        elif isinstance(node, shuma_nodes.data_table):
            for row in (node["head"], *node["rows"]):
                with self._scope():
                    for cell in row:
                        content = nodes.Text(cell) if isinstance(cell, str) else node.children[cell]
                        self._walk(content, is_books)
                        self._add("|")
        elif isinstance(node, _SCOPES):
            with self._scope():
                if isinstance(node, shuma_nodes.answer):
                    self._around[id(node)] = self._open[::-1]
                self._children(node, is_books)
        elif isinstance(node, nodes.Element):
            if isinstance(node, nodes.section | nodes.target) and not node.get("refuri"):
                self._passages.append(self._length)
            is_editions = isinstance(node, NOT_THE_BOOKS) and not isinstance(
                node, shuma_nodes.divider
            )
            self._children(node, is_books and not is_editions)

    def _children(self, node: nodes.Element, is_books: bool) -> None:
        for child in node.children:
            self._walk(child, is_books)
        if not isinstance(node, nodes.Inline):
            self._add("|")  # No word runs from one block into the next.
