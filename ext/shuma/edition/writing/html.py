"""HTML for the extension's nodes. Notes are popovers, so they open without JavaScript."""

from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from shuma.edition import nodes as book
from shuma.edition.domain import get_domain
from shuma.edition.writing.links import JSON_FOLDER
from shuma.tables import write_tables

STATIC = Path(__file__).parents[1] / "static"


def add_assets(app: Sphinx) -> None:
    """Add the style sheet and the script to an HTML build."""
    if app.builder.format == "html":
        app.config.html_static_path = [*app.config.html_static_path, str(STATIC)]
        app.add_css_file("shuma.css")
        app.add_js_file("shuma.js", loading_method="defer")


def write_downloads(app: Sphinx, error: Exception | None) -> None:
    """Put the tables' JSON in the site."""
    if error is None and app.builder.format == "html":
        write_tables(get_domain(app.env).report.tables.values(), Path(app.outdir, JSON_FOLDER))


def _visit_table(self: HTML5Translator, node: book.data_table) -> None:
    anchors = node["anchors"]
    depths: dict[int, int] = node.get("depths", {})

    def start(tag: str, row: int, column: int) -> str:
        anchor = anchors.get((row, column))
        depth = f' data-depth="{depths[row]}"' if tag == "tr" and row in depths else ""
        return f'<{tag} id="{anchor}"{depth}>' if anchor else f"<{tag}{depth}>"

    def write_row(tag: str, row: int, cells: list[str | int]) -> None:
        self.body.append(start("tr", row, -1))
        for column, content in enumerate(cells):
            self.body.append(start(tag if content != "" else "td", row, column))
            if isinstance(content, str):
                self.body.append(escape(content, quote=False))
            else:
                for child in node.children[content].children:
                    child.walkabout(self)
            self.body.append(f"</{tag if content != '' else 'td'}>")
        self.body.append("</tr>\n")

    self.body.append(self.starttag(node, "div", "<table>\n", CLASS="shuma-table", tabindex="0"))
    if any(content != "" for content in node["head"]):
        self.body.append("<thead>")
        write_row("th", -1, node["head"])
        self.body.append("</thead>")
    self.body.append("<tbody>\n")
    for row, cells in enumerate(node["rows"]):
        write_row("td", row, cells)
    self.body.append("</tbody></table></div>\n")
    raise nodes.SkipNode


def _visit_witness(self: HTML5Translator, node: book.witness_text) -> None:
    language = escape(self.config.shuma_language)
    self.body.append(f'<ol class="shuma-witness" lang="{language}">\n')
    for number, text in enumerate(node["lines"], 1):
        self.body.append(f'<li id="L{number}">{escape(text, quote=False)}</li>\n')
    self.body.append("</ol>\n")
    raise nodes.SkipNode


def _visit_bar(self: HTML5Translator, node: book.witness_bar) -> None:
    self.body.append(self.starttag(node, "div", CLASS="shuma-bar", lang="en"))


def _depart_bar(self: HTML5Translator, node: book.witness_bar) -> None:
    if self.document.next_node(book.translation):
        made_by = escape(self.config.shuma_made_by)
        label = f"English translation ({made_by})" if made_by else "English translation"
        self.body.append(f'<label><input type="checkbox" class="shuma-switch"> {label}</label>')
    self.body.append("</div>\n")


def _visit_opener(self: HTML5Translator, node: book.opener) -> None:
    attributes: dict[str, Any] = {"aria-label": node["label"], "title": node["label"]}
    attributes |= {"type": "button", "popovertarget": node["note"], "CLASS": "shuma-opener"}
    self.body.append(self.starttag(node, "button", "", **attributes))


def _visit_note(self: HTML5Translator, node: book.popup) -> None:
    self.body.append(self.starttag(node, "div", CLASS="shuma-note", popover="auto"))


def _close(tag: str) -> Callable[[HTML5Translator, nodes.Element], None]:
    def depart(self: HTML5Translator, node: nodes.Element) -> None:
        self.body.append(f"</{tag}>")

    return depart


VISITORS: dict[type[nodes.Element], tuple[Callable[..., None], Callable[..., None] | None]] = {
    book.data_table: (_visit_table, None),
    book.witness_text: (_visit_witness, None),
    book.witness_bar: (_visit_bar, _depart_bar),
    book.opener: (_visit_opener, _close("button")),
    book.popup: (_visit_note, _close("div")),
}
