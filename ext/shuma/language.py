"""The language of messages.

A message is written in English, as a whole sentence with named placeholders, and is looked up in
a gettext catalogue under ``locale/``. Whatever is cached or made at import holds the English
message, marked with :func:`N_`, and is translated when it is used.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gettext import GNUTranslations

LOCALES = {"zh": "zh_TW"}
"""The folder of each language's catalogue."""
LANGUAGES = ("en", *LOCALES)
_language = ContextVar("language", default="en")
current_language = _language.get
"""Returns the language in use."""


def language_for(tag: str) -> str:
    """The language of messages on a page that has this language tag.

    >>> language_for("zh-Hant"), language_for("zh-TW"), language_for("zh-Hans"), language_for("fr")
    ('zh', 'zh', 'en', 'en')
    """
    return "zh" if re.fullmatch("zh(-(hant|tw|hk|mo)(-.+)?)?", tag, re.IGNORECASE) else "en"


@contextmanager
def using(language: str) -> Iterator[None]:
    """Write messages in this language, in this thread or task, until the block ends."""
    if language not in LANGUAGES:
        raise ValueError(f"unknown language {language!r}; the languages are {', '.join(LANGUAGES)}")
    token = _language.set(language)
    try:
        yield
    finally:
        _language.reset(token)


@cache
def translated(message: str, language: str) -> str:
    """A message in a language, with its placeholders. One that the catalogue lacks is unchanged."""
    return _catalogue(language).gettext(message) if message and language != "en" else message


@cache
def _catalogue(language: str) -> "GNUTranslations":
    from gettext import GNUTranslations

    path = files("shuma") / "locale" / LOCALES[language] / "LC_MESSAGES" / "shuma.mo"
    with path.open("rb") as file:
        return GNUTranslations(file)


def _(message: str, /, **values: object) -> str:
    """A message in the language in use, with its placeholders filled.

    >>> with using("zh"):
    ...     _("row {number}", number=3)
    '第 3 列'
    """
    text = translated(message, current_language())
    return text.format_map(values) if values else text


def N_(message: str) -> str:
    """Mark a message for the catalogue, and leave it in English."""
    return message


def listed(items: Iterable[str]) -> str:
    """Items with commas between them."""
    return _(", ").join(items)


def all_of(items: Iterable[str]) -> str:
    """Items with "and" between them."""
    return _(" and ").join(items)


def any_one(items: Iterable[str]) -> str:
    """Items with "or" between them."""
    return _(" or ").join(items)


_SYSTEM_ERRORS = (
    N_("No such file or directory"),
    N_("Permission denied"),
    N_("Is a directory"),
    N_("Not a directory"),
    N_("No space left on device"),
    N_("Read-only file system"),
    N_("File name too long"),
)


def cause_of(error: BaseException) -> str:
    """What an error of the system or of a parser says, in the language in use.

    A parser speaks only English, so in another language only the place that it names is kept.
    """
    if isinstance(error, OSError) and error.strerror:
        return _(error.strerror) if error.strerror in _SYSTEM_ERRORS else error.strerror
    text = str(error)
    if current_language() == "en" or not text.isascii():
        return text
    if found := re.search(r"line (\d+), column (\d+)", text):
        return _("it is malformed at line {line}, column {column}", line=found[1], column=found[2])
    return _("it is malformed or incomplete")
