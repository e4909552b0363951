"""Names and numbers as people type them."""

import re
import unicodedata
from typing import Any

from shuma.errors import ShumaError
from shuma.han import is_han

NO_AUTHOR = frozenset(
    {"佚名", "無名氏", "无名氏", "不著撰人", "闕名", "不詳", "不详", "anonymous", "anon."}
)
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_QUOTES = dict.fromkeys("‘’′", "'") | dict.fromkeys("“”″", '"')
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−", "-") | dict.fromkeys("·‧・。", ".") | _QUOTES)
_SIGNS = {"十": "+"} | dict.fromkeys("卄廿卅#†‡≠", "++") | dict.fromkeys("士土", "±")
_SIGN = re.compile(f"([{''.join(_SIGNS)}+±]) ?(?=[0-9.+]|$)")
_WORDS, _JOINERS = re.compile("[a-z]+"), re.compile("[\u0300-\u036f'’ʼ-]")
_DIGITS = re.compile("([0-9]+)")
_NOT_RAISED = re.compile("[^⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_UNSEEN = re.compile("[\u200b-\u200f\u2060\ufeff\ufe00-\ufe0f\U000e0100-\U000e01ef]")
_PLAIN_LETTERS = str.maketrans(
    {"æ": "ae", "œ": "oe", "ø": "o", "đ": "d", "ð": "d", "ł": "l", "þ": "th", "ı": "i"}
)


def clean_text(text: str) -> str:
    """Fold full-width forms and runs of spaces, and drop invisible characters.

    Superscript digits stay, since Wang's place numbers use them.
    """
    if text.isascii():
        return " ".join(text.split())
    folded = _NOT_RAISED.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
    return " ".join(_UNSEEN.sub("", folded).split())


def clean_number(text: str) -> str:
    """As :func:`clean_text`, with one kind each of dash, point and quotation mark.

    >>> clean_number("１４８—８９")
    '148-89'
    """
    return " ".join(text.split()) if text.isascii() else clean_text(text).translate(_DASHES)


def clean_signs(text: str) -> str:
    """As :func:`clean_number`, with Wang's three signs for the characters that look like them.

    >>> clean_signs("十 330·9 卅110 士327")
    '+330.9 ++110 ±327'
    """
    text = clean_number(text).replace("††", "†").replace("##", "#")
    text = _SIGN.sub(lambda found: _SIGNS.get(found[1], found[1]), text)
    return text.replace("+-", "±").replace("+/-", "±")


def han_only(text: str) -> str:
    """The Han characters of a text."""
    return "".join(filter(is_han, text))


def han_name(name: str) -> str:
    """A personal name in Han characters, without spaces and punctuation."""
    letters = "".join(ch for ch in name if unicodedata.category(ch)[0] not in "PZ")
    for ch in letters:
        if not is_han(ch):
            raise ShumaError(f"no data for {ch!r} (U+{ord(ch):04X}) in {name!r}: it is not Han")
    if not letters:
        raise ShumaError(f"the name {name!r} has no letters")
    return letters


def han_heading(name: str) -> str:
    """The Han characters of a body's name or a title, which must begin with one."""
    han_name(next(filter(str.isalnum, name), name))
    return han_only(name)


def author_identity(name: str, kind: str) -> tuple[str, str]:
    """What makes two headings one author: ``John Dewey`` is ``Dewey, John``."""
    if is_latin(name) and kind in ("person", "foreign"):
        return "person", " ".join(surname_first(name))
    return kind, "".join(filter(str.isalnum, name.casefold()))


def whole_number(text: str) -> int:
    """A small whole number that a user wrote."""
    if not re.fullmatch("[0-9]{1,9}", text):
        raise ShumaError(f"{text!r} is not a whole number")
    return int(text)


def nth(items: list[str], place: str) -> str:
    """The item at a place that an example names, counted from 1."""
    if not 0 < whole_number(place) <= len(items):
        raise ShumaError(f"n={place} is not a place among {len(items)}")
    return items[int(place) - 1]


def is_latin(text: str) -> bool:
    """Whether the first letter of a text is Latin."""
    first = next(filter(str.isalpha, text), " ")
    return unicodedata.name(first, "").startswith("LATIN")


def latin_words(text: str) -> list[str]:
    """The words of a text in plain lower-case letters. Apostrophes and hyphens join.

    >>> latin_words("O'Brien, Émile J.")
    ['obrien', 'emile', 'j']
    """
    folded = text.casefold()
    if not folded.isascii():
        folded = unicodedata.normalize("NFKD", folded).translate(_PLAIN_LETTERS)
    return _WORDS.findall(_JOINERS.sub("", folded))


def without_article(words: list[str]) -> list[str]:
    """The words of a title or a body's name, without an English article at the front."""
    return words[1:] if words[1:] and words[0] in ("a", "an", "the") else words


def surname_first(name: str) -> list[str]:
    """The words of a Western name, surname first. Without a comma the last full word is it.

    >>> surname_first("John Dewey"), surname_first("Dewey, John"), surname_first("Dewey J.")
    (['dewey', 'john'], ['dewey', 'john'], ['dewey', 'j'])
    """
    for ch in "" if name.isascii() else name:
        if ch.isalpha() and not latin_words(ch) and ch != "ʼ":
            raise ShumaError(f"no data for {ch!r} (U+{ord(ch):04X}) in {name!r}: it is not Latin")
    surname, comma, rest = name.partition(",")
    if comma and latin_words(surname):
        return ["".join(latin_words(surname)), *latin_words(rest)]
    words = latin_words(name)
    full = [i for i, word in enumerate(words) if len(word) > 1 and word not in ("jr", "sr")]
    at = full[-1] if full else 0
    return [words[at], *words[:at], *words[at + 1 :]]


def natural_key(text: str) -> tuple[Any, ...]:
    """A key under which runs of digits compare as whole numbers: v.90 before v.100."""
    if not text:
        return ("",)
    pieces = _DIGITS.split(text)
    return tuple(
        (len(piece.lstrip("0")), piece.lstrip("0"), piece) if i % 2 else piece
        for i, piece in enumerate(pieces)
    )


def decimal_serial(count: int) -> str:
    """The ``count``-th of a series that sorts as decimal fractions do, and has no zeros.

    After 99, each further 9 doubles the digits that follow, so the numbers stay short.

    >>> [decimal_serial(n) for n in (1, 9, 10, 17, 18, 89, 90)]
    ['1', '9', '91', '98', '9911', '9989', '9991111']
    """
    if count <= 9:
        return str(count)
    place, nines, width = count - 10, 1, 1
    while place >= (size := 8 * 9 ** (width - 1)):
        place, nines, width = place - size, nines + 1, width * 2
    return "9" * nines + "".join(str(place // 9**i % 9 + 1) for i in reversed(range(width)))


def han_numeral(number: int) -> str:
    """A number from 1 to 99 in Chinese numerals.

    >>> han_numeral(4), han_numeral(10), han_numeral(25)
    ('四', '十', '二十五')
    """
    digits = ["", *"一二三四五六七八九"]
    tens, units = divmod(number, 10)
    return (digits[tens] if tens > 1 else "") + ("十" if tens else "") + digits[units]


def significant(class_number: str) -> str:
    """The digits that place a decimal class in its hierarchy. A range counts as its start.

    >>> significant("++110"), significant("000"), significant("330.09"), significant("336.4-9")
    ('11', '0', '33009', '3364')
    """
    whole, _, fraction = class_number.lstrip("+±").partition("-")[0].partition(".")
    return whole + fraction if fraction else whole.rstrip("0") or "0"
