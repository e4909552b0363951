"""The surname table: finding a surname in it, or the place for one that is absent."""

from functools import cached_property
from itertools import zip_longest
from os.path import commonprefix
from typing import NamedTuple

from shuma.core.model import Step, Steps
from shuma.core.scheme import Scheme
from shuma.core.spellings import spellings, traditional_form
from shuma.schemes.du1925.digits import strokes, written_order
from shuma.tables import Row

_STROKE_ORDER = "丶一丨丿"
_Shape = list[tuple[int, bool]]
NUMBER_COLUMNS = ("surname", "number")


class Name(NamedTuple):
    """A personal name, parted. ``row`` is ``None`` for a surname that the table lacks."""

    surname: str
    given: str
    row: Row | None


def _best_place(shape: _Shape, shapes: list[_Shape]) -> int:
    """The place in a list that the fewest shapes contradict, and then beside the most similar."""
    wrong = [other for other in shapes if other < shape]
    by_first, by_any = sum(other[0] != shape[0] for other in wrong), len(wrong)
    fits = []
    for place in range(len(shapes) + 1):
        fits.append((by_first, by_any))
        for passed in shapes[place : place + 1]:
            change = (passed > shape) - (passed < shape)
            by_any += change
            by_first += change if passed[0] != shape[0] else 0

    def shared(place: int) -> int:
        beside = shapes[max(place - 1, 0) : place + 1]
        return max((len(commonprefix([shape, other])) for other in beside), default=0)

    best = min(fits)
    return max((place for place, fit in enumerate(fits) if fit == best), key=shared)


