"""Decimal digits from characters, and lengthening a number until it is free."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from shuma.errors import ShumaError
from shuma.han import Characters, Stroke, stroke_sign
from shuma.schemes.base import Scheme
from shuma.schemes.holdings import Holdings
from shuma.schemes.model import Book, Steps
from shuma.schemes.text import decimal_serial
from shuma.tables import Row

_ORDINALS = ("first", "second", "third")


class Digit(NamedTuple):
    """A digit, why it was chosen, and the row that gives it."""

    digit: str
    reason: str
    row: Row


def stem_of(number: str) -> str:
    """The part of a number that stands for the author.

    >>> stem_of("2.33-7"), stem_of("D52P-2")
    ('2.33', 'D52')
    """
    found = re.match(r"[A-Z]?\d+(?:\.\d+)?", number)
    return found[0] if found else number


def decimal_prefix(stem: str) -> str:
    """A stem, ready to take more decimals."""
    return stem if "." in stem else f"{stem}."


def stem_taken(held: Holdings) -> Callable[[str], bool]:
    """A test of whether an author in the class has a stem."""
    return lambda stem: bool(held.under("stem", stem))


def stem_holder(held: Holdings, stem: str) -> Book | None:
    """The first book with a stem, if it is known."""
    entry = held.first("stem", stem)
    return entry.book if entry else None


def lengthen(
    prefix: str,
    digits: Iterable[Digit],
    rules: tuple[str, str],
    held: Holdings,
    taken: Callable[[str], bool],
    steps: Steps,
) -> str:
    """Add digits one at a time until the number is free.

    ``rules`` are the labels for the first digit and for later ones. If the digits run out,
    a serial number follows, which is the edition's addition.
    """
    number, rule = prefix, rules[0]
    for digit, reason, row in digits:
        number += digit
        verdict = ", which is in use" if taken(number) else ""
        rivals = [stem_holder(held, number) or held.holder(number)] if verdict else []
        steps.add(f"{reason}: add {digit}, making {number}{verdict}.", rule, row, rivals=rivals)
        if not verdict:
            return number
        rule = rules[1]
    number = held.next_free(lambda count: number + decimal_serial(count), taken)
    steps.add(f"Nothing is left to tell them apart, so the edition adds a serial digit: {number}.")
    return number


def written_order(characters: Characters, ch: str, steps: Steps) -> tuple[Stroke, ...]:
    """A character's strokes as Du orders them.

    His table begins 礻 with a dot and 門 with the turning stroke, unlike the character data.
    """
    order = steps.use(characters.order(ch))
    starts = "".join(stroke.start for stroke in order)
    if starts.startswith("一一丿丨丶") and order[5:] and characters.radical(ch).value == "示":
        steps.add(f"Du's table begins the 礻 of {ch} with a dot.", "du1925-surname-table")
        return order[4], Stroke("橫撇", "一", True), *order[3:]
    if starts.startswith("丨一一一丨一一一") and characters.radical(ch).value == "門":
        steps.add(f"Du's table begins the 門 of {ch} with the turn.", "du1925-surname-table")
        return order[1], order[0], *order[2:]
    return order


class Digits:
    """The two small tables that turn characters into digits."""

    def __init__(self, scheme: Scheme) -> None:
        self._scheme = scheme

    def by_count(self, text: str, steps: Steps) -> Iterator[Digit]:
        """A digit for each character, by its stroke count (rule 6)."""
        for ch in text:
            count = steps.use(self._scheme.characters.strokes(ch))
            row = self._scheme.table("du1925/stroke-bands").covering("strokes", count)
            yield Digit(row["digit"], f"{ch} has {strokes(count)}", row)

    def by_form(self, ch: str, steps: Steps, limit: int = 3) -> Iterator[Digit]:
        """A digit for each of a character's first strokes, by how it begins (rule 5)."""
        table = self._scheme.table("du1925/stroke-forms")
        rows = {stroke_sign(row["stroke"] or ""): row for row in table}
        order = written_order(self._scheme.characters, ch, steps)
        for ordinal, stroke in zip(_ORDINALS[:limit], order, strict=False):
            if stroke.start not in rows:
                raise ShumaError(f"table {table.id} has no row for the stroke {stroke.start}")
            row = rows[stroke.start]
            verb = "begins" if stroke.turns else "is"
            yield Digit(row["digit"], f"The {ordinal} stroke of {ch} {verb} {stroke.start}", row)


def strokes(count: int) -> str:
    """A stroke count in words."""
    return "1 stroke" if count == 1 else f"{count} strokes"


def band_text(row: Row) -> str:
    """A row's range of stroke counts in words."""
    low, high = row["strokes"]
    return f"{low}–{high} strokes" if high else f"{low} strokes or more"
