"""Giving an example its status and cause, from what was printed, fed in and computed."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from shuma.core.calculations import Calculation
from shuma.core.model import Book, Step
from shuma.core.scheme import Scheme
from shuma.edition.records import Example, Input, Origin, Page
from shuma.edition.report import Cause, Outcome, Status
from shuma.errors import ShumaError

_LONGEST_SHOWN = 60
OF_THE_SHELF = frozenset(("after", "taken", "in"))
"""Settings that describe the shelf, and not the book that is numbered."""


def joiner_in(settings: Mapping[str, str]) -> str:
    """The sign that stands between an example's class and its number."""
    return settings.get("joined") or "/"


class Trial(NamedTuple):
    """An example that has been computed. ``book`` is the book that it numbered, if any."""

    example: Example
    scheme: Scheme
    calculation: Calculation
    computed: str
    steps: tuple[Step, ...]
    book: Book | None

    def inputs(self) -> dict[str, Input]:
        """The inputs, with their origins as far as the scheme can settle them."""
        skipped = *self.calculation.form, self.calculation.claim
        inputs = self.example.inputs
        return {key: self._settled(key, inputs[key]) for key in inputs if key not in skipped}

    def _settled(self, key: str, found: Input) -> Input:
        if found.origin is Origin.ANSWER:
            return Input(Origin.PRINTED if self.calculation.claim else Origin.EDITION)
        if found.origin is Origin.CHANGED and self._means(key, found.printed):
            return Input(Origin.PRINTED)
        if found.origin is Origin.CHANGED and self.example.settings[key] in ("yes", "no"):
            return Input(Origin.EDITION)  # A switch replaces no words; it interprets them.
        return found

    def _means(self, key: str, printed: str) -> bool:
        """Whether the scheme takes the printed words for the value, as it does 法文 for French."""
        try:
            value = self.scheme.canonical(key, self.example.settings[key])
            return self.scheme.canonical(key, printed) == value
        except ShumaError:
            return False

    def shown(self, key: str) -> str:
        """An input, for a message."""
        value = self.example.settings[key]
        return f"{key}={value}" if len(value) <= _LONGEST_SHOWN else f"the {key}"


def supplied_step(trial: Trial) -> Iterator[Step]:
    """A step that names the inputs which the book's words do not give, if there are any."""
    supplied = [
        trial.shown(key) + (f" (the book has {found.printed})" if found.printed else "")
        for key, found in trial.inputs().items()
        if found.origin in (Origin.EDITION, Origin.CHANGED)
    ]
    if supplied:
        yield Step(f"The edition's input, not the book's words here: {'; '.join(supplied)}.")


