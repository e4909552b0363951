"""The results of checking an edition."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, get_args

from shuma.core.calculations import Kind
from shuma.core.model import Step
from shuma.edition.records import Check, Example, Label, Page, Problem
from shuma.tables import Table


class Status(StrEnum):
    """How a worked example came out."""

    AGREES = "agrees"
    EMENDED = "emended"
    DISPUTED = "disputed"
    UNCHECKED = "unchecked"
    FAILED = "failed"


class Cause(StrEnum):
    """Why an example is disputed or unchecked."""

    BOOK = "book"
    OPEN = "open"
    WITNESS = "witness"
    EDITION = "edition"


KINDS: tuple[Kind, ...] = get_args(Kind)


@dataclass(frozen=True)
class Outcome:
    """An example, run."""

    page: Page
    example: Example
    status: Status
    computed: str | None = None
    steps: tuple[Step, ...] = ()
    reason: str = ""
    """Why it failed, what makes it emended, or why its agreement proves nothing."""
    cause: Cause | None = None
    kind: Kind = "number"
    by_function: bool = False
    """Whether a function of ``shuma_calculations`` computes it."""
    described: str = ""
    """What its check says that it asks."""

    @property
    def note(self) -> str:
        """What the source says of it."""
        return self.example.settings.get("unchecked") or self.example.settings.get("note", "")

    @property
    def apart(self) -> str:
        """The name of its own tally, if it is not one of the book's worked examples."""
        return self.example.settings.get("apart", "")

    @property
    def asked(self) -> str:
        """The inputs, in a few words."""
        settings = self.example.settings
        if self.described:
            return self.described
        if self.example.is_specimen:
            return f"{settings['check']} {settings['of']}"
        if self.by_function and self.example.inputs:
            inputs = ", ".join(f"{key}={settings[key]}" for key in self.example.inputs)
            return f"{settings['check']} of {inputs}"
        if "check" in settings:
            return f"{settings['check']} of {settings.get('of') or settings.get('subject', '?')}"
        title = f"《{settings['title']}》" if settings.get("title") else ""
        return settings.get("author", "") + title


Anchors = dict[tuple[int, int], str]
"""The ids in one part of a table, by row and column. Column -1 is the whole row."""


