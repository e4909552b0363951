"""Parse ideographic description sequences."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_ARITY = dict.fromkeys("⿰⿱⿴⿵⿶⿷⿸⿹⿺⿻\u2ffc\u2ffd\u31ef㊀⊖", 2)
_ARITY |= dict.fromkeys("⿲⿳", 3) | dict.fromkeys("〾\u2ffe\u2fff↔↷", 1)
_WRITTEN_LAST = frozenset("辶⻌⻍廴𠃊")


class Shape(NamedTuple):
    """A component (no parts), or an operator with its parts."""

    head: str
    parts: tuple["Shape", ...] = ()


def parse(description: str) -> Shape:
    """Parse one description.

    >>> [part.head for part in parse("⿰者阝").parts]
    ['者', '阝']
    """
    return _next(iter(re.findall(r"\{\d+\}|.", description)))


def _next(tokens: Iterator[str]) -> Shape:
    head = next(tokens, "？")
    shape = Shape(head, tuple(_next(tokens) for _ in range(_ARITY.get(head, 0))))
    return shape.parts[0] if head == "〾" else shape  # "nearly this" is near enough


def written_inside_first(shape: Shape) -> bool:
    """Say whether the enclosing part is written after what it holds, as in 進 and 凶."""
    return shape.head == "⿶" or (shape.head == "⿺" and shape.parts[0].head in _WRITTEN_LAST)


def components(shape: Shape) -> list[str]:
    """List the components that a description names."""
    return [name for part in shape.parts for name in components(part)] or [shape.head]
