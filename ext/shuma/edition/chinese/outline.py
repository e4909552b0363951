"""A decimal classification's rows: their full numbers, parents and depths."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace

from shuma.core.numbers import significant
from shuma.core.scheme import Scheme
from shuma.edition.chinese.index_layout import terms_of_classes
from shuma.edition.chinese.like import Likes
from shuma.edition.chinese.outline_layout import lay_out_outline
from shuma.edition.hooks import TableForm
from shuma.edition.links import Links
from shuma.edition.nodes import data_table
from shuma.edition.report import Report
from shuma.errors import ShumaError
from shuma.tables import Column, Mark, Value
from shuma.text import clean_number

_DEPTHS = "full numbers and depths"
_LIKES = "divisions in words"
_SECTION = 2
"""The depth of a class such as 301. It is shown no higher, though its parent is 300."""
_NUMBER = re.compile(r"(\d{3})?(?:\.(\d+))?(?:(?:-+|\.{2,})([\d.]+))?", re.ASCII)


class Outline(TableForm):
    """Follows the rows in order. A row's parent comes from where it stands, not from its number.

    So the law ``under`` has something to find: a misread 251 among the 350s lies under 350.
    """

    columns = Column("class"), Column("parent")

    def __init__(self, keys: list[str], scheme: Callable[[], Scheme]) -> None:
        if not {"sign", "number"} <= set(keys):
            raise ShumaError("an outline needs the columns sign and number")
        self._whole = ""
        self._above: list[tuple[str, str]] = []
        self._seen: set[tuple[str, str]] = set()
        self._depths: dict[str | None, int] = {None: -1}
        self._likes = Likes()

    def place(
        self, values: dict[str, Value], marks: tuple[Mark, ...]
    ) -> tuple[dict[str, Value], tuple[Mark, ...]]:
        """A row's values with its full number, class and parent. Its exceptions go to the class."""
        printed = str(values["number"] or "")
        found = _NUMBER.fullmatch(clean_number(printed).replace(" ", ""))
        if not found or not (found[1] or (found[2] and self._whole)):
            raise ShumaError(f"{printed!r} is not a class number, such as 336, .4 or .4-.9")
        self._whole = found[1] or self._whole
        number = self._whole + (f".{found[2]}" if found[2] else "")
        number += f"-{found[3].lstrip('.')}" if found[3] else ""
        sign = str(values["sign"] or "")
        parent = self._parent(sign, number)
        least = min(len(significant(number)) - 1, _SECTION)
        self._depths[sign + number] = max(self._depths[parent] + 1, least)
        if not found[3]:
            self._above.append((sign, number))
            self._seen.add((sign, number))
        placed = {"class": sign + number, "parent": parent, **values, "number": number}
        return placed, tuple(replace(m, column="class") if m.laws else m for m in marks)

    def note(self, link: str, values: Mapping[str, Value], report: Report) -> None:
        number = str(values["class"])
        report.row_notes.setdefault(_DEPTHS, {})[link] = number, self._depths[number]
        self._likes.add(number, link, str(values.get("en") or ""))
        if isinstance(items := values.get("like"), tuple | list) and items:
            report.row_notes.setdefault(_LIKES, {})[link] = self._likes.sentences(number, items)

    @staticmethod
    def show(table: data_table, rows: Mapping[int, str], report: Report, links: Links) -> None:
        placed = {r: report.row_notes.get(_DEPTHS, {}).get(link) for r, link in rows.items()}
        terms = {r: terms_of_classes(report).get(link, {}) for r, link in rows.items()}
        likes = {r: report.row_notes.get(_LIKES, {}).get(link, []) for r, link in rows.items()}
        lay_out_outline(table, placed, terms, likes, links)

    def _parent(self, sign: str, number: str) -> str | None:
        """The nearest class above that is broader. Signed classes stand among the unsigned."""
        digits = significant(number)
        for other_sign, other in reversed(self._above):
            broader = significant(other)
            is_sibling = "." in other and not digits.startswith(broader)
            if other_sign in (sign, "") and len(broader) < len(digits) and not is_sibling:
                return (sign if (sign, other) in self._seen else other_sign) + other
        return None
