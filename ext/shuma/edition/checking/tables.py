"""Joining the parts of a table into typed rows."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from docutils.nodes import make_id

from shuma.edition.checking.crashes import CRASHES, explain
from shuma.edition.checking.laws import Context, check_laws
from shuma.edition.hooks import Hooks, TableForm
from shuma.edition.records import Cell, Page, Problem, ProblemKind, SourceRow, TablePart
from shuma.edition.report import Report
from shuma.errors import ShumaError
from shuma.tables import Column, Mark, Row, Table, Value
from shuma.tables.store import ROW_KEYS

_is_id = re.compile("[a-z][a-z0-9]*(?:-[a-z0-9]+)*").fullmatch
_NEARBY = 3
"""How many rows away a slipped cell's former row is looked for. Two columns can share a line."""


class _Placed(NamedTuple):
    page: Page
    place: int
    part: TablePart


class _Entry(NamedTuple):
    """The cells of one row of data, and where they are shown."""

    placed: _Placed
    row: SourceRow
    position: tuple[int, int]
    cells: tuple[Cell, ...]
    witness_line: int | None


def source_of(table_id: str, pages: list[Page], witness_dir: str, made_by: str) -> dict[str, Any]:
    """Where a table comes from, for its JSON."""
    return {
        "book": table_id.partition("/")[0],
        "pages": list(dict.fromkeys(page.docname for page in pages)),
        "witness": f"{witness_dir}/{pages[0].book}.txt" if pages[0].witness_lines else None,
        "marks": made_by,
    }


class DeclaredLaws(NamedTuple):
    """A table that has been built, and all that is needed to test its laws."""

    table: Table
    declaring: _Placed
    entries: dict[Row, _Entry]

    def check(self, context: Context) -> Iterator[Problem]:
        """The rows that break a law, or else what is wrong with the laws themselves."""
        declared = self.declaring.part.options.get("laws", "")
        try:
            for row, message in check_laws(self.table, declared, context):
                yield _at_entry(self.entries[row], ProblemKind.LAW, message)
        except CRASHES as error:
            yield _at_part(self.declaring, explain(error))


def _at_part(placed: _Placed, message: str) -> Problem:
    page, _, part = placed
    return page.problem(part.line, ProblemKind.TABLE, f"table {part.table}: {message}")


def _at_entry(entry: _Entry, kind: ProblemKind, message: str) -> Problem:
    page, _, part = entry.placed
    return page.problem(entry.row.line, kind, f"table {part.table}: {message}")


def build_tables(
    report: Report, context: Context, witness_dir: str, made_by: str
) -> list[DeclaredLaws]:
    """Add the pages' tables to the report, with their anchors and their problems.

    Their laws are returned untested.
    """
    laws = []
    parts: defaultdict[str, list[_Placed]] = defaultdict(list)
    for page in report.pages:
        for place, part in enumerate(page.parts):
            parts[part.table].append(_Placed(page, place, part))
    late = {name for name, form in context.hooks.table_forms.items() if form.reads_other_tables}
    is_late = {name: any(late & p.part.options.keys() for p in parts[name]) for name in parts}
    for table_id in sorted(parts, key=lambda name: (is_late[name], name)):
        placed = parts[table_id]
        source = source_of(table_id, [each.page for each in placed], witness_dir, made_by)
        declaring = [each for each in placed if each.part.options]
        home = (declaring or placed)[-1]
        part = home.part
        try:
            if len(declaring) != 1 or "columns" not in part.options:
                raise ShumaError("exactly one part must declare it, with :columns:")
            builder = _Builder(report, part, context)
            rows = builder.rows(placed)
            columns = builder.data_columns()
            title = part.options.get("title", table_id)
            table = report.tables[table_id] = Table(table_id, title, columns, tuple(rows), source)
            laws.append(DeclaredLaws(table, home, rows))
        except CRASHES as error:
            report.problems.append(_at_part(home, explain(error)))
    return laws


