"""Checking the spelling of an index term against the words of the schedules."""

from collections.abc import Callable
from functools import cached_property

from shuma.core.model import Finding
from shuma.core.scheme import Scheme
from shuma.schemes.wang1928.classes import Schedules, same_words
from shuma.schemes.wang1928.index_captions import Meaning
from shuma.schemes.wang1928.index_words import ABBREVIATIONS, han_runs, phrases, units
from shuma.tables import Row
from shuma.text import han_only, latin_words

_WORDED = "zh", "en", "note_zh", "note_en"
_FEWEST_LETTERS, _FEWEST_CHARACTERS = 4, 3
"""Shorter words are too often one slip from another word."""


def one_slip(word: str, other: str) -> bool:
    """Whether one letter, changed, added, dropped or swapped with the next, parts two words.

    >>> one_slip("crinimal", "criminal"), one_slip("fool", "food"), one_slip("art", "art")
    (False, True, False)
    """
    pairs = enumerate(zip(word, other, strict=False))
    at = next((i for i, (a, b) in pairs if a != b), min(len(word), len(other)))
    a, b = word[at:], other[at:]
    swapped = a[1::-1] + a[2:]
    return a != b and (a[1:] in (b, b[1:]) or b == swapped or a == b[1:])


class Spelling:
    """The law ``spelling``."""

    def __init__(
        self, scheme: Scheme, schedules: Schedules, read: Callable[[str], Meaning | None]
    ) -> None:
        self._scheme, self._schedules, self._read = scheme, schedules, read

    @cached_property
    def _text(self) -> str:
        rows = self._schedules.by_class.values()
        return " ".join(row[key] or "" for row in rows for key in _WORDED)

    @cached_property
    def _chinese(self) -> str:
        return " ".join(dict.fromkeys(han_runs(self._text)))

    @cached_property
    def _vocabulary(self) -> frozenset[str]:
        words = {*_words(self._text), *ABBREVIATIONS}
        return frozenset(form for w in words for form in (w, f"{w}s", w.removesuffix("s")))

    def check(self, row: Row) -> Finding:
        """A word that the schedules lack fails if it is one slip from a word of its class."""
        term, reading = row["term"], self._read(row["number"] or "")
        captions = reading.captions if reading else ()
        if is_chinese := bool(han_only(term)):
            strange = [run for run in han_runs(term) if run not in self._chinese]
        else:
            strange = [word for word in _words(term) if word not in self._vocabulary]
        if not strange:
            return Finding("in the schedules' words")
        if is_chinese:
            known = [han_only(each) for text in captions for each in phrases(text)]
            slips = [
                (run, other)
                for run in strange
                for other in known
                if len(run) == len(other) >= _FEWEST_CHARACTERS
                and one_slip(run, other)
                and any(pair not in self._text for pair in units(run) - units(other))
                and not same_words(run, other, self._scheme)
            ]
        else:
            above = self._schedules.ancestors(reading.listed) if reading else []
            known = _words(" ".join((*captions, *(each["en"] or "" for each in above))))
            slips = [
                (word, other)
                for word in strange
                for other in known
                if len(word) >= _FEWEST_LETTERS and one_slip(word, other)
            ]
        if slips:
            word, other = slips[0]
            return Finding("spelt otherwise", f"{term} has {word} where the schedules have {other}")
        return Finding("not compared")


def _words(text: str) -> list[str]:
    return [word for word in latin_words(text.replace("-", " ")) if word.isascii()]
