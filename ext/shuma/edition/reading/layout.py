"""Setting a page as a book: passages beside their translations."""

from typing import Any

from docutils import nodes
from sphinx.transforms import SphinxTransform

from shuma.edition import nodes as shuma_nodes
from shuma.edition.domain import current_page
from shuma.edition.records import ProblemKind

_ENDS_A_PASSAGE = (
    nodes.title,
    nodes.label,
    nodes.section,
    nodes.footnote,
    nodes.transition,
    shuma_nodes.editorial,
    shuma_nodes.witness_bar,
)


class LayOutPage(SphinxTransform):
    """Pair translations with their originals, and mark a book's page as one."""

    default_priority = 202

    def apply(self, **kwargs: Any) -> None:
        page = current_page(self.env)
        if not (page.home or page.witness_lines):
            return
        if page.witness_lines:
            self.document.settings.smart_quotes = False  # The book keeps its own punctuation.
            if section := self.document.next_node(nodes.section):
                section["classes"].append("shuma-book")
        for translation in list(self.document.findall(shuma_nodes.translation)):
            self._pair(translation)

    def _pair(self, translation: shuma_nodes.translation) -> None:
        parent = translation.parent
        end = start = parent.index(translation)
        while start and not _ends_a_passage(parent[start - 1]):
            start -= 1
        while start < end and isinstance(parent[start], nodes.target):
            start += 1  # A label before the passage names the whole of it.
        if start == end:
            message = "the translation has no text of the book before it"
            current_page(self.env).report(translation.line, ProblemKind.MARKUP, message)
            return
        blocks = parent.children[start:end]
        del parent[start : end + 1]
        original = nodes.container("", *blocks, classes=["shuma-original"])
        parent.insert(start, nodes.container("", original, translation, classes=["shuma-passage"]))


class NameLanguages(SphinxTransform):
    """Give each translation its ``lang``."""

    default_priority = 800  # Earlier, docutils would warn of a language that it has no quotes for.

    def apply(self, **kwargs: Any) -> None:
        for node in self.document.findall(shuma_nodes.translation):
            node["classes"].remove("language-en")
            node["classes"].append(f"language-{node['language']}")


def _ends_a_passage(node: nodes.Node) -> bool:
    is_passage = isinstance(node, nodes.container) and "shuma-passage" in node["classes"]
    is_list = isinstance(node, shuma_nodes.data_table) and "entries" in node["classes"]
    return is_passage or is_list or isinstance(node, _ENDS_A_PASSAGE)
