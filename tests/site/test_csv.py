"""The tables as CSV, read back with the csv module."""

import csv
import io
import json
import re

import pytest

from shuma.edition.exports.spreadsheet import write_csv
from shuma.tables import Column, Row, Table


def csv_rows(data):
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline=""), strict=True))


def shown(cell):
    """What a spreadsheet shows for a cell that is plain, or a formula that only joins strings."""
    if not cell.startswith("="):
        return cell
    literal = r'"((?:[^"]|"")*)"'
    assert re.fullmatch(f"={literal}(?:&{literal})*", cell)
    return "".join(piece.replace('""', '"') for piece in re.findall(literal, cell))


def test_every_csv_gives_back_its_json(site, table_json, edition):
    assert edition.report.tables
    for table in edition.report.tables:
        data = table_json(table)
        exact = csv_rows((site / f"_exports/{table}.csv").read_bytes())
        excel = csv_rows((site / f"_exports/{table}.excel.csv").read_bytes())
        for wanted, row, protected in zip(data["rows"], exact, excel, strict=True):
            assert {key: shown(cell) for key, cell in protected.items()} == row
            assert row.pop("marks_by") == ("model-made" if wanted["marks"] else "")
            read = {
                key: cell if isinstance(wanted[key], str) else json.loads(cell or "null")
                for key, cell in row.items()
            }
            assert read == wanted


def one_column(*values):
    return Table("a/b", "", (Column("v"),), tuple(Row("a/b", {"v": value}) for value in values))


@pytest.mark.parametrize(
    "text", ["0040", "+110", "++", "=A1", "-x", "@x", "5-8", "May 5", "TRUE", '1"&"', "𠮷1" * 200]
)
def test_a_spreadsheet_is_given_risky_text_as_a_string(text):
    (exact,), (excel,) = (csv_rows(write_csv(one_column(text), for_excel=x)) for x in (False, True))
    assert exact["v"] == shown(excel["v"]) == text
    assert excel["v"].startswith('="')
    assert max(len(piece.encode("utf-16-le")) for piece in excel["v"].split("&")) <= 2 * 255


def test_null_differs_from_empty_text():
    lines = write_csv(one_column(None, "", 0, "杜"), for_excel=True).decode().splitlines()
    assert [line.split(",")[0] for line in lines[1:]] == ["", '""', "0", '"杜"']
