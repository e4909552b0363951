"""Showing a classification as a hierarchy: full numbers, with captions indented by depth."""

from docutils import nodes

from shuma.edition import nodes as book
from shuma.edition.writing.links import Links


def lay_out_outline(
    table: book.data_table,
    placed: dict[int, tuple[str, int] | None],
    terms: dict[int, dict[str, str]],
    links: Links,
) -> None:
    """Recast rows of sign, number, two captions and notes as number, caption and caption.

    The full number stands for the printed sign and decimal. Those show too if they are marked.
    """

    def content(cell: str | int, *classes: str) -> list[nodes.Node]:
        parts = [nodes.Text(cell)] if isinstance(cell, str) else table.children[cell].children[:]
        return [nodes.inline("", "", *parts, classes=list(classes))] if cell != "" else []

    def indexed(r: int, in_english: bool) -> list[nodes.Node]:
        found = [
            links.to(to, term)
            for term, to in terms.get(r, {}).items()
            if term[0].isascii() == in_english
        ]
        return [nodes.inline("", "", *found, classes=["shuma-terms"])] if found else []

    table["depths"] = {}
    for r, row in enumerate(table["rows"]):
        cells: list[str | int] = [*row, "", "", "", ""]
        sign, number, zh, en, note_zh, note_en, *rest = cells
        full, table["depths"][r] = placed.get(r) or ("", 0)
        marked = [c for c in (sign, number) if isinstance(c, int) or not full]
        link = nodes.reference("", full, refid=table["anchors"].get((r, -1), ""))
        table["rows"][r] = [
            table.add_cell(link, *(part for c in marked for part in content(c, "shuma-printed"))),
            table.add_cell(*content(zh), *content(note_zh, "shuma-scope"), *indexed(r, False)),
            table.add_cell(
                *content(en, "language-en"),
                *content(note_en, "shuma-scope", "language-en"),
                *(part for c in rest for part in content(c, "shuma-scope")),
                *indexed(r, True),
            ),
        ]
    table["head"] = [""] * 3
