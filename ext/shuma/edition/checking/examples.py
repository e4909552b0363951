"""Running a page's examples."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from shuma.core.calculations import Calculation, described
from shuma.core.model import Book, Step, Steps
from shuma.core.scheme import Scheme
from shuma.core.shelf import Shelf
from shuma.core.supposed import read_supposed
from shuma.edition.checking.crashes import CRASHES, explain
from shuma.edition.checking.functions import Functions
from shuma.edition.checking.judging import OF_THE_SHELF, Judge, Trial, joiner_in, supplied_step
from shuma.edition.records import NOT_INPUTS, Example, Page
from shuma.edition.report import Outcome, Status
from shuma.errors import NumberInUseError, ShumaError

_NOT_OF_THE_BOOK = NOT_INPUTS | OF_THE_SHELF
"""Settings that are not handed to the scheme with the book that is numbered."""
_ANSWER_REPEATS = (
    "the scheme gave a number that another book of the class has, and each {call} needs its own; "
    "if answers may repeat, name a function in shuma_calculations and use {result} with check="
)


def class_and_joiner(settings: Mapping[str, str], printed: str) -> tuple[str, str]:
    """The class in a printed answer, if it has one, and the sign that would follow it."""
    joiner = joiner_in(settings)
    return printed.split(joiner)[0].strip() if joiner in printed else "", joiner


class _Runner:
    """Runs one page's examples in order, on the page's shelves."""

    def __init__(
        self, page: Page, find_scheme: Callable[[str], Scheme], functions: Functions, strict: bool
    ) -> None:
        self.functions = functions
        self.page, self.find_scheme, self.judge = page, find_scheme, Judge(page, strict)
        self.shelves: dict[tuple[str, str], tuple[Shelf, list[str]]] = {}
        """Each named shelf, with the numbers that its examples suppose to be in use."""

    def run(self, example: Example) -> Outcome:
        calculation = self._described(example)
        try:
            if "unchecked" in example.settings:
                outcome = self.judge.unchecked(example)
            else:
                outcome = self.judge.computed(self._compute(example, calculation))
        except NumberInUseError:
            outcome = Outcome(self.page, example, Status.FAILED, reason=_ANSWER_REPEATS)
        except CRASHES as error:
            outcome = Outcome(self.page, example, Status.FAILED, reason=explain(error))
        kind = "card" if example.is_specimen else calculation.kind
        by_function = example.settings.get("check") in self.functions.by_name
        words = calculation.in_words(example.settings)
        return replace(outcome, kind=kind, by_function=by_function, described=words)

    def _described(self, example: Example) -> Calculation:
        if function := self.functions.by_name.get(example.settings.get("check", "")):
            return described(function)
        try:
            scheme = self.find_scheme(example.settings["scheme"])
            return described(getattr(scheme, f"check_{example.settings.get('check')}", None))
        except CRASHES:
            return Calculation()  # An example that needs the scheme will fail when it is run.

    def _compute(self, example: Example, calculation: Calculation) -> Trial:
        scheme, steps = self._scheme(example), Steps()
        if "check" in example.settings:
            computed, book = self._check(scheme, example, steps), None
        else:
            computed, book = self._call(scheme, example, steps)
        for step in steps:
            if not isinstance(step, Step) or not isinstance(step.rule, str):
                raise ShumaError(f"the scheme wrote down {step!r}, which is not a valid step")
            str(step)  # A malformed step must fail here, and not when its page is written.
        trial = Trial(example, scheme, calculation, computed, tuple(steps), book)
        return trial._replace(steps=(*supplied_step(trial), *steps))

    def _scheme(self, example: Example) -> Scheme:
        if example.settings.get("check") in self.functions.by_name:
            return self.functions
        try:
            if not example.settings["scheme"]:
                raise ShumaError("it names no scheme, and its page is in no book's folder")
            return self.find_scheme(example.settings["scheme"])
        except ShumaError as error:
            if not self.functions.by_name:
                raise
            known = ", ".join(self.functions.by_name)
            raise ShumaError(f"{error}; {{result}} with check= can also name {known}") from None

    def _check(self, scheme: Scheme, example: Example, steps: Steps) -> str:
        name = example.settings["check"]
        method, called = getattr(scheme, f"check_{name}", None), f"check_{name}"
        if function := self.functions.by_name.get(name):
            method, called = partial(function, scheme.tables), f"the calculation {name}"
        if method is None:
            known = ", ".join(key[6:] for key in dir(scheme) if key.startswith("check_"))
            raise ShumaError(f"the scheme {scheme.id} has no check {name!r}; it has {known}")
        computed = method(_Required(example.settings), steps)
        if not isinstance(computed, str):
            raise ShumaError(f"{called} returned {computed!r}, which is not a string")
        return computed

    def _call(self, scheme: Scheme, example: Example, steps: Steps) -> tuple[str, Book]:
        settings = example.settings
        shelf = Shelf(scheme)
        supposed: list[str] = []
        if settings.get("shelf"):
            key = scheme.id, settings["shelf"]
            shelf, supposed = self.shelves.setdefault(key, (shelf, supposed))
        if supposed:
            steps.add(f"An earlier example supposes these to be in use: {', '.join(supposed)}.")
        taken, after = read_supposed(settings)
        supposed += taken
        printed_class, joiner = class_and_joiner(settings, example.printed)
        inputs = {key: value for key, value in settings.items() if key not in _NOT_OF_THE_BOOK}
        inputs["class_number"] = printed_class or settings.get("in", "")
        author, title = inputs.pop("author", ""), inputs.pop("title", "")
        for number in taken:
            shelf.hold(number, class_number=inputs["class_number"])
            steps.add(f"The example supposes that {number} is in use.")
        for name, work in after:
            earlier = shelf.add(name, work, **inputs)
            text = f"The example supposes that the class holds {earlier.book}, at {earlier}."
            altered = [(r, m) for step in earlier.steps for r, m in step.marks() if m.alters]
            columns = tuple(mark.column for _, mark in altered)
            steps.add(text, "", *dict.fromkeys(row for row, _ in altered), columns=columns)
        result = shelf.add(author, title, **inputs)
        steps += result.steps
        return f"{printed_class}{joiner}{result}" if printed_class else result.number, result.book


class _Required(dict[str, str]):
    """Settings, of which a missing one is bad input."""

    def __missing__(self, key: str) -> str:
        raise ShumaError(f"the check needs the setting {key}=")


def run_examples(
    page: Page, find_scheme: Callable[[str], Scheme], functions: Functions, strict: bool
) -> list[Outcome]:
    """The outcome of each example on a page."""
    runner = _Runner(page, find_scheme, functions, strict)
    return [runner.run(example) for example in page.examples]
