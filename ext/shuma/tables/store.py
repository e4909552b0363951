"""Tables as JSON files: deterministic, UTF-8, a row a line."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from shuma.errors import ShumaError
from shuma.project import bundled_project
from shuma.tables.model import Citation, Column, Mark, Row, Table

FORMAT = 1
SCHEMA = Path(__file__).with_name("schema.json")
"""What all tables share. The schema that is written beside tables adds the columns of each."""
ROW_KEYS = ("link", "line", "marks")
"""Keys that every row has, and that no column may take."""
_ENCODER = json.JSONEncoder(ensure_ascii=False)


def _json(value: object) -> str:
    return _ENCODER.encode(value)


def mark_data(mark: Mark) -> dict[str, Any]:
    """A mark as JSON has it."""
    values = ((key, getattr(mark, key)) for key in Mark.__slots__)
    data = {key: value for key, value in values if value or key in _ALWAYS}
    if mark.cites:
        data["cites"] = [place._asdict() for place in mark.cites]
    return data


_ALWAYS = ("reading", "witness")


def dumps(table: Table) -> str:
    """The text of a table's JSON file."""
    head = {
        "format": FORMAT,
        "id": table.id,
        "title": table.title,
        "source": table.source,
        "columns": [asdict(column) for column in table.columns],
    }
    rows = (
        {**row.values, "link": row.link, "line": row.line, "marks": [*map(mark_data, row.marks)]}
        for row in table
    )
    lines = "".join(f" {_json(key)}: {_json(value)},\n" for key, value in head.items())
    body = ",\n".join(f"  {_json(row)}" for row in rows)
    return f'{{\n{lines} "rows": [\n{body}\n ]\n}}\n'


def loads(text: str | bytes, name: str = "the text") -> Table:
    """Read a table from JSON. ``name`` says what it is, in an error."""
    try:
        data = json.loads(text)
        if data["format"] != FORMAT:
            raise ShumaError(f"it has format {data['format']!r}, and this release reads {FORMAT}")
        rows = tuple(_row(data["id"], row) for row in data["rows"])
        columns = tuple(Column(**column) for column in data["columns"])
        return Table(data["id"], data["title"], columns, rows, data["source"])
    except KeyError as error:
        raise ShumaError(f"{name} is not a Shuma table: it lacks {error}") from None
    except (ValueError, TypeError, AttributeError) as error:
        raise ShumaError(f"{name} is not a Shuma table: {error}") from None


def _row(table: str, values: dict[str, Any]) -> Row:
    link, line, marks = (values.pop(key) for key in ROW_KEYS)
    return Row(table, values, link, line, tuple(map(_mark, marks)))


def _mark(data: dict[str, Any]) -> Mark:
    cites = tuple(Citation(**place) for place in data.get("cites", ()))
    return Mark(**{**data, "laws": tuple(data.get("laws", ())), "cites": cites})


def _schema(tables: Iterable[Table]) -> str:
    """The base schema, with a clause for each table's rows."""
    schema = json.loads(SCHEMA.read_bytes())
    if clauses := [_clause(table, schema["$defs"]) for table in sorted(tables, key=lambda t: t.id)]:
        schema["allOf"] = clauses
    return json.dumps(schema, ensure_ascii=False, indent=1) + "\n"


def _clause(table: Table, definitions: Mapping[str, Any]) -> dict[str, Any]:
    types = {column.key: column.type for column in table.columns}
    if any("see" in row.values for row in table):  # A cross-reference has no column.
        types.setdefault("see", "text")
    values = {
        key: {"$ref": f"#/$defs/{name}-value"} if f"{name}-value" in definitions else True
        for key, name in types.items()
    }
    row = {
        "required": list(types),
        "properties": values | dict.fromkeys(ROW_KEYS, True),
        "additionalProperties": False,
    }
    return {
        "if": {"required": ["id"], "properties": {"id": {"const": table.id}}},
        "then": {"properties": {"rows": {"items": row}}},
    }


def write_tables(
    tables: Iterable[Table], folder: Path, *, text_of: Callable[[Table], str] = dumps
) -> None:
    """Write ``BOOK/NAME.json`` and their schema, and remove tables that no longer exist."""
    named = {f"{table.id}.json": table for table in tables}
    texts = {name: text_of(table) for name, table in named.items()}
    _write(texts, _schema(named.values()), folder)


def copy_tables(source: Path, folder: Path) -> None:
    """As :func:`write_tables`, from a folder that it wrote."""
    paths = source.glob("*/*.json")
    texts = {f"{p.parent.name}/{p.name}": p.read_text(encoding="utf-8") for p in paths}
    schema = source / SCHEMA.name if (source / SCHEMA.name).is_file() else SCHEMA
    _write(texts, schema.read_text(encoding="utf-8"), folder)


def _write(texts: dict[str, str], schema: str, folder: Path) -> None:
    files = {folder / name: text for name, text in texts.items()}
    for old in set(folder.glob("*/*.json")) - set(files):
        if old.read_bytes().startswith(b'{\n "format": '):
            old.unlink()
    files[folder / SCHEMA.name] = schema
    for path, text in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")


class TableFolder(Mapping[str, Table]):
    """The tables in a folder of JSON files, by id. Each is read when first asked for."""

    def __init__(self, folder: Path | str) -> None:
        self.folder = Path(folder)
        self._read: dict[str, Table] = {}

    def __getitem__(self, table_id: str) -> Table:
        if table_id not in self._read:
            path = self.folder / f"{table_id}.json"
            if table_id.count("/") != 1 or not path.is_file():
                raise KeyError(table_id)
            self._read[table_id] = loads(path.read_bytes(), str(path))
        return self._read[table_id]

    def __iter__(self) -> Iterator[str]:
        paths = sorted(self.folder.glob("*/*.json"))
        return (f"{path.parent.name}/{path.stem}" for path in paths)

    def __len__(self) -> int:
        return sum(1 for _ in self)


@cache
def bundled_tables() -> TableFolder:
    """The tables that came with the package."""
    return TableFolder(bundled_project() / "tables")


def load_table(table_id: str) -> Table:
    """A table of the edition, by id.

    >>> load_table("du1925/surnames").find("surname", "杜")["number"]
    '148'
    """
    tables = bundled_tables()
    if table_id not in tables:
        raise ShumaError(f"unknown table {table_id!r}; the tables are {', '.join(tables)}")
    return tables[table_id]