class Surnames:
    """The table of surnames, in order of strokes and then of stroke forms."""

    def __init__(self, scheme: Scheme) -> None:
        self._scheme, self._characters = scheme, scheme.characters
        self._places: dict[str, tuple[int, list[Row]]] = {}

    @cached_property
    def numbered(self) -> list[Row]:
        """The rows that have a number."""
        return [row for row in self._scheme.table("du1925/surnames") if row["number"]]

    @cached_property
    def _legible(self) -> list[Row]:
        return [row for row in self.numbered if row["surname"]]

    @cached_property
    def _by_surname(self) -> dict[str, Row]:
        """Where a surname comes twice, the row that is no exception counts."""
        rows = sorted(self._scheme.table("du1925/surnames"), key=lambda row: row.excused("unique"))
        return {row["surname"]: row for row in reversed(rows) if row["surname"]}

    @cached_property
    def _following(self) -> dict[Row, Row | None]:
        return dict(zip_longest(self.numbered, self.numbered[1:]))

    @cached_property
    def end(self) -> int:
        """The first number that is not for surnames: the hundred in which the bodies begin."""
        first: int = min(row["numbers"][0] for row in self._scheme.table("du1925/bodies"))
        return first // 100 * 100

    def gap(self, row: Row) -> tuple[range, Row | None]:
        """The numbers from a surname's own up to the next surname's, and that next row."""
        following, first = self._following[row], int(row["number"])
        stop = int(following["number"]) if following else self.end
        return range(first, max(stop, first + 1)), following

    def reserved(self, row: Row) -> range:
        """A surname's numbers. Rule 4's own example outranks the table, which has one less."""
        places = self._scheme.table("du1925/places").rows
        first, last = places[0]["numbers"][0], places[-1]["numbers"][1]
        return range(first, last + 1) if int(row["number"]) == first else self.gap(row)[0]

    def cite_reserved(self, row: Row, steps: Steps) -> None:
        """A step for where a surname's numbers end, with the cells that say so."""
        numbers = self.reserved(row)
        if numbers == self.gap(row)[0]:
            self.cite_gap(row, steps)
        else:
            places = self._scheme.table("du1925/places").rows
            text = f"Rule 4 keeps the numbers up to {numbers[-1]} for {row['surname']}."
            steps.add(text, "du1925-rule-4", places[0], places[-1], columns=("numbers",))

    def cite_gap(self, row: Row, steps: Steps) -> None:
        """A step for the numbers that the table leaves a surname, with the cell that ends them."""
        numbers, following = self.gap(row)
        kept = f"the numbers up to {numbers[-1]}" if numbers[1:] else "one number"
        if following:
            text = f"The next row has {following['number']}, which leaves {row['surname']} {kept}."
            steps.add(text, "du1925-rule-4", following, columns=("number",))
        else:
            bodies = min(self._scheme.table("du1925/bodies"), key=lambda row: row["numbers"][0])
            text = f"The bodies begin in the {self.end}s, which leaves {row['surname']} {kept}."
            steps.add(text, "du1925-rule-4", bodies, columns=("numbers",))

    def bands(self, numbers: range, few: bool = False) -> dict[Row, range]:
        """A surname's numbers by the strokes of the second character (rule 4).

        With fewer numbers than places, the last bands give up their second place. With fewer
        than there are bands, nothing is spread, and the numbers go out in order of arrival.
        But if ``few`` are spread too, the first bands take one each and the rest share the last.
        """
        table = self._scheme.table("du1925/places")
        if few and 1 < len(numbers) < len(table):
            return {row: numbers[i : i + 1] or numbers[-1:] for i, row in enumerate(table)}
        spare, start, bands = len(numbers) - len(table), 0, {}
        for row in table if spare >= 0 else ():
            extra = min(spare, len(row["places"]) - 1)
            bands[row] = numbers[start : start + 1 + extra]
            start, spare = start + 1 + extra, spare - extra
        return bands

    @cached_property
    def _lost(self) -> list[tuple[Row, range]]:
        """The rows whose surname the witness has lost, each with the numbers kept for it."""
        return [(row, self.gap(row)[0]) for row in self.numbered if not row["surname"]]

    def note_lost(self, stem: str, steps: Steps) -> None:
        """A notice, if the table keeps this number for a surname that the witness has lost."""
        whole = int(stem.partition(".")[0])
        for row, kept in self._lost:
            if whole in kept:
                text = (
                    f"The table keeps {whole} for a surname of {strokes(row['strokes'])} that the "
                    "witness has lost. It may not be this one."
                )
                steps.append(Step(text, "du1925-rule-3", (row,), ("number",), notice=True))

    def referring_to(self, row: Row) -> list[str]:
        """The surnames that are cross-references to a row."""
        return [name for name, other in self._by_surname.items() if other["see"] == row["surname"]]

    def split(self, name: str, steps: Steps) -> Name:
        """Part a name into the table's surname and the rest. 王氏 has no given name."""
        written, row = name[:2], self._find(name[:2]) if len(name) > 1 else None
        if row is None:
            written, row = name[0], self._find(name[0])
        given = name[len(written) :]
        surname = row["surname"] if row else traditional_form(written, self._characters)
        if surname != written:
            steps.add(
                f"The table does not have {written}; it is read as its other form, {surname}."
            )
        else:
            self._note_other_form(written, steps)
        target = self._by_surname.get(row["see"]) if row else None
        if row and target:
            text = f"The table says to see {target['surname']} for {surname}."
            steps.add(text, "du1925-rule-1", row, columns=NUMBER_COLUMNS)
            row = target
        row = row if row and row["number"] else None
        return Name(row["surname"] if row else surname, "" if given == "氏" else given, row)

    def _find(self, written: str) -> Row | None:
        if written in self._by_surname:
            return self._by_surname[written]
        forms = [form for form in spellings(written, self._characters) if form in self._by_surname]
        return self._by_surname[forms[0]] if len(forms) == 1 else None

    def _note_other_form(self, written: str, steps: Steps) -> None:
        for form in self._characters.traditional(written) if len(written) == 1 else ():
            if row := self._by_surname.get(form):
                number = f" ({row['number']})" if row["number"] else ""
                steps.add(f"{written} is taken as written. If it is {form}{number}, write that.")

    def _shape(self, ch: str) -> _Shape:
        order = written_order(self._characters, ch, Steps())
        return [(_STROKE_ORDER.index(stroke.start), stroke.turns) for stroke in order]

    def _place(self, ch: str, count: int) -> tuple[int, list[Row]]:
        """An absent surname's place among the legible rows, and the rows that decide it.

        A row decides it if the place would be another without that row.
        """
        if ch not in self._places:
            rows = [row for row in self._legible if row["strokes"] == count]
            shape, shapes = self._shape(ch), [self._shape(row["surname"][0]) for row in rows]
            place = _best_place(shape, shapes)
            deciding = [
                row
                for i, row in enumerate(rows)
                if _best_place(shape, shapes[:i] + shapes[i + 1 :]) != place - (i < place)
            ]
            start = sum(row["strokes"] < count for row in self._legible)
            self._places[ch] = start + place, deciding
        return self._places[ch]

    def neighbours(self, ch: str, steps: Steps) -> tuple[Row | None, Row | None]:
        """The rows between which an absent surname belongs.

        The table keeps its order only roughly (note 9). So, of the places among surnames with
        the same stroke count, this takes the one that the fewest of them contradict, and of
        those the one beside the most similar surname.
        """
        count = steps.use(self._characters.strokes(ch))
        first = written_order(self._characters, ch, steps)[0].start
        rows, (place, deciding) = self._legible, self._place(ch, count)
        before, after = rows[place - 1] if place else None, next(iter(rows[place:]), None)
        where = [f"after {before['surname']} {before['number']}"] if before else []
        where += [f"before {after['surname']} {after['number']}"] if after else []
        steps.add(
            f"{ch} is not in the table. It has {strokes(count)} and begins with {first}, "
            f"so it is placed {' and '.join(where)}.",
            "du1925-rule-3",
            *filter(None, (before, after)),
            columns=("strokes", *NUMBER_COLUMNS),
        )
        if others := [row for row in deciding if row not in (before, after)]:
            text = f"That place also depends on {' '.join(row['surname'] for row in others)}."
            steps.add(text, "du1925-rule-3", *others, columns=("strokes", "surname"))
        return before, after
