"""Check the facts that a user supplies, and write them as the data file would."""

import re
import unicodedata
from collections.abc import Callable, Mapping

from shuma.han.errors import CharacterError, describe
from shuma.han.facts import NOTHING, SHAPES
from shuma.han.script import is_han, require_han
from shuma.han.strokes import stroke_sign

MOST_STROKES = 99


def _strokes(text: str) -> str:
    if not (text.isdecimal() and len(text) <= 2 and int(text) > 0):
        raise CharacterError(f"give a whole number from 1 to {MOST_STROKES}")
    return str(int(text))


def _radical(text: str) -> str:
    radical = unicodedata.normalize("NFKC", text)  # the Kangxi Radicals block has look-alikes
    if not is_han(radical):
        raise CharacterError("give one Han character, such as 口")
    return radical


def _order(text: str) -> str:
    if not text:
        raise CharacterError("give at least one of 丶, 一, 丨, 丿 and フ")
    return "".join(stroke_sign(sign) for sign in text if not sign.isspace())


def _wade(text: str) -> str:
    reading = re.sub("[‘’ʻʼ`]", "'", unicodedata.normalize("NFKC", text).lower())
    syllable = re.fullmatch(r"([a-zêüŭ]+(?:'[a-zêüŭ]+)?)[1-5]?", reading)
    if not syllable:
        raise CharacterError("give one syllable, such as ch'en")
    return syllable[1]


def _shape(text: str) -> str:
    if text.lower() not in SHAPES:
        raise CharacterError(f"give one of {', '.join(SHAPES)}")
    return text.lower()


def _remainder(text: str) -> str:
    if text != NOTHING and not is_han(text):
        raise CharacterError(f"give one Han character, such as 尉, or {NOTHING} for none")
    return text


def _layout(text: str) -> str:
    if text != NOTHING and not re.fullmatch("[\u2ff0-\u2ffd]", text):
        raise CharacterError(f"give one description operator, such as ⿰, or {NOTHING} for none")
    return text


def _components(text: str) -> str:
    parts = "".join(text.split())
    if parts != NOTHING and (len(parts) < 2 or not all(p == "?" or is_han(p) for p in parts)):
        raise CharacterError(f"give two or more parts, such as 艹尉 or 艹?, or {NOTHING} for none")
    return parts


def _corners(text: str) -> str:
    code = re.fullmatch(r"([0-9]{4})(?:\.?([0-9]))?", unicodedata.normalize("NFKC", text))
    if not code:
        raise CharacterError("give four digits, or five with the fifth corner, such as 40601")
    return code[1] + (code[2] or "")


def _horizontals(text: str) -> str:
    if not (text.isdecimal() and len(text) <= 2):
        raise CharacterError(f"give a whole number from 0 to {MOST_STROKES}")
    return str(int(text))


_READERS: dict[str, Callable[[str], str]] = {
    "strokes": _strokes,
    "radical": _radical,
    "order": _order,
    "wade": _wade,
    "shape": _shape,
    "layout": _layout,
    "components": _components,
    "remainder": _remainder,
    "corners": _corners,
    "horizontals": _horizontals,
}


def read_supplied(character: str, facts: Mapping[str, str]) -> dict[str, str]:
    """Return one character's supplied facts in standard form, or raise on the first bad one."""
    require_han(character)
    name = describe(character)
    cells = {}
    for fact, text in facts.items():
        if fact not in _READERS:
            raise CharacterError(f"unknown fact {fact!r} for {name}; use {', '.join(_READERS)}")
        try:
            cells[fact] = _READERS[fact](str(text).strip())
        except CharacterError as error:
            raise CharacterError(f"bad {fact} {text!r} for {name}: {error}") from None
    if "strokes" in cells and len(cells.get("order", "")) > int(cells["strokes"]):
        raise CharacterError(
            f"the order for {name} has {len(cells['order'])} strokes, "
            f"but strokes is {cells['strokes']}"
        )
    return cells
