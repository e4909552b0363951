"""The proof that a place which a mark cites has, in the witness, what the mark says it has."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path

from shuma.core.scheme import Scheme
from shuma.edition.checking.crashes import CRASHES, explain
from shuma.edition.records import Page, Problem, ProblemKind
from shuma.edition.witness import plain_line, read_witness
from shuma.edition.words import find_words
from shuma.errors import ShumaError
from shuma.tables import Citation, Mark


def check_evidence(
    pages: list[Page], witnesses: Path, find_scheme: Callable[[str], Scheme]
) -> Iterator[Problem]:
    """Marks whose citations the witnesses do not bear out."""
    evidence = _Evidence(pages, witnesses, find_scheme)
    for page in pages:
        for placed in page.marks:
            try:
                evidence.confirm(placed.mark, page.book)
            except CRASHES as error:
                yield page.problem(placed.line, ProblemKind.EVIDENCE, explain(error))


class _Evidence:
    def __init__(
        self, pages: list[Page], witnesses: Path, find_scheme: Callable[[str], Scheme]
    ) -> None:
        self._find_scheme = find_scheme
        self._spaced = {page.book for page in pages if page.spaces_count}
        self._witness = cache(lambda book: read_witness(witnesses / f"{book}.txt"))
        self._rejected: defaultdict[tuple[str, int | None], list[str]] = defaultdict(list)
        """On each witness line, the readings that the edition replaces or sets apart."""
        for page in pages:
            for mark, _, line, _ in page.marks:
                if mark.reading != mark.witness:
                    self._rejected[page.book, line].append(mark.witness)

    def confirm(self, mark: Mark, book: str) -> None:
        """Each cited line must have its quotation, and a parallel must have the new reading."""
        is_new = mark.reading not in ("", mark.witness)
        is_parallel = mark.evidence == "parallel" and is_new
        for place in mark.cites:
            if not (place.quote or is_new):
                raise ShumaError(f'the mark has no new reading, so quote: at {place.line} "WORDS"')
            self._look_up(place, place.quote or mark.reading, must_stand=is_parallel)
        quotes = [place.quote or mark.reading for place in mark.cites]
        if quotes and is_parallel and not self._give(quotes, mark.reading, book):
            raise ShumaError(f"the parallels that it cites do not have the reading {mark.reading}")

    def _look_up(self, place: Citation, words: str, must_stand: bool) -> None:
        witness, name = self._witness(place.book), f"{place.book}.txt:{place.line}"
        if place.line > len(witness):
            raise ShumaError(f"the mark cites {name}, but the witness ends at line {len(witness)}")
        find = partial(find_words, words, spaces_count=place.book in self._spaced)
        count = len(find(plain_line(witness[place.line - 1])))
        if not count:
            raise ShumaError(
                f"the mark cites {name}, but the witness does not have 「{words}」 there"
            )
        rejected = sum(len(find(old)) for old in self._rejected[place.book, place.line])
        if must_stand and rejected >= count:
            raise ShumaError(
                f"the mark cites 「{words}」 at {name}, which the edition rejects there"
            )

    def _give(self, quotes: list[str], reading: str, book: str) -> bool:
        """Whether one quotation has the reading, or several in a row spell it out."""
        runs = ["".join(quotes[i:j]) for j in range(len(quotes) + 1) for i in range(j)]
        if book in self._spaced:
            texts = *runs, " ".join(quotes)
            return any(find_words(reading, text, spaces_count=True) for text in texts)
        if any(find_words(reading, text) for text in runs):
            return True
        try:
            fold = self._find_scheme(book).comparable  # It knows the book's signs: 卅 is ++.
        except ShumaError:
            return False
        return any(find_words(fold(reading), fold(text)) for text in runs)
