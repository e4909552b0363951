"""The table of 900 numbers: finding a name in it, or placing a character that it lacks."""

from functools import cached_property
from os.path import commonprefix
from typing import NamedTuple

from shuma.schemes.base import Scheme
from shuma.schemes.model import Steps
from shuma.schemes.spellings import spellings, traditional_form
from shuma.schemes.wan.collation import Collation
from shuma.tables import Row

_STRIDE = 8
_REACH = 60


class Listed(NamedTuple):
    """A name in the table, and the first cell that has it."""

    name: str
    row: Row


class Grid:
    """The table, with the collation that orders it."""

    def __init__(self, scheme: Scheme, collation: Collation) -> None:
        self._scheme, self._collation = scheme, collation

    @cached_property
    def cells(self) -> dict[str, list[Row]]:
        """The cells of each legible name: nine for a common surname, and otherwise one."""
        cells: dict[str, list[Row]] = {}
        for row in self._scheme.table("wan/numbers"):
            doubtful = "".join(mark.reading for mark in row.marks if mark.kind == "unclear")
            for name in row["names"] or ():
                if name not in doubtful and (name not in cells or row["pairs"]):
                    cells.setdefault(name, []).append(row)
        return cells

    @cached_property
    def listed(self) -> list[Listed]:
        """The single characters, in the table's order."""
        return [Listed(name, rows[0]) for name, rows in self.cells.items() if len(name) == 1]

    def find(self, name: str, steps: Steps) -> tuple[int, list[Row]]:
        """How many characters of a name the table takes, and their cells."""
        characters = self._scheme.characters
        for written in dict.fromkeys((name[:2], name[:1])):
            forms = [form for form in spellings(written, characters) if form in self.cells]
            if forms and (forms[0] == written or len(forms) == 1):
                if forms[0] != written:
                    steps.add(f"The table does not have {written}, but has its form {forms[0]}.")
                return len(written), self.cells[forms[0]]
        ch = traditional_form(name[0], characters)
        if ch != name[0]:
            steps.add(f"{name[0]} is read as {ch}, since the table has traditional characters.")
        elements = self._collation.elements(ch, steps)
        neighbour = self.place(ch, self.listed)
        steps.add(
            f"{ch} is not in the table, so it is placed by its strokes ({' '.join(elements[:6])}"
            f"{'…' * (len(elements) > 6)}) beside {neighbour.name}, in {neighbour.row['number']}. "
            "The placing is the edition's.",
            "wan-rule-4",
            neighbour.row,
        )
        return 1, [neighbour.row]

    def place(self, ch: str, listed: list[Listed]) -> Listed:
        """The listed character whose cell a new one should share.

        The table and the collation do not always agree, so a bisection could go far astray. This
        takes the gap that the fewest listed characters contradict, first roughly and then among
        those nearby, and then the neighbour that is more like the newcomer. The nine cells of a
        common surname are not shared.
        """
        key = self._collation.key
        wanted = key(ch)

        def gap(among: list[Listed]) -> int:
            score, scores = 0, [0]
            for name, _ in among:
                score += 1 if key(name) <= wanted else -1
                scores.append(score)
            return scores.index(max(scores))

        rough = gap(listed[::_STRIDE]) * _STRIDE
        near = listed[max(0, rough - _REACH) : rough + _REACH]
        at = gap(near)

        def likeness(i: int) -> tuple[int, float]:
            return len(commonprefix([wanted, key(near[i].name)])), -abs(i - at + 0.4)

        return near[max((i for i, each in enumerate(near) if not each.row["pairs"]), key=likeness)]
