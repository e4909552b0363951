"""A character's shape, its parts, and what is left without its side or head."""

import unicodedata

from shuma.han import store
from shuma.han.facts import NOTHING
from shuma.han.generate import counts
from shuma.han.generate.classes import classify, interlaced
from shuma.han.generate.orders import UNKNOWN, Orders
from shuma.han.generate.shapes import Shape, parse, written_inside_first
from shuma.han.generate.sources import Sources
from shuma.han.script import is_han

# Descriptions name some parts by radical and stroke symbols, which are not Han characters.
_AS_HAN = dict(
    zip(
        "⺼⺝⺈⺊⺌⺍⺀⺗⺶⻌⻍⺆⺄⺳⺕㇒㇆㇗㇏㇇",
        "月月𠂊卜小𭕄冫㣺羊辶辶冂乙㓁彐丿𠃌𠃊乀乛",
        strict=True,
    )
)
_SINGLE = {"shape": "single", "layout": NOTHING, "components": NOTHING, "remainder": NOTHING}


def _in_writing_order(shape: Shape) -> tuple[Shape, ...]:
    return shape.parts[::-1] if written_inside_first(shape) else shape.parts


class Structures:
    """Divide characters by their first description, which is Taiwan's form where there is one."""

    def __init__(self, sources: Sources, orders: Orders) -> None:
        self._sources = sources
        self._orders = orders
        self._single = {c for _, characters in store.rows("single.tsv") for c in characters}
        self._encoded: dict[Shape, str] = {}
        for character in sorted(sources.ids, key=lambda c: (not "一" <= c <= "鿿", c)):
            exact = "？" not in sources.ids[character][0]
            if exact and is_han(character) and unicodedata.is_normalized("NFC", character):
                self._encoded.setdefault(self._described(character), character)

    def cells(self, character: str) -> dict[str, str]:
        """Return the four facts, or none if the character has no description."""
        shape = self._best_named(character)
        if character in self._single or (character in self._sources.ids and interlaced(shape)):
            return _SINGLE
        if not shape.parts:
            return {}
        return {
            "shape": classify(shape),
            "layout": shape.head,
            "components": "".join(self._name(part) for part in _in_writing_order(shape)),
            "remainder": NOTHING if shape.head == "⿻" else self._remainder(shape),
        }

    def with_remainders(self, characters: set[str]) -> set[str]:
        """Add the characters that are needed as remainders, and theirs in turn."""
        found, new = set(characters), characters
        while new:
            new = {self.cells(c).get("remainder", "") for c in new} - found - {"", NOTHING}
            found |= new
        return found

    def _described(self, character: str) -> Shape:
        return parse(self._sources.ids.get(character, [character])[0])

    def _best_named(self, character: str) -> Shape:
        """Of the descriptions that make the same cut as the first, take the best encoded."""
        first = self._described(character)
        alike = [
            shape
            for shape in map(parse, self._sources.ids.get(character, []))
            if (shape.head, shape.parts[:1]) == (first.head, first.parts[:1])
        ]
        return min(
            alike,
            key=lambda shape: sum(not self._has_strokes(self._name(p)) for p in shape.parts),
            default=first,
        )

    def _name(self, part: Shape) -> str:
        name = self._encoded.get(part, "") if part.parts else _AS_HAN.get(part.head, part.head)
        return name if is_han(name) else UNKNOWN

    def _remainder(self, shape: Shape) -> str:
        rest = shape.parts[1:]
        if len(rest) == 2:  # the last two of three parts may make a character
            joined = self._name(Shape("⿰" if shape.head == "⿲" else "⿱", rest))
            if self._has_strokes(joined):
                return joined
        return self._beginning(rest[0])

    def _beginning(self, part: Shape) -> str:
        """Return the largest character with stroke data that a part starts with, if any."""
        name = self._name(part)
        if self._has_strokes(name):
            return name
        shape = part if part.parts else self._described(part.head)
        return self._beginning(_in_writing_order(shape)[0]) if shape.parts else ""

    def _has_strokes(self, name: str) -> bool:
        """Say whether a character's first two strokes are known, or its only one."""
        if name not in self._sources.unihan["kTotalStrokes"]:
            return False
        count = counts.modern_count(self._sources, name)
        known = min(len(self._orders.modern(name)), len(self._orders.period(name, count)))
        return known >= min(2, count)
