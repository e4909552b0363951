"""Running a page's examples, and giving each its status."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from shuma.edition.checking.report import Outcome, Status
from shuma.edition.records import Example, Page
from shuma.errors import ShumaError
from shuma.schemes.base import Scheme
from shuma.schemes.model import Book, Step, Steps
from shuma.schemes.shelf import Shelf

ABOUT_THE_EXAMPLE = frozenset(
    ("scheme", "shelf", "after", "taken", "in", "joined", "disputed", "unchecked", "note", "apart")
)


def class_and_joiner(settings: Mapping[str, str], printed: str) -> tuple[str, str]:
    """The class in a printed answer, if it has one, and the sign that would follow it."""
    joiner = settings.get("joined") or "/"
    return printed.split(joiner)[0].strip() if joiner in printed else "", joiner


def _items(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]


class _Runner:
    """Runs one page's examples in order, on the page's shelves."""

    def __init__(self, page: Page, find_scheme: Callable[[str], Scheme]) -> None:
        self.page, self.find_scheme = page, find_scheme
        self.shelves: dict[tuple[str, str], Shelf] = {}
        self.altered: set[Book] = set()

    def run(self, example: Example) -> Outcome:
        settings = example.settings
        if "unchecked" in settings:
            if settings["unchecked"]:
                return Outcome(self.page, example, Status.UNCHECKED)
            return Outcome(self.page, example, Status.FAILED, reason="unchecked= needs a reason")
        try:
            if not settings["scheme"]:
                raise ShumaError("it names no scheme, and its page is in no book's folder")
            scheme = self.find_scheme(settings["scheme"])
            computed, steps = (self._check if "check" in settings else self._call)(scheme, example)
        except ShumaError as error:
            return Outcome(self.page, example, Status.FAILED, reason=str(error))
        status, reason = self._judge(example, computed, steps, scheme)
        return Outcome(self.page, example, status, computed, steps, reason)

    def _check(self, scheme: Scheme, example: Example) -> tuple[str, tuple[Step, ...]]:
        name, steps = example.settings["check"], Steps()
        method = getattr(scheme, f"check_{name}", None)
        if method is None:
            known = ", ".join(key[6:] for key in dir(scheme) if key.startswith("check_"))
            raise ShumaError(f"the scheme {scheme.id} has no check {name!r}; it has {known}")
        return method(_Required(example.settings), steps), tuple(steps)

    def _call(self, scheme: Scheme, example: Example) -> tuple[str, tuple[Step, ...]]:
        settings = example.settings
        shelf = Shelf(scheme)
        if settings.get("shelf"):
            shelf = self.shelves.setdefault((scheme.id, settings["shelf"]), shelf)
        printed_class, joiner = class_and_joiner(settings, example.printed)
        inputs = {key: value for key, value in settings.items() if key not in ABOUT_THE_EXAMPLE}
        inputs["class_number"] = printed_class or settings.get("in", "")
        author, title = inputs.pop("author", ""), inputs.pop("title", "")
        before = Steps()
        for number in _items(settings.get("taken", "")):
            shelf.hold(number, class_number=inputs["class_number"])
            before.add(f"The example supposes that {number} is in use.")
        for item in _items(settings.get("after", "")):
            name, _, work = item.partition(":")
            earlier = shelf.add(name, work, **inputs)
            before.add(f"The example supposes that the class holds {earlier.book}, at {earlier}.")
        result = shelf.add(author, title, **inputs)
        if example.altered or any(self._alterations(result.steps)):
            self.altered.add(result.book)
        computed = f"{printed_class}{joiner}{result}" if printed_class else result.number
        return computed, (*before, *result.steps)

    def _judge(
        self, example: Example, computed: str, steps: Iterable[Step], scheme: Scheme
    ) -> tuple[Status, str]:
        pinned = example.settings.get("disputed")
        found = scheme.difference(example.printed, computed) if example.printed else ""
        agrees = not found
        detail = f"; the differences are {found}" * (found != computed)
        if pinned is not None:
            if not example.settings.get("note"):
                return Status.FAILED, "disputed= needs a note that gives the reason"
            if agrees:
                return Status.FAILED, "it is marked as disputed, but it agrees"
            if scheme.comparable(pinned) != scheme.comparable(found):
                return Status.FAILED, f"the computed value is pinned as {pinned}{detail}"
            return Status.DISPUTED, ""
        if not agrees:
            return Status.FAILED, detail.removeprefix("; ")
        causes = ["an emendation in the example"] if example.altered else []
        causes += dict.fromkeys(self._alterations(steps))
        if causes:
            return Status.EMENDED, f"It rests on {'; '.join(causes)}."
        return Status.AGREES, ""

    def _alterations(self, steps: Iterable[Step]) -> Iterator[str]:
        """What the steps rest on that is not the witness's, or was drawn from an example."""
        for step in steps:
            for row in step.rows:
                for mark in row.marks:
                    if mark.alters and (not step.columns or mark.column in step.columns):
                        yield f"the {mark.kind} reading {mark.reading} in {row.table}"
            for fact in step.facts:
                if fact.evidence == "rule":
                    yield f"an override for {fact.character} that was drawn from the examples"
            for rival in step.rivals:
                if rival in self.altered:
                    yield f"the emended example of {rival}"


class _Required(dict[str, str]):
    """Settings, of which a missing one is bad input."""

    def __missing__(self, key: str) -> str:
        raise ShumaError(f"the check needs the setting {key}=")


def run_examples(page: Page, find_scheme: Callable[[str], Scheme]) -> list[Outcome]:
    """The outcome of each example on a page."""
    runner = _Runner(page, find_scheme)
    return [runner.run(example) for example in page.examples]
