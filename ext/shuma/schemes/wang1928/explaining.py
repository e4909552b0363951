"""Reading a class number back into its subject, forms, country and period."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from shuma.core.model import Part, row_notices
from shuma.core.numbers import significant
from shuma.core.scheme import Scheme
from shuma.errors import ShumaError
from shuma.schemes.wang1928.auxiliary import CHINA, Auxiliary, is_country, sign_of
from shuma.schemes.wang1928.classes import (
    CAPTION_COLUMNS,
    HISTORY,
    ClassNumber,
    Schedules,
    caption,
    from_digits,
    parse_class,
)
from shuma.schemes.wang1928.listed import Listed
from shuma.schemes.wang1928.places import Places
from shuma.schemes.wang1928.request import Request
from shuma.tables import Row
from shuma.text import clean_number

CHINESE_GEOGRAPHY = "±915"
"""The class whose decimals are place numbers."""
_SIGNS = {
    "+": "Wang's addition for China or the East. It is shelved just before the same plain number.",
    "++": "One of a run of Wang's classes, shelved before all plain numbers of the same tens.",
    "±": "One of Wang's classes, shelved before all plain numbers with the same whole part.",
}


class Explanation(NamedTuple):
    """The parts of a class number, and the row of the schedules that gives its subject."""

    parts: list[Part]
    subject: Row


class _Piece(NamedTuple):
    """How many digits it takes, and what they mean."""

    length: int
    name: str
    meaning: str
    rule: str = ""
    signed: bool = False
    """Whether it is China, which accounts for the number's sign."""
    row: Row | None = None
    """The row of the schedules whose caption it gives."""
    asks: tuple[tuple[str, str], ...] = ()
    """The fields of a request that would add it, with their values."""


def _unknown(digits: str) -> _Piece:
    return _Piece(len(digits) or 1, "unknown", "No rule of the book explains this.")


def _doubt(reading: list[_Piece]) -> tuple[int, bool]:
    """The best reading explains every digit, and takes ``+…095`` for China, as the book does."""
    unknown = sum(piece.length for piece in reading if piece.name == "unknown")
    return unknown, not any(piece.signed for piece in reading)


