"""Sort a character that has parts into Du Dingyou's classes of 1954."""

from shuma.han.generate.shapes import Shape

_BY_OPERATOR = {
    "⿰": "left-right",
    "⿲": "left-right",
    "⿺": "left-right",  # a left side whose last stroke runs under the rest: 越, 旭, 魁
    "⿱": "top-bottom",
    "⿳": "top-bottom",
}
# Enclosing parts that Du classes by the direction of writing, and those built like them.
_BY_WRAP = {
    **{("⿵", wrap): "left-right" for wrap in "門门鬥"},
    **{("⿺", wrap): "top-bottom" for wrap in "辶⻌⻍廴"},
    **{("⿵", wrap): "top-bottom" for wrap in "几𠘨冂𦉰乃咸戚"},
    ("⿹", "勹"): "top-bottom",
    **{("⿺", wrap): "mixed" for wrap in "𠃊乚"},  # a corner stroke is no side
}
# Pairs that stand clear of the part that they are laid over: 來, 乘, 爽, 幽, 兆.
_FLANKS = frozenset([*"从北㸚𢆶皕豩㗊吅玨誩𠈌𰀪", "{11}"])


def interlaced(shape: Shape) -> bool:
    """Say whether a description shows no separable parts: it has none, or they cross."""
    if shape.head == "⿻":
        return not any(part.head in _FLANKS or part.head == "⿰" for part in shape.parts)
    return not "\u2ff0" <= shape.head <= "\u2ffd"  # else a stroke is dropped, or the form is turned


def classify(shape: Shape) -> str:
    """Return the class of a character with separable parts. Any other enclosure is mixed."""
    wrap = shape.parts[0]
    if shape.head == "⿺" and wrap.parts:  # nor is a run of loose strokes a side
        return "mixed"
    return _BY_WRAP.get((shape.head, wrap.head)) or _BY_OPERATOR.get(shape.head, "mixed")
