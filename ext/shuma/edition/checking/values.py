"""The types of table cells."""

import re
from collections.abc import Callable

from shuma.errors import ShumaError
from shuma.schemes.text import clean_number, clean_signs
from shuma.tables import Value


def _range(found: re.Match[str]) -> Value:
    low, dash, high = found.groups()
    return [int(low), int(high) if high else None if dash else int(low)]


TYPES: dict[str, tuple[str, str, Callable[[re.Match[str]], Value]]] = {
    "code": (r"\d+(?:\.\d+)?", "a code of digits", lambda found: found[0]),
    "int": (r"\d{1,18}", "a whole number", lambda found: int(found[0])),
    "ints": (
        r"\d{1,18}(?: ?, ?\d{1,18})*",
        "whole numbers, with commas between",
        lambda found: [int(number) for number in found[0].split(",")],
    ),
    "sign": (r"(?:\+\+?|±)", "one of the signs +, ++ and ±", lambda found: found[0]),
    "words": (r".*", "words", lambda found: re.findall(r"[^\s()]+", found[0])),
    "range": (r"(\d{1,18}) ?(?:(-) ?(\d{1,18})?)?", "a range, such as 5—8 or 16—", _range),
}


_FOLDS: dict[str, Callable[[str], str]] = {"words": str, "sign": clean_signs}


def parse_value(text: str, type_name: str) -> Value:
    """A cell's text as a value of its column's type.

    >>> parse_value("16—", "range"), parse_value("0040", "code")
    ([16, None], '0040')
    """
    if not text or type_name == "text":
        return text or None
    pattern, description, read = TYPES[type_name]
    found = re.fullmatch(pattern, _FOLDS.get(type_name, clean_number)(text), re.ASCII)
    if not found:
        raise ShumaError(f"{text!r} is not {description}")
    return read(found)