class Judge:
    """Judges one page's examples, in order. A fault in their markup raises ShumaError."""

    def __init__(self, page: Page, strict: bool) -> None:
        self._page, self._strict = page, strict
        self._altered: set[Book] = set()
        self._altered_shelves: dict[str, str] = {}
        """For each shelf that an emended input has filled, that input."""

    def unchecked(self, example: Example) -> Outcome:
        """The outcome of an example that the source says cannot be computed."""
        if not example.settings["unchecked"]:
            raise ShumaError("unchecked= needs a reason")
        cause = self._stated_cause(example, self._strict) or Cause.EDITION
        return Outcome(self._page, example, Status.UNCHECKED, cause=cause)

    def computed(self, trial: Trial) -> Outcome:
        """The outcome of an example that was computed."""
        try:
            status, reason, cause = self._verdict(trial)
        except ShumaError as error:
            status, reason, cause = Status.FAILED, str(error), None
        example, computed, steps = trial.example, trial.computed, trial.steps
        return Outcome(self._page, example, status, computed, steps, reason, cause)

    def _verdict(self, trial: Trial) -> tuple[Status, str, Cause | None]:
        example, scheme = trial.example, trial.scheme
        alterations = list(dict.fromkeys(self._alterations(trial)))
        if alterations and trial.book:
            self._altered.add(trial.book)
        found = scheme.difference(example.printed, trial.computed) if example.printed else ""
        detail = f"the differences are {found}" if found != trial.computed else ""
        if (pinned := example.settings.get("disputed")) is not None:
            if not example.settings.get("note"):
                raise ShumaError("disputed= needs a note that gives the reason")
            if not found:
                raise ShumaError("it is marked as disputed, but it agrees")
            if scheme.comparable(pinned) != scheme.comparable(found):
                message = f"the computed value is pinned as {pinned}"
                raise ShumaError(f"{message}; {detail}" if detail else message)
            return Status.DISPUTED, "", self._stated_cause(example, self._strict) or Cause.BOOK
        if found:
            return Status.FAILED, detail, None
        if empty := self._proves_nothing(trial):
            reason, cause = empty
            return Status.UNCHECKED, reason, self._stated_cause(example, required=False) or cause
        if "cause" in example.settings:
            raise ShumaError("it has cause=, but it is neither disputed nor unchecked")
        if alterations:
            return Status.EMENDED, f"It rests on {'; '.join(alterations)}.", None
        return Status.AGREES, "", None

    @staticmethod
    def _stated_cause(example: Example, required: bool) -> Cause | None:
        stated = example.settings.get("cause")
        if stated is None and not required:
            return None
        if stated not in list(Cause):
            raise ShumaError(f"it needs cause=, with one of {', '.join(Cause)}")
        return Cause(stated)

    def _proves_nothing(self, trial: Trial) -> tuple[str, Cause] | None:
        """Why an agreement is empty, if it is: nothing was compared, or the answer was fed in."""
        example, comparable = trial.example, trial.scheme.comparable
        if not example.printed:
            return "No answer is printed, so there is nothing to compare.", Cause.OPEN
        if trial.calculation.claim:
            return None
        joiner = joiner_in(example.settings)
        number = example.printed.split(joiner, 1)[-1] if trial.book else example.printed
        answers = {comparable(example.printed), comparable(number)} - {""}
        for key, found in trial.inputs().items():
            value = example.settings[key]
            forms = {comparable(value), comparable(value.replace(",", " "))}
            if key not in OF_THE_SHELF and answers & forms:
                reason = f"The answer is the input {trial.shown(key)}, so agreement proves nothing."
                return reason, Cause.OPEN if found.origin is Origin.PRINTED else Cause.EDITION
        place = self._page.docname, example.witness_line, example.table
        for step in trial.steps:
            for row in step.rows:
                cells = [row.values.get(key) for key in step.columns or row.values]
                is_own = (row.link.partition("#")[0], row.line, row.table) == place
                if is_own and answers & {comparable(str(cell)) for cell in cells}:
                    reason = "The scheme reads this very cell, so agreement proves nothing."
                    return reason, Cause.EDITION
        return None

    def _alterations(self, trial: Trial) -> Iterator[str]:
        """What the result rests on that is not the witness's, or was drawn from an example."""
        if trial.example.altered:
            yield "an emendation in the printed answer"
        shelf = trial.example.settings.get("shelf", "")
        if shelf in self._altered_shelves:
            yield f"an emendation in the input {self._altered_shelves[shelf]}"
        is_books_fact = trial.calculation.kind == "fact" and self._page.witness_lines
        for key, found in trial.inputs().items():
            if found.origin is Origin.EMENDED:
                if shelf and key in OF_THE_SHELF:
                    self._altered_shelves[shelf] = trial.shown(key)
                yield f"an emendation in the input {trial.shown(key)}"
            elif found.origin is Origin.CHANGED:
                yield f"the input {trial.shown(key)}, where the book has {found.printed}"
            elif found.origin is Origin.EDITION and is_books_fact:
                yield f"the input {trial.shown(key)}, which the book does not name here"
        for step in trial.steps:
            for row, mark in step.marks():
                if mark.alters:
                    yield f"the {mark.kind} reading {mark.reading} in {row.table}"
            for fact in step.facts:
                if fact.evidence == "rule":
                    yield f"data for {fact.character} that was made with the examples in view"
            for rival in step.rivals:
                if rival in self._altered:
                    yield f"the emended example of {rival}"
