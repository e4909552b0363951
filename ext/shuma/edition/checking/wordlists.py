"""Tables whose entries are marked in the prose."""

from collections import defaultdict
from collections.abc import Iterator

from shuma.edition.checking.tables import source_of
from shuma.edition.records import Page
from shuma.tables import Column, Row, Table


def word_tables(pages: list[Page], witness_dir: str, made_by: str) -> Iterator[Table]:
    """A table for each name that the role ``entry`` uses."""
    rows, homes = defaultdict(list), defaultdict(list)
    for page in pages:
        for name, word, means, anchor, line, marks in page.entries:
            table = f"{page.book}/{name}"
            values = {"word": word, "means": means or None}
            rows[table].append(Row(table, values, f"{page.docname}#{anchor}", line, marks))
            homes[table].append(page)
    for table, own in homes.items():
        title = f"{table.partition('/')[2].capitalize()} named in the text"
        yield Table(
            table,
            title,
            (Column("word"), Column("means")),
            tuple(rows[table]),
            source_of(table, own, witness_dir, made_by),
        )
