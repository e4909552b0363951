"""Facts about Han characters as the books' period wrote them.

>>> characters = Characters()
>>> characters.strokes("趙").value, characters.radical("趙").value
(14, '走')
>>> [stroke.name for stroke in characters.order("口").value]
['豎', '橫折', '橫']
"""

from shuma.han.characters import Characters
from shuma.han.errors import CharacterError, MissingFactError
from shuma.han.facts import SHAPES, Fact
from shuma.han.script import is_han
from shuma.han.strokes import Stroke, stroke_sign

__all__ = [
    "SHAPES",
    "CharacterError",
    "Characters",
    "Fact",
    "MissingFactError",
    "Stroke",
    "is_han",
    "stroke_sign",
]