@dataclass
class Report:
    """Tables, outcomes and problems, each in a fixed order."""

    pages: list[Page]
    tables: dict[str, Table] = field(default_factory=dict)
    anchors: dict[tuple[str, int], Anchors] = field(default_factory=dict)
    """By document, and the part's place among those of the document."""
    forms: dict[str, str] = field(default_factory=dict)
    """The name of the form of each table that has one."""
    row_notes: dict[str, dict[str, Any]] = field(default_factory=dict)
    """What the table forms keep for showing rows: by topic, and then by the row's link."""
    findings: dict[str, Counter[str]] = field(default_factory=dict)
    """What each law of a scheme found in each table."""
    outcomes: list[Outcome] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    """All but the failed examples."""
    checks: dict[str, list[Check]] = field(default_factory=dict)
    """What the ledger should list, by file."""
    root_file: str = ""

    def adopt(self, other: "Report") -> None:
        """Take over the tables of another report, with what is needed to show them."""
        for name in ("tables", "anchors", "forms"):
            getattr(self, name).update(getattr(other, name))
        for topic, notes in other.row_notes.items():
            self.row_notes.setdefault(topic, {}).update(notes)

    @property
    def failed(self) -> list[Outcome]:
        """The examples that failed."""
        return [outcome for outcome in self.outcomes if outcome.status is Status.FAILED]

    @cached_property
    def by_anchor(self) -> dict[tuple[str, str], Outcome]:
        """The outcomes by document and anchor. Ask for it only once all examples have run."""
        return {(o.page.docname, o.example.anchor): o for o in self.outcomes}

    @property
    def ok(self) -> bool:
        """Whether nothing failed."""
        return not self.problems and not self.failed

    @property
    def examples(self) -> list[Outcome]:
        """The outcomes that are not counted apart."""
        return [outcome for outcome in self.outcomes if not outcome.apart]

    def own_books(self) -> set[str]:
        """The books whose tables are the project's own, so that the package's do not count."""
        own = {part.table.partition("/")[0] for page in self.pages for part in page.parts}
        return own | {page.book for page in self.pages if page.witness_lines}

    def counted_apart(self) -> dict[str, Counter[str]]:
        """The checks that are no worked examples, by the name of their tally."""
        tallies: dict[str, Counter[str]] = {}
        for outcome in self.outcomes:
            if outcome.apart:
                tallies.setdefault(outcome.apart, Counter())[outcome.status] += 1
        return tallies | self.findings

    def counts(self, book: str | None = None, kind: Kind | None = None) -> dict[Status, int]:
        """The number of examples with each status: of one book or all, of one kind or all."""
        found = Counter(
            o.status
            for o in self.examples
            if book in (None, o.page.book) and kind in (None, o.kind)
        )
        return {status: found[status] for status in Status}

    def causes(self, status: Status, book: str | None = None) -> dict[Cause, int]:
        """The number of examples of a status with each cause, in one book or in all."""
        found = Counter(
            o.cause for o in self.examples if o.status is status and book in (None, o.page.book)
        )
        return {cause: found[cause] for cause in Cause}

    def labels(self) -> dict[str, Label]:
        """The labels on the books' pages, in the order of the books."""
        return {label.name: label for page in self.pages for label in page.labels}

    def citing(self) -> dict[str, list[Outcome]]:
        """For each rule's label, the examples with a printed answer whose steps cite it."""
        citing: dict[str, list[Outcome]] = {}
        for outcome in self.outcomes:
            if outcome.example.printed:
                for rule in dict.fromkeys(step.rule for step in outcome.steps):
                    citing.setdefault(rule, []).append(outcome)
        return citing

    def books(self) -> list[str]:
        """The folders that transcribe a witness."""
        return list(dict.fromkeys(page.book for page in self.pages if page.witness_lines))

    def tally(self) -> str:
        """The counts as lines of text."""

        def listed(counts: dict[Any, int]) -> str:
            return ", ".join(f"{count} {name}" for name, count in counts.items() if count)

        def lines(name: str, book: str | None) -> Iterator[str]:
            counts = self.counts(book)
            found = ", ".join(f"{count} {status}" for status, count in counts.items())
            yield f"{name}: {sum(counts.values())} examples: {found}"
            for kind in KINDS:
                if found := listed(self.counts(book, kind)):
                    yield f"  {kind}s: {found}"
            for status in (Status.DISPUTED, Status.UNCHECKED):
                if found := listed(self.causes(status, book)):
                    yield f"  {status}, by cause: {found}"

        rows = sum(map(len, self.tables.values()))
        edited = (page for page in self.pages if not page.unedited)
        collated = len({(page.book, n) for page in edited for n in page.witness_lines})
        unedited = sum(len(page.witness_lines) for page in self.pages if page.unedited)
        left = f", {unedited} not edited" if unedited else ""
        return "\n".join(
            [
                *(line for book in self.books() for line in lines(book, book)),
                *lines("all pages", None),
                *(
                    f"apart, {name}: " + ", ".join(f"{n} {what}" for what, n in found.most_common())
                    for name, found in self.counted_apart().items()
                ),
                f"{len(self.tables)} tables with {rows} rows; "
                f"{collated} witness lines collated{left}; "
                f"problems in tables and text: {len(self.problems)}",
            ]
        )

    def as_json(self, folder: str) -> dict[str, Any]:
        """The form of ``shuma verify --json``. ``folder`` goes before each file's name."""
        return {
            "counts": self.counts(),
            "examples": [
                {
                    "book": outcome.page.book,
                    "file": folder + outcome.page.file,
                    "line": outcome.example.line,
                    "printed": outcome.example.printed or None,
                    "computed": outcome.computed,
                    "status": outcome.status,
                    "cause": outcome.cause,
                    "kind": outcome.kind,
                    "note": outcome.reason or outcome.note or None,
                    "steps": [step.text for step in outcome.steps],
                }
                for outcome in self.examples
            ],
            "apart": self.counted_apart(),
            "problems": [
                {"file": folder + file, "line": line, "kind": kind, "message": message}
                for file, line, kind, message in self.problems
            ],
        }