def _column(spec: str, head: str, hooks: Hooks) -> Column:
    key, _, type_name = spec.strip().partition(":")
    if not (key.isascii() and key.isidentifier()) or key in (*ROW_KEYS, "see"):
        raise ShumaError(f"{key!r} cannot be the key of a column")
    if type_name not in ("", *hooks.cell_types):
        known = ", ".join(hooks.cell_types)
        raise ShumaError(f"unknown type {type_name!r}; the types are {known}")
    return Column(key, type_name or "text", head)


def _pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise ShumaError(f":split: is not a regular expression: {error}") from None


def _is_lost(cell: Cell) -> bool:
    return any(mark.kind == "gap" for mark in cell.marks)


class _Builder:
    """Reads parts by the options of the one that declares the table."""

    def __init__(self, report: Report, declared: TablePart, context: Context) -> None:
        self._report, self._id, options = report, declared.table, declared.options
        self._grid, self._see = "grid" in options, options.get("see")
        specs = options["columns"].split(",")
        self._join, self._split = "join" in options, _pattern(options.get("split", "(.*)"))
        width = (1 if self._join else 2) + self._split.groups
        heads = ("",) * width if self._grid else declared.head
        if len(specs) != len(heads):
            raise ShumaError(f":columns: must name {len(heads)} columns, not {len(specs)}")
        self.columns = [
            _column(spec, head, context.hooks) for spec, head in zip(specs, heads, strict=True)
        ]
        self._keys = [column.key for column in self.columns if column.key != "_"]
        if not self._keys or len(set(self._keys)) < len(self._keys):
            raise ShumaError(":columns: must name at least one key, and none twice")
        self._fill = self._named(options, "fill")
        self._key = self._named(options, "key") or self._keys[: 1 + (self._grid and not self._join)]
        self._anchors: Counter[str] = Counter()
        self._hooks = context.hooks
        self._form: TableForm | None = None
        for name in sorted(options.keys() & self._hooks.table_forms.keys()):
            scheme = partial(context.find_scheme, self._id.partition("/")[0])
            self._form = self._hooks.table_forms[name](self._keys, scheme)
            report.forms[self._id] = name
            self._key = [column.key for column in self._form.columns[:1]] or self._key

    def data_columns(self) -> tuple[Column, ...]:
        """The columns of the rows."""
        added = self._form.columns if self._form else ()
        return *added, *(column for column in self.columns if column.key != "_")

    def _named(self, options: dict[str, str], option: str) -> list[str]:
        names = options.get(option, "").replace(",", " ").split()
        for name in names:
            if name not in self._keys:
                raise ShumaError(f":{option}: names {name!r}, which is not a column")
        return names

    def _refuse(self, entry: _Entry, message: str) -> None:
        self._report.problems.append(_at_entry(entry, ProblemKind.TABLE, message))

    def rows(self, parts: list[_Placed]) -> dict[Row, _Entry]:
        """The typed rows. A row with a malformed cell is reported and left out."""
        entries = [entry for placed in parts for entry in self._entries(placed)]
        if self._join:
            entries.sort(key=lambda entry: entry.cells[0].text)
        elif self._grid:
            order = list(dict.fromkeys(entry.cells[0].text for entry in entries))
            entries.sort(key=lambda entry: order.index(entry.cells[0].text))
        rows: dict[Row, _Entry] = {}
        above: dict[str, Value] = {}
        for entry in entries:
            try:
                above = self._values(entry, above)
                if row := self._row(entry, above):
                    rows[row] = entry
            except CRASHES as error:
                self._refuse(entry, explain(error))
        return self._with_former_places(rows)

    def _with_former_places(self, rows: dict[Row, _Entry]) -> dict[Row, _Entry]:
        """Tell each moved cell the key of the nearby row on whose witness line it stood."""
        order = list(rows)

        def placed(mark: Mark, at: int) -> Mark:
            nearby = order[max(0, at - _NEARBY) : at + _NEARBY + 1] if mark.moved_from else []
            beside = [row for row in nearby if row.line == mark.moved_from and row is not order[at]]
            if len(beside) != 1 or mark.column in self._key:
                return mark
            return replace(mark, moved_beside=" ".join(str(beside[0][k] or "") for k in self._key))

        return {
            replace(row, marks=tuple(placed(m, at) for m in row.marks)) if row.marks else row: entry
            for at, (row, entry) in enumerate(rows.items())
        }

    def _row(self, entry: _Entry, values: dict[str, Value]) -> Row | None:
        """An entry's row, with what the table's form adds to it."""
        marks = tuple(
            replace(mark, column=column.key)
            for column, cell in zip(self.columns, entry.cells, strict=True)
            for mark in cell.marks
        )
        if self._form:
            if not (placed := self._form.place(values, marks)):
                return None
            values, marks = placed
        link = self._link(entry, values)
        if self._form:
            self._form.note(link, values, self._report)
        return Row(self._id, values, link, entry.witness_line, marks)

    def _entries(self, placed: _Placed) -> Iterator[_Entry]:
        part = placed.part
        if not self._grid and len(part.head) != len(self.columns):
            message = f"this part has {len(part.head)} columns, not {len(self.columns)}"
            self._report.problems.append(_at_part(placed, message))
            return
        for r, row in enumerate(part.rows):
            whole = _Entry(placed, row, (r, -1), row.cells, row.witness_line)
            if not self._grid:
                yield whole
                continue
            heads = [cell for cell, head in zip(row.cells, part.head, strict=True) if not head]
            heads = [cell for cell in heads if cell.text]
            if len({cell.text for cell in heads}) != 1:
                found = " and ".join(cell.text for cell in heads) or "nothing"
                self._refuse(whole, f"the row needs one head, and has {found}")
                continue
            for c, (cell, head) in enumerate(zip(row.cells, part.head, strict=True)):
                if head and (cell.text or _is_lost(cell)):
                    side = min(heads, key=lambda cell: len(cell.marks))
                    joined = side._replace(text=head + side.text)
                    cells = *([joined] if self._join else [Cell(head), side]), *self._pieces(cell)
                    yield _Entry(placed, row, (r, c), cells, cell.witness_line)

    def _pieces(self, cell: Cell) -> list[Cell]:
        """A grid's cell, split into its columns. Each mark goes with the piece that holds it."""
        found = self._split.fullmatch(cell.text)
        if not found:
            raise ShumaError(f"the cell {cell.text!r} does not match :split:")
        texts = [text.strip() for text in found.groups("")]
        homes = [
            next((i for i, text in enumerate(texts) if mark.reading in text), 0)
            for mark in cell.marks
        ]
        marks = list(zip(homes, cell.marks, strict=True))
        return [
            Cell(text, cell.witness_line, tuple(mark for home, mark in marks if home == i))
            for i, text in enumerate(texts)
        ]

    def _values(self, entry: _Entry, above: dict[str, Value]) -> dict[str, Value]:
        values: dict[str, Value] = {}
        see: dict[str, Value] = {"see": None} if self._see else {}
        for column, cell in zip(self.columns, entry.cells, strict=True):
            if column.key == "_":
                continue
            if self._see and column.type != "text" and cell.text.startswith(self._see):
                values[column.key], see["see"] = None, cell.text.removeprefix(self._see).strip()
            elif not cell.text and column.key in self._fill and not _is_lost(cell):
                values[column.key] = above.get(column.key)
            else:
                try:
                    read = self._hooks.cell_types[column.type]
                    values[column.key] = read(cell.text) if cell.text else None
                except ShumaError as error:
                    raise ShumaError(f"in the column {column.key}, {error}") from None
        return values | see

    def _link(self, entry: _Entry, values: dict[str, Value]) -> str:
        """Give the entry an anchor made from its key, or failing that from its characters."""
        key = [values[name] for name in self._key if values[name] is not None]
        text = "-".join(map(str, key or [v for v in values.values() if isinstance(v, str)]))
        for sign, word in self._hooks.anchor_words.items():
            text = text.replace(sign, word)
        spelt = "".join(ch if ch.isascii() else f"-u{ord(ch):x}" for ch in text)
        stem = f"{self._id.partition('/')[2]}-{spelt.replace('None', '')}"
        stem = stem if _is_id(stem) else make_id(stem)
        self._anchors[stem] += 1
        anchor = stem if self._anchors[stem] == 1 else f"{stem}--{self._anchors[stem]}"
        page, place, _ = entry.placed
        self._report.anchors.setdefault((page.docname, place), {})[entry.position] = anchor
        return f"{page.docname}#{anchor}"
