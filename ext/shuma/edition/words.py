"""Looking for words in a book's text. A build looks for thousands, so none gets a pattern."""

import re
from collections.abc import Iterator

_SPACES = re.compile(r"\s*")
_AFTER_NUMBER = re.compile(r"(?<=[0-9])|(?<=[0-9]\.)")
_DIGITS = frozenset("0123456789")


def find_words(
    words: str, text: str, start: int = 0, end: int | None = None, *, spaces_count: bool = False
) -> list[range]:
    """Where words stand in a text, but not inside a longer number. By default spaces are ignored.

    >>> find_words("148", "1 48, 1480, 2.148, 148.5")
    [range(0, 4), range(19, 22)]
    """
    pieces = words.split() if spaces_count else [*"".join(words.split())]
    found: list[range] = []
    if not pieces:
        return found
    end = len(text) if end is None else min(end, len(text))
    for at in _places(pieces[0], text, start, end):
        if found and at < found[-1].stop:
            continue
        stop = _end_of(pieces, text, at, end, spaces_count)
        if stop is not None and not _is_in_number(text, at, stop, end):
            found.append(range(at, stop))
    return found


def _places(piece: str, text: str, start: int, end: int) -> Iterator[int]:
    while (start := text.find(piece, start, end)) >= 0:
        yield start
        start += 1


def _end_of(pieces: list[str], text: str, at: int, end: int, spaces_count: bool) -> int | None:
    """Where the pieces end, if the rest of them follow the first, which is ``at``."""
    at += len(pieces[0])
    for piece in pieces[1:]:
        spaces = _SPACES.match(text, at, end)
        assert spaces  # It matches nothing too.
        if not text.startswith(piece, spaces.end(), end) or (spaces_count and not spaces[0]):
            return None
        at = spaces.end() + len(piece)
    return at


def _is_in_number(text: str, start: int, stop: int, end: int) -> bool:
    """Whether a number runs on before ``start``, or after ``stop``."""
    runs_back = text[start] in _DIGITS and _AFTER_NUMBER.match(text, start)
    runs_on = text[stop - 1] in _DIGITS and stop < end and text[stop] in _DIGITS
    return bool(runs_back or runs_on)
