"""Finding a row of a small table by its number or by one of its words."""

import re

from shuma.errors import ShumaError
from shuma.tables import Row, Table


def figures(row: Row) -> str:
    """A row's number, without the sign that a mark is printed with."""
    return re.sub(r"\D", "", row["mark" if "mark" in row.values else "number"] or "")


def wording(row: Row) -> str:
    """What a row stands for, in the book's words and in English."""
    return f"{_chinese(row).rstrip('。')} ({row['english']})"


def heading_of(table: Table, number: str) -> Row | None:
    """The row of this number, or the row of which it is a subdivision."""
    rows = [row for row in table if figures(row) and number.startswith(figures(row))]
    return max(rows, key=lambda row: len(figures(row)), default=None)


def choose(table: Table, option: str, value: str, *, subdivide: bool) -> tuple[str, Row]:
    """The number that an option's value names, and its row."""
    if re.fullmatch("[0-9]+", value):
        row = heading_of(table, value)
        if row and (subdivide or figures(row) == value):
            return value, row
    else:
        for row in table:
            if _term(value) in _terms(row):
                return figures(row), row
    known = ", ".join(f"{figures(row)} {_chinese(row).rstrip('。')}" for row in table)
    raise ShumaError(f"{option} is {value!r}, not a number or a word of its table: {known}")


def _chinese(row: Row) -> str:
    return str(row["meaning" if "meaning" in row.values else "name"] or "")


def _term(text: str) -> str:
    return re.sub("^(?:the|and) ", "", text.casefold().strip(" .。"))


def _terms(row: Row) -> set[str]:
    cells = _chinese(row), row["english"] or ""
    words = [word for cell in cells for word in re.split("[，、。,;]| and ", cell)]
    return {_term(text) for text in (*cells, *words)} - {""}
