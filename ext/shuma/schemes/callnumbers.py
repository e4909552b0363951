"""Whole call numbers: reading them, explaining them and putting them in shelf order."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from shuma.errors import ShumaError
from shuma.schemes.base import Scheme
from shuma.schemes.model import Part
from shuma.schemes.registry import get_scheme
from shuma.schemes.text import natural_key


class CallNumber(NamedTuple):
    """A class, an author number, and what follows it, such as a volume."""

    class_number: str
    number: str
    rest: str = ""


def _readings(text: str) -> Iterator[tuple[str, str]]:
    class_number, *after = re.split(r"\s*/\s*|\s", text, maxsplit=1)
    if after:
        yield class_number, after[0]
    yield "", text


def split_call_number(text: str, scheme: Scheme) -> CallNumber:
    """Read ``CLASS NUMBER``, ``CLASS/NUMBER`` a number alone, or a class alone."""
    for class_number, after in _readings(scheme.tidy(text)):
        found = re.match(rf"(?:{scheme.pattern})(?!\S)", after, re.ASCII)
        if found:
            with suppress(ShumaError):
                if class_number:
                    scheme.class_key(class_number)
                return CallNumber(class_number, found[0], after[found.end() :].strip())
    with suppress(ShumaError):
        if " " not in scheme.tidy(text) and scheme.class_key(text):
            return CallNumber(scheme.tidy(text), "")
    raise ShumaError(f"{text!r} is not a call number of the scheme {scheme.id}")


def sort_key(call_number: str, scheme: str | Scheme) -> tuple[Any, ...]:
    """A key for the shelf order of call numbers."""
    scheme = get_scheme(scheme)
    class_number, number, rest = split_call_number(call_number, scheme)
    class_key = scheme.class_key(class_number) if class_number else ()
    return class_key, scheme.sort_key(number) if number else (), natural_key(rest)


def shelf_order(call_numbers: Iterable[str], scheme: str | Scheme) -> list[str]:
    """Call numbers in shelf order.

    >>> shelf_order(["150 D52", "150 21", "150 4.8", "090 148"], "du1925")
    ['090 148', '150 4.8', '150 21', '150 D52']
    """
    scheme = get_scheme(scheme)
    return sorted(call_numbers, key=lambda text: sort_key(text, scheme))


def decode(number: str, scheme: str | Scheme) -> list[Part]:
    """What each part of an author number, or of a whole call number, means.

    >>> decode("148-7", "du1925")[0].names
    ('杜',)
    """
    scheme = get_scheme(scheme)
    class_number, author, rest = split_call_number(number, scheme)
    before = scheme.decode_class(class_number) if class_number else []
    after = [Part(rest, "other", "No part of the author number.")] if rest else []
    return [*before, *(scheme.decode(author) if author else ()), *after]
