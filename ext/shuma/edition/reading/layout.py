"""Setting a page as a book: passages beside their translations, and no stray spaces."""

import re
from typing import Any

from docutils import nodes
from sphinx.transforms import SphinxTransform

from shuma.edition import nodes as book
from shuma.edition.domain import current_page
from shuma.edition.records import Fault

_WIDE = re.compile("[\u2e80-\u9fff\uf900-\ufaff\ufe30-\ufe4f\uff00-\uff60\U00020000-\U0003ffff]")
_ENDS_A_PASSAGE = (
    nodes.title,
    nodes.label,
    nodes.section,
    nodes.footnote,
    nodes.transition,
    book.editorial,
    book.witness_bar,
)


class LayOutPage(SphinxTransform):
    """Pair translations with their originals, and mark a book's page as one."""

    default_priority = 202

    def apply(self, **kwargs: Any) -> None:
        if current_page(self.env).witness_lines:
            for section in self.document.findall(nodes.section):
                section["classes"].append("shuma-book")
                section["support_smartquotes"] = False  # The book keeps its own punctuation.
                break
        for translation in list(self.document.findall(book.translation)):
            self._pair(translation)
        for paragraph in self.document.findall(nodes.paragraph):
            _join_lines(paragraph)

    def _pair(self, translation: book.translation) -> None:
        parent = translation.parent
        end = start = parent.index(translation)
        while start and not _ends_a_passage(parent[start - 1]):
            start -= 1
        while start < end and isinstance(parent[start], nodes.target):
            start += 1  # A label before the passage names the whole of it.
        if start == end:
            message = "the translation has no text of the book before it"
            current_page(self.env).report(translation.line, Fault.MARKUP, message)
            return
        blocks = parent.children[start:end]
        del parent[start : end + 1]
        original = nodes.container("", *blocks, classes=["shuma-original"])
        parent.insert(start, nodes.container("", original, translation, classes=["shuma-passage"]))


def _ends_a_passage(node: nodes.Node) -> bool:
    is_passage = isinstance(node, nodes.container) and "shuma-passage" in node["classes"]
    is_list = isinstance(node, book.data_table) and "entries" in node["classes"]
    return is_passage or is_list or isinstance(node, _ENDS_A_PASSAGE)


def _join_lines(paragraph: nodes.paragraph) -> None:
    """Drop each source line break that stands between two Han characters."""
    texts = list(paragraph.findall(nodes.Text))
    for before, text, after in zip(texts, texts[1:], texts[2:], strict=False):
        if text == "\n" and _WIDE.match(before[-1:]) and _WIDE.match(after):
            siblings = text.parent.children
            del siblings[next(i for i, node in enumerate(siblings) if node is text)]
