"""Radicals and period stroke counts."""

from bisect import bisect_right

from shuma.han.generate.shapes import components, parse
from shuma.han.generate.sources import Sources

# The number of the first Kangxi radical of one stroke, of two strokes, and so on.
_FIRST_RADICAL = (1, 7, 30, 61, 95, 118, 147, 167, 176, 187, 195, 201, 205, 209, 211, 212, 214)

# Written forms whose period count differs from their radical's full form. 礻 and 飠 are absent:
# the period printed them with the strokes of 示 and 食.
_WRITTEN = {
    "心": {"忄": 3, "⺗": 4, "㣺": 4},
    "手": {"扌": 3},
    "水": {"氵": 3, "氺": 5},
    "爿": {"丬": 3},
    "犬": {"犭": 3},
    "玉": {"王": 4, "𤣩": 4},
    "网": {"罒": 5, "⺳": 4, "㓁": 4, "罓": 4},
    "老": {"耂": 4},
    "肉": {"月": 4, "⺼": 4},
    "艸": {"艹": 4, "卝": 4},
    "衣": {"衤": 5},
    "辵": {"辶": 4, "⻍": 4, "⻌": 4},
    "邑": {"阝": 3},
    "阜": {"阝": 3},
    "長": {"镸": 7},
    "黃": {"黄": 11},
}


def radical_and_residue(sources: Sources, character: str) -> tuple[int, int]:
    """Return the number of a character's radical, and its strokes outside the radical."""
    fields = sources.unihan
    value = fields["kRSKangXi"].get(character) or fields["kRSUnicode"][character]
    number, residue = value.split()[0].replace("'", "").split(".")
    return int(number), int(residue)


def modern_count(sources: Sources, character: str) -> int:
    """Return the count of the character as the mainland writes it."""
    return int(sources.unihan["kTotalStrokes"][character].split()[0])


def period_count(sources: Sources, character: str) -> int:
    """Return the Kangxi residue plus the strokes of the radical as it is written."""
    number, residue = radical_and_residue(sources, character)
    radical, modern = sources.radicals[number], modern_count(sources, character)
    full = bisect_right(_FIRST_RADICAL, number)
    if character == radical:
        return full
    forms = {radical: full} | _WRITTEN.get(radical, {})
    if residue <= 0:  # a form of the radical itself, such as 王 or 黄
        return forms.get(character, modern)
    level = [character]
    for _ in range(3):
        level = [
            name
            for whole in level
            for description in sources.ids.get(whole, [])[:1]
            for name in components(parse(description))
        ]
        if written := [forms[name] for name in forms if name in level]:
            break
    # Where the description shows two forms of the radical or none, the modern count decides.
    return residue + min(written or forms.values(), key=lambda n: abs(residue + n - modern))