class Explainer:
    """Tries each way to read a number, the longest listed class first."""

    def __init__(self, scheme: Scheme, schedules: Schedules, places: Places) -> None:
        self._scheme, self._schedules, self._places = scheme, schedules, places
        self._tables, self._marks = Auxiliary(scheme), Listed(schedules)

    @cached_property
    def _world_periods(self) -> list[tuple[str, Row]]:
        rows = self._scheme.table("wang1928/world-periods")
        return [(significant(clean_number(row["number"])), row) for row in rows]

    @cached_property
    def _other_countries(self) -> dict[str, Row]:
        """The countries but China, by their significant digits."""
        rows = self._scheme.table("wang1928/countries")
        return {significant(row["number"]): row for row in rows if not row["sign"]}

    def parts(self, text: str) -> list[Part]:
        """The parts of a class number. Digits that no rule explains are a part ``unknown``."""
        return self.explain(text).parts

    def explain(self, text: str) -> Explanation:
        """The parts of a class number, with the listed class that it is built on."""
        number = parse_class(text)
        digits = significant(f"{number.whole}.{number.fraction}")
        readings = list(self._readings(number.sign, digits))
        if not readings:
            raise ShumaError(f"the schedules have no class above {number}")
        pieces = min(readings, key=_doubt)
        parts = []
        if number.sign:
            parts.append(Part(number.sign, "sign", _SIGNS[number.sign], "wang1928-signs"))
        parts += _cut(str(ClassNumber("", number.whole, number.fraction)), pieces)
        if number.related:
            other = self.parts(number.related.ljust(3, "0"))
            meaning = f"In relation to {'; '.join(part.meaning for part in other)}"
            parts.append(Part(f":{number.related}", "relation", meaning, "wang1928-relation"))
        rivals = (each for each in readings if _doubt(each) == (0, True) != _doubt(pieces))
        if rival := next(rivals, None):
            meaning = "; ".join(piece.meaning for piece in rival)
            parts.append(Part("", "alternative", f"It can also be read: {meaning}."))
        subject = pieces[0].row
        assert subject  # Every reading begins with a listed class.
        return Explanation(parts, subject)

    def requests(self, text: str) -> list[Request]:
        """What to ask for to build a number: one request for each whole reading, the best first."""
        number = parse_class(text)
        digits = significant(f"{number.whole}.{number.fraction}")
        readings = sorted(self._readings(number.sign, digits), key=_doubt)
        related = number.related and number.related.ljust(3, "0")
        return [replace(_request(r), related=related) for r in readings if not _doubt(r)[0]]

    def _listed(self, sign: str, digits: str) -> Iterator[tuple[int, Row]]:
        """The classes that these digits begin with, the longest first."""
        for length in range(len(digits), 0, -1):
            for each in dict.fromkeys((sign, "") if sign == "+" or length < 2 else (sign,)):
                if row := self._schedules.by_digits.get((each, digits[:length])):
                    yield length, row

    def _readings(self, sign: str, digits: str) -> Iterator[list[_Piece]]:
        for length, row in self._listed(sign, digits):
            asks = (("subject", row["class"]),)
            head = _Piece(length, "subject", self._subject(row), row=row, asks=asks)
            spent = (row["sign"] or "") == sign
            if not spent and sign != "+":
                # No rule adds ++ or ±: only a listed class has them.
                yield [head, _unknown(digits[length:])]
                continue
            for rest in self._additions("" if spent else sign, digits, length, row):
                yield [head, *rest]

    def _subject(self, row: Row) -> str:
        above = self._schedules.ancestors(row)[-1:] if "." in row["class"] else []
        return "".join(f"{caption(each)} › " for each in above) + f"{row['class']} {caption(row)}"

    def _additions(self, sign: str, digits: str, at: int, row: Row) -> Iterator[list[_Piece]]:
        """Ways to read what follows a listed class. ``sign`` is one that still needs a reason."""
        rest = digits[at:]
        if rest and row["class"] == CHINESE_GEOGRAPHY:
            yield from self._place(rest)
        elif rest.startswith("0") or not rest:
            yield from self._forms(sign, rest)
        if rest and not sign:
            yield from self._narrower(digits, at, row)
        if rest.startswith("0") and not sign and CHINA in self._marks.homes(row):
            yield from self._dynasty(rest)
        elif rest.startswith("0") and not sign and row["sign"]:
            # The class's own sign hides China's, so this reading is no likelier than another.
            for pieces in self._forms("+", rest):
                yield [piece._replace(signed=False) for piece in pieces]
        yield from self._divisions(sign, digits, at, row)
        yield [_unknown(rest)]

    def _place(self, rest: str) -> Iterator[list[_Piece]]:
        """A place number. Only after a county's can more follow."""
        found = re.fullmatch(r"(\d\d[a-j]*\d\d|\d\d?[a-j]*)(|(?<=\d\d)0\d+)", rest)
        if found and not rest.startswith("00"):
            meaning, asks = self._places.meaning(found[1]), (("place", f".{found[1]}"),)
            place = _Piece(len(found[1]), "place", meaning, "wang1928-places", asks=asks)
            for more in (*self._forms("", found[2]), *self._dynasty(found[2])):
                yield [place, *more]

    def _dynasty(self, rest: str) -> Iterator[list[_Piece]]:
        """Forms and a dynasty, after a class that is Chinese already."""
        return (each for each in self._forms("+", rest) if each[-1].name == "period")

    def _narrower(self, digits: str, at: int, row: Row) -> Iterator[list[_Piece]]:
        """What follows a class with no 0: a period, a genre, or the digit for other countries."""
        rest, pieces = digits[at:], []
        if is_country(row) and not row["sign"]:
            zeros = "0" * (3 - at)
            for era in self._scheme.table("wang1928/periods"):
                if rest.startswith(zeros + era["number"]):
                    pieces.append(_asked(len(zeros) + 1, "period", era, "wang1928-periods"))
        if self._marks.is_history(row) and digits[at - 1] == HISTORY:
            for era in self._scheme.table("wang1928/dynasties"):
                if row["sign"] and HISTORY + rest == era["number"]:
                    pieces.append(_asked(len(rest), "period", era, "wang1928-periods"))
        for genre in self._tables.genres(row["sign"] or "", digits[:at]):
            if rest.startswith(genre["number"]):
                asks = (("genre", genre["number"]),)
                pieces.append(_Piece(1, "genre", caption(genre), asks=asks))
        if self._schedules.others.get(digits[: at + 1]) is row:
            asks = (("subject", str(from_digits("", digits[: at + 1]))),)
            pieces.append(_Piece(1, "country", "其他各國 Other countries", asks=asks))
        for piece in pieces:
            after = rest[piece.length :]
            yield from ([piece, *more] for more in self._forms("", after))

    def _divisions(self, sign: str, digits: str, at: int, row: Row) -> Iterator[list[_Piece]]:
        """Ways to read what follows a class by a "divide like" note."""
        if len(digits) <= at:
            return
        for like in self._schedules.likes_opening(row["sign"] or "", digits, at):
            model = like.model + digits[len(like.digits) :]
            free = len(like.model) - (len(like.digits) - at)
            said = f"{like.row['class']} is divided like other classes: "
            stem = like.digits[: max(at, len(like.digits) - 1)] if like.model[1:] else like.digits
            subject = "subject", str(from_digits(like.sign, stem))
            by_country = like.model.startswith(HISTORY) and not like.model_sign
            if by_country and free <= len(HISTORY) and sign in ("", "+"):
                for first, *more in self._history(sign, model):
                    length, asks = first.length + len(HISTORY) - free, (subject, *first.asks)
                    yield [
                        first._replace(length=length, meaning=said + first.meaning, asks=asks),
                        *more,
                    ]
            by = "by", str(from_digits(sign or like.model_sign, model))
            for first, *more in self._model(sign or like.model_sign, model, free):
                meaning = said + first.meaning
                yield [first._replace(meaning=meaning, asks=(subject, by)), *more]

    def _model(self, sign: str, model: str, free: int) -> Iterator[list[_Piece]]:
        """Read digits as those of the class that they are divided like, less ``free`` of them."""
        for pieces in self._readings(sign, significant(f"{model[:3]:0<3}.{model[3:]}")):
            skip, kept = free, []
            for piece in pieces:
                if piece.length > skip:
                    name = piece.name.replace("subject", "division")
                    kept.append(piece._replace(length=piece.length - skip, name=name, asks=()))
                skip = max(0, skip - piece.length)
            if kept:
                yield kept

    def _forms(self, sign: str, rest: str) -> Iterator[list[_Piece]]:
        """Forms, each after a 0; then perhaps a country or a period."""
        if not rest and not sign:
            yield []
        if len(rest) < 2 or rest[0] != "0":
            return
        for row in self._scheme.table("wang1928/forms"):
            if row["number"][-1] == rest[1]:
                form = _Piece(2, "form", caption(row), "wang1928-forms", asks=(("form", rest[1]),))
                if rest[1] == HISTORY and rest[2:]:
                    either = f"{form.meaning}, or only the 9 with which what follows begins"
                    for more in self._history(sign, rest[1:]):
                        yield [form._replace(meaning=either), *more]
                for more in self._forms(sign, rest[2:]):
                    yield [form, *more]

    def _history(self, sign: str, digits: str) -> Iterator[list[_Piece]]:
        """A country and a period. ``digits`` begins with a 9 that is counted elsewhere."""
        table = self._scheme.table
        if sign:
            for row in table("wang1928/countries"):
                china = significant(row["number"])
                if row["sign"] and digits.startswith(china):
                    rule = "wang1928-countries"
                    country = _asked(len(china) - 1, "country", row, rule)._replace(signed=True)
                    if digits == china:
                        yield [country]
                    for era in table("wang1928/dynasties"):
                        if digits == era["number"]:
                            yield [country, _asked(1, "period", era, "wang1928-periods")]
            return
        for significant_digits, row in self._world_periods:
            if digits == significant_digits:
                yield [_asked(len(digits) - 1, "period", row, "wang1928-periods")]
        for length, row in self._listed("", digits):
            row, whole = self._other_countries.get(digits[:length], row), max(length, 3)
            if is_country(row):
                country = _asked(length - 1, "country", row, "wang1928-countries")._replace(row=row)
                if length == len(digits):
                    yield [country]
                for era in table("wang1928/periods"):
                    if digits == digits[:length].ljust(whole, "0") + era["number"]:
                        period = _asked(1, "period", era, "wang1928-periods")
                        yield [country._replace(length=whole - 1), period]


def _asked(length: int, name: str, row: Row, rule: str) -> _Piece:
    """A country or a period."""
    value = sign_of(row) + clean_number(row["number"])
    return _Piece(length, name, caption(row), rule, asks=((name, value),))


def _request(reading: list[_Piece]) -> Request:
    asks = [ask for piece in reading for ask in piece.asks]
    forms = tuple(value for name, value in asks if name == "form")
    return Request(forms=forms, **{name: value for name, value in asks if name != "form"})


def _cut(text: str, pieces: list[_Piece]) -> Iterator[Part]:
    """Share a number's characters among its pieces. A 0 of the whole number stays on the left."""
    start = end = 0
    for i, piece in enumerate(pieces):
        end += piece.length
        stop = end
        while stop < 3 and text[stop] == "0":
            stop += 1
        stop = len(text) if i == len(pieces) - 1 else stop + (stop > 3)
        meaning = f"{piece.meaning.rstrip('.')}."
        notices = row_notices(piece.row, columns=CAPTION_COLUMNS) if piece.row else ()
        yield Part(text[start:stop], piece.name, meaning, piece.rule, notices=notices)
        start = stop
