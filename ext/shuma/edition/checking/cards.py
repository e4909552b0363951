"""Each book's specimen cards as a table."""

from collections.abc import Iterator

from shuma.edition.checking.tables import source_of
from shuma.edition.records import Page
from shuma.tables import Column, Row, Table, Value

_COLUMNS = (
    *map(Column, ("card", "caption", "english")),
    *(Column(key, "words") for key in ("lines", "margins", "right")),
    Column("indents", "ints"),
)


def card_tables(pages: list[Page], witness_dir: str, made_by: str) -> Iterator[Table]:
    """``BOOK/cards``, with a row for each card and in it a list item for each line."""
    for book in dict.fromkeys(page.book for page in pages if page.cards and page.book):
        own, rows = [page for page in pages if page.book == book and page.cards], []
        for page in own:
            for card in page.cards:
                values: dict[str, Value] = {
                    "card": card.name,
                    "caption": card.caption or None,
                    "english": card.english or None,
                    "lines": [line.text for line in card.lines],
                    "margins": [line.margin for line in card.lines],
                    "right": [line.right for line in card.lines],
                    "indents": [line.indent for line in card.lines],
                }
                link = f"{page.docname}#{card.anchor}"
                rows.append(Row(f"{book}/cards", values, link, card.witness_line, card.marks))
        source = source_of(book, own, witness_dir, made_by)
        yield Table(f"{book}/cards", "Specimen cards", _COLUMNS, tuple(rows), source)
