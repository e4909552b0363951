"""Class numbers: their form, their shelf order, and the schedules that list them."""

import re
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from shuma.core.numbers import significant
from shuma.core.scheme import Scheme
from shuma.core.spellings import spellings
from shuma.errors import ShumaError
from shuma.han import Characters, is_han
from shuma.schemes.wang1928.signs import clean_signs
from shuma.tables import Row
from shuma.text import clean_text, latin_words

HISTORY = "9"
"""The digit of the form 歷史, with which every number of the second country table begins."""
BIBLIOGRAPHIES = "015"
"""The class whose division is the first country table."""
OTHERS = "=*"
"""What follows a number, in the column ``like``, that stands for all other countries."""
CAPTION_COLUMNS = "sign", "number", "zh", "en"
"""The columns of the schedules that say which class is which."""

_INDEX = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "abcdefghij")
_RAISED = str.maketrans("abcdefghij", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_NUMBER = re.compile(
    r"(\+\+|\+|±)?(\d{3})(?:\.([\da-j]+))?(?::(\d{1,3}(?:\.\d+)?))?(-[\d.]+)?", re.ASCII
)


class ClassNumber(NamedTuple):
    """A class number. In ``fraction`` the letters a–j stand for superscript digits."""

    sign: str
    whole: str
    fraction: str = ""
    related: str = ""
    through: str = ""

    def __str__(self) -> str:
        fraction = f".{self.fraction.translate(_RAISED)}" if self.fraction else ""
        related = f":{self.related}" if self.related else ""
        return self.sign + self.whole + fraction + related + self.through

    def shelf_key(self) -> tuple[Any, ...]:
        """``++`` goes before its tens, ``±`` before its whole number, ``+`` before itself."""
        plain = re.sub("[a-j]", "", self.fraction), self.fraction
        rank = self.sign != "++", self.whole[2], self.sign != "±"
        return self.whole[:2], *rank, *plain, self.sign != "+", not self.through, self.related


class Like(NamedTuple):
    """A note that the digits after one prefix are read as those after another, the model."""

    sign: str
    digits: str
    model_sign: str
    model: str
    row: Row


def raise_digits(text: str) -> str:
    """Digits as superscripts."""
    return text.translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def protect_index(text: str) -> str:
    """Superscripts, written ⁴ or ^4, as letters, which sort and match apart from digits."""
    return re.sub(r"\^(\d)", lambda found: raise_digits(found[1]), text).translate(_INDEX)


def parse_class(text: str) -> ClassNumber:
    """Read a class number, with its sign in any of the forms that people type.

    >>> str(parse_class("卅 113·1")), str(parse_class("+915.34^4"))
    ('++113.1', '+915.34⁴')
    """
    found = _NUMBER.fullmatch(clean_signs(protect_index(text)).replace(" ", ""))
    if not found:
        raise ShumaError(f"{text!r} is not one of Wang's class numbers, such as 330 or +330.952")
    return ClassNumber(*found.groups(""))


def from_digits(sign: str, digits: str) -> ClassNumber:
    """The class number with these significant digits."""
    return ClassNumber(sign, digits[:3].ljust(3, "0"), digits[3:])


def digits_in(number: ClassNumber) -> str:
    """A number's significant digits. A range counts as its start."""
    return significant(f"{number.whole}.{number.fraction}")


def names_of(row: Row) -> tuple[str, str]:
    """The Chinese and English names in a row of the schedules or of an auxiliary table."""
    chinese, english = ("zh", "en") if "zh" in row.values else ("name", "english")
    return row[chinese] or "", row[english] or ""


def caption(row: Row) -> str:
    """A row's name in both languages."""
    return " ".join(filter(None, names_of(row)))


@lru_cache(maxsize=64)
def _forms(typed: str, characters: Characters) -> list[set[str]]:
    return [
        {ch, *characters.traditional(ch), *spellings(ch, characters)} if is_han(ch) else {ch}
        for ch in typed
    ]


def same_words(typed: str, printed: str, scheme: Scheme) -> list[int]:
    """Where a Chinese term stands in a caption, in whatever script it is typed."""
    forms = _forms(typed, scheme.characters)
    if forms and forms[0].isdisjoint(printed):
        return []
    starts = range(len(printed) - len(typed) + 1)
    return [i for i in starts if all(printed[i + j] in each for j, each in enumerate(forms))]


@lru_cache(maxsize=4096)  # More than there are captions.
def _plain_english(text: str) -> str:
    return " ".join(latin_words(text))


def _english_rank(term: str, row: Row) -> int:
    words, text = _plain_english(term), _plain_english(row["en"] or "")
    if not words or f" {words}" not in f" {text}":
        return 0
    return 3 if words == text else 2 if f" {words} " in f" {text} " else 1


class Schedules:
    """The classes, by number and by caption."""

    def __init__(self, scheme: Scheme) -> None:
        self._scheme = scheme

    @cached_property
    def by_class(self) -> dict[str, Row]:
        """The rows by sign and number."""
        return {row["class"]: row for row in reversed(self._scheme.table("wang1928/classes").rows)}

    @cached_property
    def by_digits(self) -> dict[tuple[str, str], Row]:
        """The rows, but for ranges, by sign and significant digits."""
        rows = (row for row in self.by_class.values() if "-" not in row["class"])
        return {(row["sign"] or "", significant(row["class"])): row for row in rows}

    def ancestors(self, row: Row) -> list[Row]:
        """The classes above a row, the broadest first."""
        parent = self.by_class.get(row["parent"])
        return [*self.ancestors(parent), parent] if parent and parent is not row else []

    def search(self, term: str) -> list[Row]:
        """The classes whose caption has a term: whole captions first, then the broader classes."""
        term = clean_text(term)
        if not any(map(str.isalnum, term)):
            raise ShumaError(f"the term {term!r} is empty")
        rows = self._scheme.table("wang1928/classes").rows
        if any(map(is_han, term)):
            opening = _forms(term[0], self._scheme.characters)[0]
            likely = (row for row in rows if not opening.isdisjoint(row["zh"] or ""))
            ranks = {row: self._chinese_rank(term, row) for row in likely}
        else:
            ranks = {row: _english_rank(term, row) for row in rows}
        found = [row for row, rank in ranks.items() if rank]
        return sorted(found, key=lambda row: (-ranks[row], len(significant(row["class"]))))

    def rank(self, term: str, row: Row) -> int:
        """3 if a term is a row's caption, 2 if it is a phrase or word of it, 1 if a part."""
        return self._chinese_rank(term, row) if any(map(is_han, term)) else _english_rank(term, row)

    def _chinese_rank(self, term: str, row: Row) -> int:
        term, text = term.replace(" ", ""), (row["zh"] or "").replace(" ", "")
        if not same_words(term, text, self._scheme):
            return 0
        pieces = [text, *re.split("[;；:：,，(（]", text)]
        whole = [len(p) == len(term) and same_words(term, p, self._scheme) for p in pieces]
        return 3 if whole[0] else 2 if any(whole) else 1

    def only(self, term: str, under: str = "") -> Row:
        """The one class that a term names best, among those that begin with ``under``."""
        found = [row for row in self.search(term) if row["class"].startswith(clean_signs(under))]
        if not found:
            raise ShumaError(f"no class has the caption {term!r}")
        rank = self.rank(clean_text(term), found[0])
        best = [row for row in found if self.rank(clean_text(term), row) == rank]
        if best[1:]:
            offer = ", ".join(f"{row['class']} {row['zh']}" for row in best[:6])
            raise ShumaError(
                f"{term!r} could be {offer}{'…' if len(best) > 6 else ''}; give its number"
            )
        return best[0]

    @cached_property
    def likes(self) -> list[Like]:
        """The "divide like" notes, the longest prefix first."""
        likes = []
        for row in self._scheme.table("wang1928/classes"):
            for item in row["like"] or ():
                if "@" in item or item.endswith(OTHERS):
                    continue
                found = re.fullmatch(r"([+±]*)(\d+)=([+±]*)(\d*)", item)
                if not found:
                    raise ShumaError(f"{row['class']} has the note {item!r}, not DIGITS=DIGITS")
                likes.append(Like(found[1], found[2], found[3], found[4], row))
        return sorted(likes, key=lambda like: -len(like.digits))

    @cached_property
    def _likes_by_digits(self) -> dict[tuple[str, str], list[Like]]:
        found: dict[tuple[str, str], list[Like]] = {}
        for like in self.likes:
            found.setdefault((like.sign, like.digits), []).append(like)
        return found

    def likes_opening(self, sign: str, digits: str, shortest: int) -> Iterator[Like]:
        """The notes on ``shortest`` or more of the first of these digits, the longest first."""
        for length in range(len(digits), shortest - 1, -1):
            yield from self._likes_by_digits.get((sign, digits[:length]), ())

    @cached_property
    def others(self) -> dict[str, Row]:
        """The digits that a note keeps for all other countries, with the row of that note."""
        items = ((item, row) for row in self.by_class.values() for item in row["like"] or ())
        return {item.removesuffix(OTHERS): row for item, row in items if item.endswith(OTHERS)}

    def division(self, sign: str, digits: str, depth: int = 0) -> str | None:
        """Which country table a class is divided by: ``cultures``, ``countries`` or neither."""
        if digits == BIBLIOGRAPHIES:
            return "cultures"
        for like in self.likes:
            if like.sign == sign and like.digits.startswith(digits):
                if like.model == HISTORY + like.digits.removeprefix(digits):
                    return "countries"
                if like.digits == digits and depth < len(self.likes):
                    return self.division(like.model_sign, like.model, depth + 1)
        return None
