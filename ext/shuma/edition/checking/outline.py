"""A decimal classification's rows: their full numbers, parents and depths."""

import re

from shuma.errors import ShumaError
from shuma.schemes.text import clean_number, significant
from shuma.tables import Column, Value

_NUMBER = re.compile(r"(\d{3})?(?:\.(\d+))?(?:(?:-+|\.{2,})([\d.]+))?", re.ASCII)


class Outline:
    """Follows the rows in order. A row's parent comes from where it stands, not from its number.

    So the law ``under`` has something to find: a misread 251 among the 350s lies under 350.
    """

    COLUMNS = Column("class"), Column("parent")

    def __init__(self, keys: list[str]) -> None:
        if not {"sign", "number"} <= set(keys):
            raise ShumaError("an outline needs the columns sign and number")
        self._whole = ""
        self._above: list[tuple[str, str]] = []
        self._depths: dict[str | None, int] = {None: -1}

    def place(self, values: dict[str, Value]) -> tuple[dict[str, Value], int]:
        """A row's values with its full number, class and parent; and its depth."""
        printed = str(values["number"] or "")
        found = _NUMBER.fullmatch(clean_number(printed).replace(" ", ""))
        if not found or not (found[1] or (found[2] and self._whole)):
            raise ShumaError(f"{printed!r} is not a class number, such as 336, .4 or .4-.9")
        self._whole = found[1] or self._whole
        number = self._whole + (f".{found[2]}" if found[2] else "")
        number += f"-{found[3].lstrip('.')}" if found[3] else ""
        sign = str(values["sign"] or "")
        parent = self._parent(sign, number)
        self._depths[sign + number] = self._depths[parent] + 1
        if not found[3]:
            self._above.append((sign, number))
        placed = {"class": sign + number, "parent": parent, **values, "number": number}
        return placed, self._depths[sign + number]

    def _parent(self, sign: str, number: str) -> str | None:
        """The nearest class above that is broader. Signed classes stand among the unsigned."""
        digits = significant(number)
        for other_sign, other in reversed(self._above):
            broader = significant(other)
            is_sibling = "." in other and not digits.startswith(broader)
            if other_sign in (sign, "") and len(broader) < len(digits) and not is_sibling:
                return other_sign + other
        return None
