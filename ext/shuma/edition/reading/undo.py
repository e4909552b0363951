"""Undoing the marks: from a doctree to the witness's reading of it."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from docutils import nodes
from sphinx import addnodes

from shuma.edition import nodes as shuma_nodes
from shuma.edition.reading.fidelity import Fragment, Transcript
from shuma.edition.witness import MAYBE_SPACE, squeeze

NOT_THE_BOOKS = (
    shuma_nodes.translation,
    shuma_nodes.editorial,
    shuma_nodes.gloss,
    shuma_nodes.divider,
    nodes.Invisible,
    nodes.system_message,
    nodes.docinfo,
    addnodes.toctree,
)
_KNOW_THEIR_LINE = shuma_nodes.mark, shuma_nodes.answer, shuma_nodes.given, shuma_nodes.placed
_LOCATED = (
    shuma_nodes.mark,
    shuma_nodes.answer,
    shuma_nodes.specimen,
    shuma_nodes.listed_word,
    nodes.paragraph,
)
"""The nodes whose witness line can be asked for."""
_HARD_BREAKS = ("<br />", "\\\\")
"""MyST writes a hard line break once for HTML and once for LaTeX."""


def edited_text(node: nodes.Node) -> str:
    """What the edition reads in a node."""
    return " ".join("".join(_edited(node)).split())


def _edited(node: nodes.Node) -> Iterator[str]:
    if isinstance(node, nodes.Text):
        yield node.astext()
    elif isinstance(node, shuma_nodes.mark) and node["mark"].kind != "exception":
        yield node["mark"].reading
    elif not isinstance(node, shuma_nodes.gloss | nodes.footnote_reference):
        for child in node.children:
            yield from _edited(child)


class _Place(NamedTuple):
    """Where fragments go, and the line and column that they claim, if any."""

    flow: list[Fragment]
    line: int | None = None
    column: Hashable = None


class Undo:
    """Walks a page, and remembers the fragments of its marks, answers and cells."""

    def __init__(self, document: nodes.document) -> None:
        self.transcript = Transcript()
        self.fragments: list[Fragment] = []
        """All the fragments, in the order of the page."""
        self.positions: dict[int, int] = {}
        """For each node that is not the book's, how many fragments come before it."""
        self._spans: dict[Hashable, list[Fragment]] = {}
        self._open: list[list[Fragment]] = []
        self._line = 1
        self._gap = ""
        """What parts the next fragment from the last."""
        self._walk(document, _Place(self.transcript.main))

    def witness_line(self, node: nodes.Element, *cell: int) -> int | None:
        """Where an inline, a block or a table's ``(row, column)`` stands, after collation."""
        fragments = self._spans.get((id(node), *cell), ())
        for fragment in fragments:
            if fragment.text:
                return fragment.witness_line
        return fragments[0].witness_line if fragments else None

    def _add(self, text: str, place: _Place) -> None:
        fragment = Fragment(squeeze(text), self._line, place.line, place.column, self._gap + text)
        self._gap = MAYBE_SPACE if place.line and not place.column else ""
        (self.transcript.claims if place.line else place.flow).append(fragment)
        self.fragments.append(fragment)
        for span in self._open:
            span.append(fragment)

    def _walk(self, node: nodes.Node, place: _Place) -> None:
        if isinstance(node, nodes.Text):
            first, *rest = node.astext().split("\n")
            self._add(first, place)
            for text in rest:
                self._line += 1
                self._gap += " "
                self._add(text, place)
        elif isinstance(node, nodes.raw) and node.astext().strip() in _HARD_BREAKS:
            if node["format"] == "html":
                self._line += 1
                self._gap += " "
        elif isinstance(node, NOT_THE_BOOKS):
            self.positions[id(node)] = len(self.fragments)
            if isinstance(node, nodes.inline):
                self._gap += MAYBE_SPACE
        elif isinstance(node, nodes.Element):
            if not isinstance(node, nodes.Inline):
                self._line = node.line or self._line
                self._gap = " "
                place = self._own_lines(node) or place
            elif isinstance(node, _KNOW_THEIR_LINE):
                self._line = node.line or self._line
            if isinstance(node, _LOCATED):
                self._open.append(self._spans.setdefault((id(node),), []))
                self._element(node, place)
                self._open.pop()
            else:
                self._element(node, place)

    def _element(self, node: nodes.Element, place: _Place) -> None:
        if isinstance(node, shuma_nodes.data_table):
            self._table(node, place)
        elif isinstance(node, shuma_nodes.mark) and node["mark"].kind != "exception":
            moved = node["mark"].moved_from
            self._add(node["mark"].witness, _Place(place.flow, moved) if moved else place)
            if not node["mark"].witness:
                self._gap += MAYBE_SPACE
        else:
            if isinstance(node, shuma_nodes.placed):
                place = _Place(place.flow, node["lines"][0])
            elif isinstance(node, shuma_nodes.answer):
                self._add("", place)
            elif isinstance(node, nodes.footnote_reference):
                self._gap += MAYBE_SPACE  # reStructuredText needs a space before it.
            for child in node.children:
                self._walk(child, place)

    def _own_lines(self, node: nodes.Element) -> _Place | None:
        """A flow of its own for a footnote or paragraph that names its witness lines."""
        if isinstance(node, nodes.footnote):
            holders = [child for child in node.children if isinstance(child, nodes.paragraph)]
        elif isinstance(node, nodes.TextElement) and not isinstance(node.parent, nodes.footnote):
            holders = [node]  # type: ignore[list-item]
        else:
            return None
        for holder in holders:
            for child in holder.children:
                if isinstance(child, shuma_nodes.placed) and not child.children:
                    flow = [Fragment("", self._line)]
                    self.transcript.blocks.append((child["lines"], flow))
                    return _Place(flow)
        return None

    def _table(self, node: shuma_nodes.data_table, place: _Place) -> None:
        self._line = node["head_line"]
        head = _Place([]) if node["has_line_column"] else place
        for content in node["head"]:
            self._cell(node, content, head)
        if node["heads"]:
            if node["has_line_column"]:
                text = "".join(fragment.spaced for fragment in head.flow).replace(MAYBE_SPACE, "")
            else:
                text = " ".join(cell for cell in node["head"] if isinstance(cell, str))
            fragment = Fragment(squeeze(text), self._line, spaced=text)
            self.transcript.heads.append((node["heads"], fragment))
        for r, row in enumerate(node["rows"]):
            line, source_line = node["witness_lines"][r], node["row_lines"][r]
            for c, content in enumerate(row):
                self._line = source_line
                self._open.append(self._spans.setdefault((id(node), r, c), []))
                self._cell(node, content, _Place([], line, (id(node), c)) if line else place)
                self._open.pop()

    def _cell(self, node: shuma_nodes.data_table, content: str | int, place: _Place) -> None:
        self._gap = " "
        if isinstance(content, int):
            self._walk(node.children[content], place)
        elif content:
            self._add(content, place)
