"""The named strokes, and the five signs that books and users write for them."""

from dataclasses import dataclass

from shuma.han.errors import CharacterError, describe


@dataclass(frozen=True)
class Stroke:
    """A stroke: its name, how it begins (丶, 一, 丨 or 丿), and whether it then turns."""

    name: str
    start: str
    turns: bool

    @property
    def elements(self) -> str:
        """The stroke as Wan's 母筆, which have no sharp turn. A closing hook is not counted.

        >>> BY_LETTER["r"].elements, BY_LETTER["u"].elements
        ('橫直', '翹')
        """
        return _ELEMENTS.get(self.name) or self.name

    @property
    def horizontals(self) -> int:
        """How many of Wang's first kind of stroke it holds: level parts, rises and right hooks.

        >>> [BY_LETTER[letter].horizontals for letter in "fjruo"]
        [0, 1, 1, 1, 2]
        """
        return sum(element in "橫趯翹" for element in self.elements) + (self.name == "斜鉤")


_ELEMENTS = {
    "提": "趯",
    "豎": "直",
    "豎鉤": "直",
    "斜鉤": "彎",
    "彎鉤": "彎",
    "橫折": "橫直",
    "橫折鉤": "橫直",
    "橫折提": "橫直趯",
    "橫折彎": "橫直橫",
    "橫折彎鉤": "橫翹",
    "橫折折撇": "橫撇橫撇",
    "橫折折折": "橫直橫直",
    "橫折折折鉤": "橫撇橫直",
    "豎折": "直橫",
    "豎提": "直趯",
    "豎彎鉤": "翹",
    "豎折折": "直橫直",
    "豎折折鉤": "直橫直",
    "撇折": "撇橫",
    "撇點": "撇捺",
}
"""Every other stroke's name spells its elements."""


# The data file writes a stroke as one letter. The letters are cnchar's, which gives one letter
# to a few pairs of like strokes; such a pair goes by the first name.
BY_LETTER = {
    "k": Stroke("點", "丶", False),
    "l": Stroke("捺", "丶", False),
    "j": Stroke("橫", "一", False),
    "i": Stroke("提", "一", False),
    "f": Stroke("豎", "丨", False),
    "g": Stroke("豎鉤", "丨", False),
    "s": Stroke("撇", "丿", False),
    "y": Stroke("斜鉤", "丶", True),  # and 臥鉤
    "c": Stroke("橫折", "一", True),
    "e": Stroke("橫撇", "一", True),  # and 橫鉤
    "r": Stroke("橫折鉤", "一", True),
    "p": Stroke("橫折提", "一", True),
    "v": Stroke("橫折彎", "一", True),  # and 橫折折
    "o": Stroke("橫折彎鉤", "一", True),  # and 橫斜鉤
    "a": Stroke("橫折折撇", "一", True),
    "q": Stroke("橫折折折", "一", True),
    "w": Stroke("橫折折折鉤", "一", True),  # and 橫撇彎鉤
    "b": Stroke("豎折", "丨", True),  # and 豎彎
    "h": Stroke("豎提", "丨", True),
    "u": Stroke("豎彎鉤", "丨", True),
    "x": Stroke("豎折折", "丨", True),  # and 豎折撇
    "z": Stroke("豎折折鉤", "丨", True),
    "t": Stroke("彎鉤", "丨", True),
    "n": Stroke("撇折", "丿", True),
    "m": Stroke("撇點", "丿", True),
}

BY_SIGN = {sign: BY_LETTER[letter] for sign, letter in zip("丶一丨丿フ", "kjfsc", strict=True)}

_WRITTEN = {"丶": "丶•・·ヽ、㇔", "一": "一㇐", "丨": "丨|｜㇑", "丿": "丿ノ㇒", "フ": "フ㇇㇕乛"}


def stroke_sign(text: str) -> str:
    """Fold a written stroke sign to one of 丶, 一, 丨, 丿 and フ.

    >>> stroke_sign("•"), stroke_sign("ノ")
    ('丶', '丿')
    """
    written = text.strip()
    for sign, forms in _WRITTEN.items():
        if len(written) == 1 and written in forms:
            return sign
    raise CharacterError(f"{describe(text)} is not a stroke sign; use 丶, 一, 丨, 丿 or フ")
