"""XLSX workbooks, through openpyxl."""

import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime, time
from io import BytesIO
from itertools import islice
from typing import Any, BinaryIO
from zipfile import ZipFile

from openpyxl import Workbook, load_workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.utils import get_column_letter, range_boundaries

from shuma.catalog.catalogue import Catalogue, Changes
from shuma.catalog.columns import (
    CALL,
    HEADER_ROWS,
    NOTE,
    NUMBER,
    find_columns,
    find_header,
    no_header,
)
from shuma.errors import ShumaError

LARGEST_UNPACKED = 500_000_000
MOST_CELLS = 20_000_000
_MOST_MERGED, _MOST_ROWS, _MOST_COLUMNS, _LONGEST_CELL = 1_000_000, 1_048_576, 16_384, 32_767
_RANGES = re.compile(rb"""(?:mergeCell|hyperlink)\s[^>]*?\bref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_NOT_KEPT = re.compile("xl/(?:drawings/drawing|media/|slicers/|embeddings/|vbaProject)")


def _inspect(data: bytes, name: str) -> list[str]:
    """Refuse a workbook that is too large or declares entities. Return its parts' names."""
    with ZipFile(BytesIO(data)) as archive:
        if (size := sum(part.file_size for part in archive.infolist())) > LARGEST_UNPACKED:
            raise ShumaError(f"{name} unpacks to {size:,} bytes; the limit is {LARGEST_UNPACKED:,}")
        for part in archive.namelist():
            xml = (
                archive.read(part).replace(b"\0", b"") if part.endswith((".xml", ".rels")) else b""
            )
            if b"<!DOCTYPE" in xml:
                raise ShumaError(f"{name}: {part} has a DOCTYPE, and entities are not expanded")
            bounds: list[Any] = [range_boundaries(found.decode()) for found in _RANGES.findall(xml)]
            if sum((c - a + 1) * (d - b + 1) for a, b, c, d in bounds) > _MOST_MERGED:
                raise ShumaError(f"{name} merges or links more than {_MOST_MERGED:,} cells")
        return archive.namelist()


def _text(cell: Any) -> str:
    """A cell as it shows, with the zeros that its format adds."""
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        whole, _, fraction = format(value, ".15g").partition(".")
        if padded := re.fullmatch(r"(0+)(?:\.(0*)#*)?", cell.number_format or ""):
            whole, fraction = whole.zfill(len(padded[1])), fraction.ljust(len(padded[2] or ""), "0")
        return f"{whole}.{fraction}".removesuffix(".")
    return str(value.date() if isinstance(value, datetime) and value.time() == time() else value)


def _put(cell: Any, text: str) -> None:
    """Make a cell text, so that it keeps its zeros and is never a formula."""
    if len(text) > _LONGEST_CELL or ILLEGAL_CHARACTERS_RE.search(text):
        cause = (
            f"over {_LONGEST_CELL:,} characters"
            if len(text) > _LONGEST_CELL
            else "a control character"
        )
        raise ShumaError(
            f"the cell {cell.coordinate} has {cause}, which XLSX cannot hold; write CSV"
        )
    cell.value, cell.data_type, cell.number_format = text, "s", "@"


class Spreadsheet(Catalogue):
    """One sheet of a workbook. Saved as XLSX, it keeps its formats, formulas and other sheets."""

    def __init__(
        self, data: bytes, name: str, sheet: str | None, chosen: Mapping[str, str]
    ) -> None:
        self.name, self.damaged, self.warnings, self._data = name, {}, [], data
        try:
            self._parts = _inspect(data, name)
            book = self._load(data_only=True)
        except ShumaError:
            raise
        except Exception as error:  # A damaged workbook fails in openpyxl in many ways.
            raise ShumaError(f"{name} is not a workbook that can be read: {error}") from None
        sheets = [each for each in book.worksheets if sheet in (None, each.title)]
        if not sheets:
            raise ShumaError(f"{name} has no sheet {sheet!r}; it has {', '.join(book.sheetnames)}")
        if sum(each.max_row * each.max_column for each in sheets) > MOST_CELLS:
            raise ShumaError(f"{name} spans more than {MOST_CELLS:,} cells")
        tops = {
            each: [[*map(_text, row)] for row in islice(each.iter_rows(), HEADER_ROWS)]
            for each in sheets
        }
        found = {each: at for each in sheets if (at := find_header(tops[each], chosen)) is not None}
        if not found:
            raise no_header(name)
        if len(found) > 1:
            titles = ", ".join(each.title for each in found)
            raise ShumaError(f"{name} has several lists ({titles}); choose one with --sheet")
        [(self._sheet, place)] = found.items()
        self.head, self.width, self.size = (
            tops[self._sheet][: place + 1],
            self._sheet.max_column,
            self._sheet.max_row,
        )
        self.columns = find_columns(self.head[-1], chosen, name)
        self._others = len(book.sheetnames) - 1

    def _load(self, data_only: bool) -> Any:
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            book = load_workbook(BytesIO(self._data), data_only=data_only, rich_text=not data_only)
        self.warnings += (f"{self.name}: {each.message}" for each in said if not data_only)
        return book

    def rows(self) -> Iterator[list[str]]:
        return ([*map(_text, row)] for row in self._sheet.iter_rows(len(self.head) + 1))

    def save(self, changes: Changes, form: str, file: BinaryIO) -> bool:
        if form != "xlsx":
            if self._others:
                self.warnings.append(
                    f"Only the values of the sheet {self._sheet.title} are written."
                )
            return False
        book = self._load(data_only=False)
        sheet, top = book[self._sheet.title], len(self.head)
        if any(map(_NOT_KEPT.match, self._parts)):
            self.warnings.append(
                f"Drawings, charts and macros of {self.name} may not be in the copy."
            )
        values = {
            NUMBER: dict(enumerate(changes.numbers)),
            CALL: dict(enumerate(changes.call_numbers())),
            NOTE: changes.notes,
        }
        for role, place in self.added_columns(changes).items():
            if role not in self.columns:
                _put(sheet.cell(top, place + 1), role)
                sheet.column_dimensions[get_column_letter(place + 1)].width = 18
            for index, text in values[role].items():
                if text or role == NOTE:
                    self._set(sheet.cell(top + 1 + index, place + 1), text)
        if changes.order is not None:
            self._reorder(sheet, changes.order)
        book.save(file)
        return True

    def _set(self, cell: Any, text: str) -> None:
        if type(cell).__name__ == "MergedCell":
            raise ShumaError(
                f"{self.name}: the cell {cell.coordinate} is merged, and cannot take a number"
            )
        _put(cell, text)

    def _reorder(self, sheet: Any, order: list[int]) -> None:
        top, last, count = len(self.head), get_column_letter(self.width), len(order)
        if any(merged.max_row > top for merged in sheet.merged_cells.ranges):
            raise ShumaError(f"{self.name} has merged cells among its rows, which cannot be sorted")
        for new, old in enumerate(order):
            row = top + 1 + old
            sheet.move_range(f"A{row}:{last}{row}", count + new - old, translate=True)
        if order:
            sheet.move_range(f"A{top + count + 1}:{last}{top + 2 * count}", -count, translate=True)


def write_workbook(rows: Iterable[list[str]], file: BinaryIO) -> None:
    """Write a new workbook in which every cell is text."""
    book = Workbook()
    sheet = book.worksheets[0]
    for line, row in enumerate(rows, 1):
        if line > _MOST_ROWS or len(row) > _MOST_COLUMNS:
            raise ShumaError(f"row {line:,} is beyond what a sheet holds; write CSV")
        for column, text in enumerate(row, 1):
            if text:
                _put(sheet.cell(line, column), text)
    for column in range(1, sheet.max_column + 1):
        sheet.column_dimensions[get_column_letter(column)].width = 18
    book.save(file)
