"""Look a character up: the user's facts, then overrides, then the data, then a variant."""

import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, Self, TypeVar

from shuma.han import store
from shuma.han.errors import CharacterError, MissingFactError, describe
from shuma.han.facts import NOTHING, Fact
from shuma.han.script import is_han, require_han
from shuma.han.strokes import BY_LETTER, BY_SIGN, Stroke
from shuma.han.supplied import read_supplied
from shuma.language import _, current_language

T = TypeVar("T")
_ORDER_SLACK = 2  # an order that lacks more strokes than this gives only the first few
_BY_NAME = {stroke.name: stroke for stroke in BY_LETTER.values()}


def _parts_at(character: str, at: int) -> list[str]:
    """A character, its first (0) or last (-1) part, that part's own, and so on."""
    parts: list[str] = []
    while is_han(character) and character not in parts:
        parts.append(character)
        character = store.record(character).get("components", NOTHING)[at]
    return parts


def _parse_order(cell: str) -> tuple[Stroke, ...]:
    return tuple(BY_LETTER.get(mark) or BY_SIGN[mark] for mark in cell)


class Characters:
    """The character data, with any facts that the user supplies laid over it.

    With ``overrides=False`` the override table is ignored, so that the data can be measured alone.

    >>> Characters({"龍": {"strokes": "17"}}).strokes("龍").origin
    'supplied'
    """

    def __init__(
        self, supplied: Mapping[str, Mapping[str, str]] | None = None, overrides: bool = True
    ) -> None:
        self._use_overrides = overrides
        self._supplied = {
            character: read_supplied(character, facts)
            for character, facts in (supplied or {}).items()
        }
        self._known: dict[tuple[str, str, str], Fact[Any]] = {}
        """What has been looked up, by character, fact and the language of its note."""

    @classmethod
    def from_text(cls, items: Iterable[str]) -> Self:
        """Make one with facts that are written as ``𠮷 strokes=6 corners=4060``."""
        supplied: dict[str, dict[str, str]] = {}
        for text in items:
            character, *pairs = text.split() or [""]
            if not pairs or not all("=" in pair for pair in pairs):
                raise CharacterError(
                    _("{text!r} is not a character and facts, as '𠮷 strokes=6'", text=text)
                )
            supplied.setdefault(character, {}).update(pair.partition("=")[::2] for pair in pairs)
        return cls(supplied)

    def strokes(self, character: str) -> Fact[int]:
        """Return the period stroke count. A simplified character is counted as written."""
        return self._fact(character, "strokes", int)

    def radical(self, character: str) -> Fact[str]:
        """Return the Kangxi radical in its full form: 水 for 江."""
        return self._fact(character, "radical", str)

    def order(self, character: str) -> Fact[tuple[Stroke, ...]]:
        """Return the strokes in writing order: at least the first, and nearly always all."""
        return self._fact(character, "order", _parse_order)

    def shape(self, character: str) -> Fact[str]:
        """Return Du's class of 1954: single, left-right, top-bottom or mixed."""
        return self._fact(character, "shape", str)

    def layout(self, character: str) -> Fact[str]:
        """Return the operator that joins the parts: ⿱ for 蔚, and "" for a single body."""
        return self._division(character, "layout", str)

    def components(self, character: str) -> Fact[tuple[str, ...]]:
        """Return the top-level parts in writing order, "?" for one that is not encoded."""
        return self._division(character, "components", tuple)

    def remainder(self, character: str) -> Fact[str]:
        """Return what is left without the left, top or enclosing part: 尉 for 蔚, "" for 王.

        Where no one character stands for all that is left, this is the part that begins it.
        """
        return self._division(character, "remainder", str)

    def corners(self, character: str) -> Fact[str]:
        """Return Wang's four corners and the fifth; four digits where no fifth is known.

        Where Unihan has several codes and no override chooses, this is its first full one.

        >>> Characters().corners("王").value
        '10104'
        """
        return self._fact(character, "corners", lambda cell: max(cell.split(), key=len))

    def taiwan_corners(self, character: str) -> Fact[str]:
        """Return the corners of the form that libraries in Taiwan code."""
        known = self.corners(character)
        if known.origin == "supplied":
            return known
        if listed := store.taiwan().get(known.character):
            note = _(
                "{character} is {code} in Taiwan: {reason}.",
                character=character,
                code=listed[0][:4],
                reason=_(listed[1]),
            )
            return Fact(character, listed[0], "override", note, "sense")
        if known.evidence == "parallel":
            plain = Characters(overrides=False)
            if known.value not in plain.all_corners(character):
                return plain.corners(character)
        return known

    def other_taiwan_corners(self, character: str) -> tuple[str, ...]:
        """Return any other code in use in Taiwan. A code that the user supplies stands alone."""
        other = store.other_corners().get(character)
        return (other,) if other and self.corners(character).origin != "supplied" else ()

    def taiwan_ends(self, character: str) -> Fact[tuple[Stroke, Stroke]]:
        """Return the first and last strokes as Taiwan writes them today.

        >>> [stroke.name for stroke in Characters().taiwan_ends("祺").value]
        ['點', '點']
        """
        order = self.order(character)
        strokes = self._as_written(character, "strokes")
        slack = _ORDER_SLACK if order.value[1:] else 0
        if strokes and int(strokes.value) - len(order.value) > slack:
            raise CharacterError(
                _(
                    "the last stroke of {character} is not known; supply its whole order",
                    character=describe(character),
                )
            )
        ends, reasons = [order.value[0], order.value[-1]], []
        for at, end in ((0, "first"), (-1, "last")) if order.origin != "supplied" else ():
            parts = _parts_at(unicodedata.normalize("NFC", character), at)
            for part, place in [(parts[0], f"{end}, alone"), *((part, end) for part in parts)]:
                if found := store.ends().get((part, place, ends[at].name)):
                    ends[at] = _BY_NAME[found[0]]
                    reasons.append(_(found[1]))
        if not reasons:
            return Fact(character, (ends[0], ends[1]), order.origin, order.note, order.evidence)
        note = _(
            "{character} takes its form in Taiwan: {reasons}.",
            character=character,
            reasons="; ".join(reasons),
        )
        return Fact(character, (ends[0], ends[1]), "override", note, "sense")

    def all_corners(self, character: str) -> tuple[str, ...]:
        """Return Unihan's codes in its own order, then the period code if Unihan lacks it.

        A code that the user supplies stands alone.
        """
        period = self.corners(character)
        if period.origin == "supplied":
            return (period.value,)
        plain = Characters(overrides=False)
        found = plain._as_written(character, "corners") or plain._from_variant(character, "corners")
        return tuple(dict.fromkeys([*(found.value.split() if found else ()), period.value]))

    def horizontals(self, character: str) -> Fact[int]:
        """Return the count of Wang's first kind of stroke, which parts characters of one code."""
        require_han(character)
        if given := self._as_written(character, "horizontals"):
            return Fact(character, int(given.value), given.origin, given.note, given.evidence)
        order = self.order(character)
        strokes = self._as_written(character, "strokes")
        if strokes and int(strokes.value) - len(order.value) > _ORDER_SLACK:
            raise MissingFactError(character, "horizontals")
        count = sum(stroke.horizontals for stroke in order.value)
        return Fact(character, count, order.origin, order.note, order.evidence)

    def wade_giles(self, character: str, surname: bool = False) -> Fact[str]:
        """Return the Wade-Giles reading, in lower case and without its tone."""
        require_han(character)
        reading = store.surname_readings().get(unicodedata.normalize("NFC", character))
        if surname and reading and "wade" not in self._supplied.get(character, {}):
            if reading == store.record(character).get("wade"):
                return Fact(character, reading)
            note = f"As a surname, {character} is read {reading}."
            return Fact(character, reading, "override", note, "sense")
        return self._fact(character, "wade", str)

    def traditional(self, character: str) -> tuple[str, ...]:
        """Return the other, traditional forms that a simplified character stands for."""
        return tuple(self._cell(character, "traditional"))

    def is_traditional(self, character: str) -> bool:
        """Say whether it is a period character in its own right (余), not only simplified (刘)."""
        return not self._cell(character, "simplified")

    def variants(self, character: str) -> tuple[str, ...]:
        """Return the other ways to write the same character. The relation is symmetric."""
        return tuple(self._cell(character, "variants"))

    @staticmethod
    def _cell(character: str, column: str) -> str:
        require_han(character)
        return store.record(character).get(column, "")

    def _fact(self, character: str, fact: str, parse: Callable[[str], T]) -> Fact[T]:
        require_han(character)
        key = character, fact, current_language()
        if key not in self._known:
            found = self._as_written(character, fact) or self._from_variant(character, fact)
            if not found:
                raise MissingFactError(character, fact)
            value = parse(found.value)
            self._known[key] = Fact(character, value, found.origin, found.note, found.evidence)
        return self._known[key]

    def _division(self, character: str, fact: str, parse: Callable[[str], T]) -> Fact[T]:
        """Look up a fact about the parts. A character that is ruled a single body has none."""
        require_han(character)
        if fact not in self._supplied.get(character, {}):
            shape = self._as_written(character, "shape")
            if shape and shape.value == "single":
                return Fact(character, parse(""), shape.origin, shape.note, shape.evidence)
        return self._fact(character, fact, lambda cell: parse("" if cell == NOTHING else cell))

    def _as_written(self, character: str, fact: str) -> Fact[str] | None:
        if value := self._supplied.get(character, {}).get(fact):
            note = _(
                "The user supplied {fact}={value} for {character}.",
                fact=fact,
                value=value,
                character=character,
            )
            return Fact(character, value, "supplied", note)
        if self._use_overrides and (override := store.overrides().get((character, fact))):
            value, evidence, reason = override
            return Fact(character, value, "override", _(reason), evidence)
        if value := store.record(character).get(fact):
            return Fact(character, value)
        return None

    def _from_variant(self, character: str, fact: str) -> Fact[str] | None:
        """Borrow from a compatibility ideograph's unified form, or from variants that agree."""
        unified = unicodedata.normalize("NFC", character)
        others = self.variants(character) if unified == character else (unified,)
        found = [known for other in others if (known := self._as_written(other, fact))]
        if len({known.value for known in found}) != 1:
            return None
        source = found[0]
        note = _(
            "{character} is read as its variant {variant}.",
            character=describe(character),
            variant=describe(source.character),
        )
        return replace(source, origin="variant", note=f"{note} {source.note}".rstrip())
