"""Notices for a name that may deserve a special number, where only the cataloguer can say."""

import re
from functools import cache
from pathlib import Path

from shuma.core.model import Book, Step, Steps
from shuma.core.scheme import Scheme
from shuma.core.spellings import traditional_form
from shuma.schemes.du1954.lookup import wording
from shuma.schemes.du1954.names import Name, read_name
from shuma.schemes.du1954.special import TABLES
from shuma.tables import Row

_TABLE, _RULE = TABLES["special"]


@cache
def _spellings() -> dict[str, list[str]]:
    lines = Path(__file__).with_name("spellings.tsv").read_text(encoding="utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")][1:]
    return {name: spellings.split(", ") for name, spellings in rows}


@cache
def _words(name: str) -> frozenset[str]:
    return frozenset(read_name(name, personal=True).words)


class Hints:
    """Points to the special number that a book has not asked for."""

    def __init__(self, scheme: Scheme) -> None:
        self._scheme = scheme

    def add(self, book: Book, name: Name, steps: Steps) -> None:
        """Write down a notice, if the book's author looks like an entry of the table."""
        rows = self._scheme.table(_TABLE).rows
        if self._is_joint(book):
            text = (
                "If this is a joint work of the authors that the table names, give a special "
                f"number: {rows[0]['number']} for {wording(rows[0])}, or a subdivision of the "
                "first author's."
            )
            steps.append(Step(text, _RULE, (rows[0],), ("number",), notice=True))
        elif row := next((row for row in rows if self._resembles(book, name, row)), None):
            text = f"If the author is {wording(row)}, give the special number {row['number']}."
            steps.append(Step(text, _RULE, (row,), ("number",), notice=True))

    def _is_joint(self, book: Book) -> bool:
        """Whether two or more of the named authors stand together, in full or by one character."""
        statement = book.heading.statement if book.heading else book.author
        parts = re.split(r"\s*(?:[、，,;；&]| and | и |\s)\s*", statement)
        found = [
            row
            for row in self._scheme.table(_TABLE)
            if row["name"] in _spellings() and any(self._names(part, row) for part in parts)
        ]
        return len(found) > 1

    def _names(self, part: str, row: Row) -> bool:
        part = traditional_form(part, self._scheme.characters)
        others = row["name"][0], row["english"], *_spellings()[row["name"]]
        return part.startswith(row["name"]) or part in others

    def _resembles(self, book: Book, name: Name, row: Row) -> bool:
        if row["name"] in _spellings():
            others = row["english"], *_spellings()[row["name"]]
            return name.personal and any(_words(other).issubset(name.words) for other in others)
        if book.kind == "government" and row["english"].endswith(book.kind):
            return True
        if name.script != "han" or not book.author:
            return False
        # 党 is a surname in its own right, so it is not among the simplified characters.
        letters = traditional_form(name.letters, self._scheme.characters).replace("党", "黨")
        # A short name with 黨 in it is a person's.
        return row["name"] in letters and (not name.personal or len(letters) > 4)
