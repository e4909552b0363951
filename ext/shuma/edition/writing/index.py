"""Showing an index: whole terms under their heads, each linked to its class."""

import re

from docutils import nodes

from shuma.edition import nodes as book
from shuma.edition.checking.index import mend_breaks
from shuma.edition.checking.report import Indexed
from shuma.edition.writing.links import Links
from shuma.schemes.text import SUBSCRIPTS


def _link_number(cell: nodes.Node, link: nodes.Node) -> None:
    """Put the link where the number's text stands, inside any marks."""
    text = next(cell.findall(nodes.Text))
    text.parent.replace(text, link)


def lay_out_index(table: book.data_table, entries: dict[int, Indexed], links: Links) -> None:
    """Recast rows that end in head, code, rest and number, or in head, rest and number."""

    def content(cell: str | int) -> list[nodes.Node]:
        parts = [nodes.Text(cell)] if isinstance(cell, str) else table.children[cell].children
        # The letter stands for the text that follows in another node.
        return [
            nodes.Text(mend_breaks(f"{p}a")[:-1]) if isinstance(p, nodes.Text) else p for p in parts
        ]

    table["depths"], coded = {}, len(table["head"]) > 3
    for r, row in enumerate(table["rows"]):
        head_code, head, code, rest, number = row if coded else ["", row[0], "", *row[1:]]
        if isinstance(head_code, str):
            head_code = re.sub(r" (\d)$", lambda found: found[1].translate(SUBSCRIPTS), head_code)
        entry, term = entries.get(r), content(head)
        if head != "" or head_code != "":
            table["depths"][r] = 0
        if entry and (rest != "" or head == ""):
            said = term if head != "" else [nodes.Text(entry.head)]
            term = [*said, nodes.Text("" if coded or rest == "" else ", "), *content(rest)]
        codes = [table.pack([*content(head_code), *content(code)])] * coded
        if entry and entry.target and isinstance(number, str):
            number = links.cell(entry.target, entry.number)
        elif entry and entry.target:
            _link_number(table.children[number], links.to(entry.target, entry.number))  # type: ignore[index]
        table["rows"][r] = [*codes, table.pack(term), number]
    table["head"] = [""] * (2 + coded)
