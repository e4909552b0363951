"""What is kept of each page between builds."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from shuma.schemes.cardlines import Line
from shuma.tables import Mark


class Fault(StrEnum):
    """The kinds of problem. Each is logged as a warning of the type ``shuma.KIND``."""

    MARKUP = "markup"
    TABLE = "table"
    LAW = "law"
    FIDELITY = "fidelity"
    EXAMPLE = "example"


class Problem(NamedTuple):
    """Something that fails the build. ``file`` is relative to the source folder."""

    file: str
    line: int
    fault: Fault
    message: str


class Cell(NamedTuple):
    """A cell's edited text, its witness line and its marks."""

    text: str
    witness_line: int | None = None
    marks: tuple[Mark, ...] = ()


class SourceRow(NamedTuple):
    """A row as it is written, on a line of the source."""

    line: int
    witness_line: int | None
    cells: tuple[Cell, ...]


class TablePart(NamedTuple):
    """What one ``data-table`` directive holds."""

    table: str
    line: int
    options: dict[str, str]
    head: tuple[str, ...]
    rows: tuple[SourceRow, ...]


class PlacedMark(NamedTuple):
    """A mark, with where it stands."""

    mark: Mark
    anchor: str
    witness_line: int | None


class Specimen(NamedTuple):
    """What one ``card`` directive holds."""

    name: str
    anchor: str
    witness_line: int | None
    caption: str
    english: str
    lines: tuple[Line, ...]
    marks: tuple[Mark, ...]


class Entry(NamedTuple):
    """What one ``entry`` role holds."""

    table: str
    word: str
    means: str
    anchor: str
    witness_line: int | None
    marks: tuple[Mark, ...]


class Example(NamedTuple):
    """A worked example. ``settings`` holds its inputs too."""

    line: int
    anchor: str
    witness_line: int | None
    printed: str
    settings: dict[str, str]
    altered: bool
    """Whether its inputs or its printed answer differ from the witness."""


@dataclass
class Page:
    """All that the checks need from one document."""

    docname: str
    file: str
    witness_lines: list[int] = field(default_factory=list)
    witness_declared_at: int = 0
    unedited: bool = False
    """Whether the page only stands for its witness lines, which are not transcribed."""
    shared: bool = False
    """Whether other pages may hold cells of the same witness lines."""
    claims: list[tuple[int, str, int]] = field(default_factory=list)
    """On a shared page, each cell's witness line, text and source line."""
    parts: list[TablePart] = field(default_factory=list)
    marks: list[PlacedMark] = field(default_factory=list)
    examples: list[Example] = field(default_factory=list)
    cards: list[Specimen] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    listings: list[tuple[str, str]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    data_digest: str = ""
    """Of the parts, cards and entries, without their lines in the source."""
    marks_digest: str = ""

    @property
    def book(self) -> str:
        """The folder of the source that holds the page."""
        return self.docname.partition("/")[0] if "/" in self.docname else ""

    def problem(self, line: int | None, fault: Fault, message: str) -> Problem:
        """A problem on a line of this page."""
        return Problem(self.file, line or 1, fault, message)

    def report(self, line: int | None, fault: Fault, message: str) -> None:
        """Keep a problem found in reading, so that every later build reports it too."""
        self.problems.append(self.problem(line, fault, message))
