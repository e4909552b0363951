"""Comparing an index term with the captions of its class, and with those of rival classes."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from shuma.core.model import Finding
from shuma.schemes.wang1928.classes import Schedules, caption
from shuma.schemes.wang1928.index_words import phrases, pieces, shared, units
from shuma.tables import Row

_RIVAL_DIGITS = 4
"""The longest built number that can be a rival."""


class Meaning(NamedTuple):
    """A number that the schedules explain, the class that it is under, and its meaning."""

    number: str
    listed: Row
    captions: tuple[str, ...]
    """Its class's captions, and the names of whatever is added to the class."""
    own: frozenset[str]
    """The units of those, and of the class's notes."""
    units: frozenset[str]
    """The same, with those of the classes above."""


def _better(term: str, rival: Meaning, given: Meaning, *, exact: bool) -> bool:
    """Whether a rival's captions have something of a term that the given class lacks."""
    start = given.number.partition("-")[0]
    chinese, english, *added = rival.captions
    if not all(shared(term, units(each)) for each in (f"{chinese};{english}", *added)):
        return False
    if rival.number.startswith(start) and (not exact or "-" in given.number):
        return False  # An index may give the broader class.
    named = shared(term, units(";".join(rival.captions)))
    return not shared(term, given.own) or bool(named - shared(term, given.units))


class Captions:
    """The law ``caption``."""

    def __init__(self, schedules: Schedules, read: Callable[[str], Meaning | None]) -> None:
        self._schedules, self._read = schedules, read

    def _numbers(self) -> Iterator[str]:
        """The listed classes, and the short numbers that the "divide like" notes give."""
        yield from self._schedules.by_class
        endings: dict[tuple[str, str], list[str]] = {}
        for sign, digits in self._schedules.by_digits:
            for cut in range(1, len(digits) + 1):
                endings.setdefault((sign, digits[:cut]), []).append(digits[cut:])
        for like in self._schedules.likes:
            for ending in endings.get((like.model_sign, like.model), ()):
                built = (like.digits + ending).ljust(3, "0")
                if len(built) <= _RIVAL_DIGITS:
                    yield f"{like.sign}{built[:3]}.{built[3:]}".rstrip(".")

    @cached_property
    def _by_unit(self) -> dict[str, list[tuple[frozenset[str], Meaning]]]:
        """Each phrase of each caption, filed under one of its units."""
        found: dict[str, list[tuple[frozenset[str], Meaning]]] = {}
        for reading in filter(None, map(self._read, dict.fromkeys(self._numbers()))):
            named = {units(each) for text in reading.captions for each in (text, *phrases(text))}
            for phrase in filter(None, named):
                found.setdefault(min(phrase), []).append((phrase, reading))
        return found

    def _wording(self, rival: Meaning) -> frozenset[str]:
        """The units of a rival's captions and of its parent's. Broader classes prove nothing."""
        parents = self._schedules.ancestors(rival.listed)[-1:]
        return units(";".join((*rival.captions, *map(caption, parents))))

    def _rivals(self, term: str, given: Meaning) -> list[Meaning]:
        """The classes that a term names, and that account for all of it. The plainest first."""
        said, whole = units(term), pieces(term)
        found = [
            rival
            for unit in said
            for phrase, rival in self._by_unit.get(unit, ())
            if phrase <= said
            and shared(term, self._wording(rival)) == whole
            and _better(term, rival, given, exact=phrase == said)
        ]
        return sorted(found, key=lambda rival: (len(rival.own - said), rival.number))

    def bear_out(self, row: Row) -> bool:
        """Whether a term is in its class's own wording, and the classes above give the rest."""
        term, reading = row["term"], self._read(row["number"] or "")
        if not reading or not shared(term, reading.own):
            return False
        return shared(term, reading.units) == pieces(term)

    def compare(self, row: Row) -> Finding:
        """A term fails if its class does not account for it, and another class does."""
        term, reading = row["term"], self._read(row["number"] or "")
        if not reading:
            return Finding("not compared")
        if self.bear_out(row):
            return Finding("borne out")
        if rivals := self._rivals(term, reading):
            wrong = f"{term} fits {rivals[0].number} better than {reading.number}"
            return Finding("nearer another class", wrong)
        return Finding("partly borne out" if shared(term, reading.own) else "not compared")
