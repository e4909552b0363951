"""The ``data-table`` directive: a Markdown table, split into cells."""

import re
from typing import ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import OptionSpec

from shuma.edition import nodes as shuma_nodes
from shuma.edition.domain import current_page, get_domain
from shuma.edition.markup.inline import roles_alone
from shuma.edition.markup.source import content_line, own_line, parse_inline
from shuma.edition.records import ProblemKind
from shuma.edition.witness import parse_lines
from shuma.errors import ShumaError

_DECLARING = "title", "columns", "key", "fill", "see", "split", "laws"
_OF_ONE_PART = "heads", "class"
_BAR = re.compile(r"(?<!\\)\|")
_MARKUP = re.compile(r"[{\[*`\\]")


def _cells(text: str) -> list[str]:
    text = text.strip()
    if not (text.startswith("|") and text.endswith("|") and len(text) > 1):
        raise ShumaError("a row of a table must begin and end with |")
    return [cell.strip().replace("\\|", "|") for cell in _BAR.split(text)[1:-1]]


class DataTableDirective(SphinxDirective):
    """One part of a table. The parts are joined, typed and checked after all are read."""

    required_arguments = 1
    has_content = True
    option_spec: ClassVar[OptionSpec] = {
        **dict.fromkeys((*_DECLARING, "heads"), directives.unchanged_required),
        **dict.fromkeys(("grid", "join"), directives.unchanged),
        "class": directives.class_option,
    }

    def run(self) -> list[nodes.Node]:
        self._line = own_line(self)
        try:
            return [self._table()]
        except ShumaError as error:
            self._report(error)
            return []

    def _report(self, error: ShumaError) -> None:
        message = f"table {self.arguments[0]}: {error}"
        current_page(self.env).report(self._line, ProblemKind.TABLE, message)

    def _table(self) -> shuma_nodes.data_table:
        if not re.fullmatch(r"[a-z0-9_-]+/[a-z0-9_-]+", self.arguments[0]):
            raise ShumaError("its id must be BOOK/NAME, in lower-case ASCII")
        node = shuma_nodes.data_table(
            table=self.arguments[0],
            options={key: value for key, value in self.options.items() if key not in _OF_ONE_PART},
            heads=parse_lines(self.options["heads"]) if "heads" in self.options else [],
            classes=self.options.get("class", []),
            rows=[],
            row_lines=[],
            witness_lines=[],
            anchors={},
        )
        self.set_source_info(node)
        start = content_line(self)
        lines = [(n, text) for n, text in enumerate(self.content, start) if text.strip()]
        if len(lines) < 3 or not re.fullmatch(r"\s*\|(\s*:?-+:?\s*\|)+\s*", lines[1][1]):
            raise ShumaError("it needs a header, a line of dashes, and at least one row")
        self._line = node["head_line"] = lines[0][0]
        head = _cells(lines[0][1])
        node["has_line_column"] = head[0] == "line"
        shown = head[1:] if node["has_line_column"] else head
        node["head"] = [self._cell(node, text) for text in shown]
        for self._line, text in lines[2:]:
            try:
                self._row(node, _cells(text), len(head))
            except ShumaError as error:
                self._report(error)
        return node

    def _row(self, node: shuma_nodes.data_table, cells: list[str], width: int) -> None:
        if len(cells) != width:
            raise ShumaError(f"the row has {len(cells)} cells, and the header has {width}")
        if node["has_line_column"] and not re.fullmatch("[0-9]{1,6}", cells[0]):
            raise ShumaError(f"{cells[0]!r} is not a witness line")
        node["witness_lines"].append(int(cells.pop(0)) if node["has_line_column"] else None)
        node["row_lines"].append(self._line)
        node["rows"].append([self._cell(node, text) for text in cells])

    def _cell(self, node: shuma_nodes.data_table, text: str) -> str | int:
        if not _MARKUP.search(text):
            return text
        ceded = get_domain(self.env).hooks.ceded_roles
        content = roles_alone(text, _MARKUP, ceded, self.get_source_info()[0], self._line)
        if content is None:
            content = parse_inline(self, text, self._line)
        return node.add_cell(*content)
