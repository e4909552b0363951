"""HTML for the extension's nodes. Notes are popovers, so they open without JavaScript."""

from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from shuma.edition import nodes as shuma_nodes
from shuma.edition.cache import table_json
from shuma.edition.domain import get_domain
from shuma.edition.links import JSON_FOLDER, writes_site
from shuma.edition.writing.wording import credited
from shuma.tables import write_tables

STATIC = Path(__file__).parents[1] / "static"
_LONGEST_UNBROKEN = 16
"""A reading of up to this many characters stays on one line with its button."""


def copy_static(app: Sphinx, folder: Path) -> None:
    """Have an HTML build copy a folder's files into ``_static``."""
    app.config.html_static_path = [*app.config.html_static_path, str(folder)]


def add_assets(app: Sphinx) -> None:
    """Add the style sheet and the script to a site, and a simpler sheet to other HTML."""
    if writes_site(app.builder):
        copy_static(app, STATIC)
        app.add_css_file("shuma.css")
        app.add_js_file("shuma.js", loading_method="defer")
    elif app.builder.format == "html":
        copy_static(app, Path(__file__).with_name("static"))
        app.add_css_file("shuma-ebook.css")


def write_downloads(app: Sphinx, error: Exception | None) -> None:
    """Put the tables' JSON in the site."""
    if error is None and writes_site(app.builder):
        tables = get_domain(app.env).report.tables.values()
        write_tables(tables, Path(app.outdir, JSON_FOLDER), text_of=table_json)


def _visit_table(self: HTML5Translator, node: shuma_nodes.data_table) -> None:
    anchors, lines = node["anchors"], node.get("found_lines")
    depths: dict[int, int] = node.get("depths", {})

    def start(tag: str, row: int, column: int) -> str:
        anchor = anchors.get((row, column))
        depth = f' data-depth="{depths[row]}"' if tag == "tr" and row in depths else ""
        if tag == "tr" and row >= 0 and lines and lines[row]:
            depth += f' data-line="{lines[row]}"'
        return f'<{tag} id="{anchor}"{depth}>' if anchor else f"<{tag}{depth}>"

    def write_row(tag: str, row: int, cells: list[str | int]) -> None:
        self.body.append(start("tr", row, -1))
        for column, content in enumerate(cells):
            self.body.append(start(tag if content != "" else "td", row, column))
            if isinstance(content, str):
                self.body.append(
                    content
                    if isinstance(content, shuma_nodes.Html)
                    else escape(content, quote=False)
                )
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


def _visit_witness(self: HTML5Translator, node: shuma_nodes.witness_text) -> None:
    language = escape(self.config.shuma_language)
    self.body.append(f'<ol class="shuma-witness" lang="{language}">\n')
    for number, text in enumerate(node["lines"], 1):
        self.body.append(f'<li id="L{number}">{escape(text, quote=False)}</li>\n')
    self.body.append("</ol>\n")
    raise nodes.SkipNode


def _data(values: dict[str, Any]) -> dict[str, Any]:
    return {f"data-{key}": value for key, value in values.items() if value}


def _visit_bar(self: HTML5Translator, node: shuma_nodes.witness_bar) -> None:
    self.body.append(
        self.starttag(node, "div", CLASS="shuma-bar", lang="en", **_data(node["cite"]))
    )


def _depart_bar(self: HTML5Translator, node: shuma_nodes.witness_bar) -> None:
    def switch(name: str, css: str, label: str) -> None:
        box = f'<input type="checkbox" name="{name}" class="{css}">'
        self.body.append(f"<label>{box} {escape(label)}</label>")

    has_switches = writes_site(self.builder)
    if has_switches and node["checked"]:
        switch("clean", "shuma-clean-switch", "Hide checks")
    if has_switches and node["marked"]:
        switch("witness", "shuma-witness-switch", "Witness readings")
    first = self.document.next_node(shuma_nodes.translation) if node["translated"] else None
    if has_switches and first:
        switch("translation", "shuma-switch", credited(first["title"], self.config.shuma_made_by))
    self.body.append("</div>\n")


def _visit_card(self: HTML5Translator, node: shuma_nodes.specimen) -> None:
    line = _data({"line": node.get("witness_line")})
    self.body.append(self.starttag(node, "div", CLASS="container", **line))


def _visit_noted(self: HTML5Translator, node: shuma_nodes.mark | shuma_nodes.answer) -> None:
    """A mark or an answer. In a heading's copies, as in the contents, it has no button."""
    is_short = "button" in node.attributes and len(node.astext()) <= _LONGEST_UNBROKEN
    after = f"</span>{node.get('button', '')}"
    if is_short:
        self.body.append('<span class="shuma-together">')
        after += "</span>"
    self.body.append(self.starttag(node, "span", ""))
    mark = node.get("mark") if writes_site(self.builder) else None
    if mark and mark.reading != mark.witness and mark.kind != "surplus" and node["ids"]:
        self.body.append('<span class="shuma-read">')
        after = f'</span><span class="shuma-was">{escape(mark.witness)}</span>{after}'
    self.context.append(after)


def _depart_noted(self: HTML5Translator, node: nodes.Element) -> None:
    self.body.append(self.context.pop())


def _visit_notes(self: HTML5Translator, node: shuma_nodes.popup) -> None:
    self.body.append(f'<div lang="en">\n{node["html"]}</div>\n')
    raise nodes.SkipNode


def _close(tag: str) -> Callable[[HTML5Translator, nodes.Element], None]:
    def depart(self: HTML5Translator, node: nodes.Element) -> None:
        self.body.append(f"</{tag}>")

    return depart


VISITORS: dict[type[nodes.Element], tuple[Callable[..., None], Callable[..., None] | None]] = {
    shuma_nodes.data_table: (_visit_table, None),
    shuma_nodes.witness_text: (_visit_witness, None),
    shuma_nodes.witness_bar: (_visit_bar, _depart_bar),
    shuma_nodes.specimen: (_visit_card, _close("div")),
    shuma_nodes.mark: (_visit_noted, _depart_noted),
    shuma_nodes.answer: (_visit_noted, _depart_noted),
    shuma_nodes.popup: (_visit_notes, None),
}
