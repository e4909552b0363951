"""The zip of code and tables that the browser runs."""

import sys
from collections.abc import Iterable, Iterator, Mapping
from io import BytesIO
from itertools import chain
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import shuma
from shuma.edition.cache import Memo, digest, table_json
from shuma.edition.report import Report
from shuma.tables.store import bundled_tables

_PACKAGE = Path(shuma.__file__).parent
_MODULES = ("__init__.py", "errors.py", "language.py", "moves.py", "project.py", "text.py")
_FOLDERS = ("browser", "core", "han", "locale", "names", "schemes", "tables")
_LEFT_OUT = ("__pycache__", "generate", "babel.cfg", "shuma.po")
_CARD_PAGE = ("catalog/__init__.py", "catalog/cardsheet.py", "catalog/cards.css")


def code_files(own: Iterable[str]) -> Iterator[tuple[str, bytes]]:
    """The parts of the package that need only the standard library, and each own scheme's file."""
    paths = [_PACKAGE / name for name in (*_MODULES, *_CARD_PAGE)]
    folders = [_PACKAGE / name for name in _FOLDERS]
    while folders:
        for path in folders.pop().iterdir():
            if path.name not in _LEFT_OUT and not path.name.startswith("."):
                if path.is_dir():
                    folders.append(path)
                else:
                    paths.append(path)
    for path in paths:
        yield f"shuma/{path.relative_to(_PACKAGE).as_posix()}", path.read_bytes()
    for module in (scheme.partition(":")[0] for scheme in own):
        file = getattr(sys.modules.get(module), "__file__", None)
        if file and not Path(file).is_relative_to(_PACKAGE):
            yield f"{module.replace('.', '/')}.py", Path(file).read_bytes()


def table_files(report: Report, with_indexes: bool) -> Iterator[tuple[str, bytes]]:
    """The tables just built, and the package's for books that the project does not have.

    A book's indexes are large, and no built-in scheme reads them to make or decode a number.
    """
    indexes = set() if with_indexes else _indexes(report)
    for table in report.tables.values():
        if table.id not in indexes:
            yield f"tables/{table.id}.json", table_json(table).encode()
    own, bundled = report.own_books(), bundled_tables()
    for name in bundled:
        if name.partition("/")[0] not in own and name not in report.tables:
            yield f"tables/{name}.json", (bundled.folder / f"{name}.json").read_bytes()


def index_files(report: Report) -> dict[str, bytes]:
    """The books' indexes, which the page fetches when a term is first looked up."""
    tables = (report.tables[name] for name in _indexes(report) & report.tables.keys())
    return {f"tables/{table.id}.json": table_json(table).encode() for table in tables}


def _indexes(report: Report) -> set[str]:
    return {part.table for page in report.pages for part in page.parts if "index" in part.options}


def write_bundle(written: Memo, path: Path, files: Mapping[str, bytes]) -> str:
    """Write the zip, unless it holds these files already, and return their digest."""
    ordered = sorted(files.items())
    inputs = digest(*chain.from_iterable(ordered))[:16]
    written.write_file(path, inputs, lambda: _zip(ordered))
    return inputs


def _zip(files: Iterable[tuple[str, bytes]]) -> bytes:
    """The same files give the same bytes, at any time and on any system."""
    buffer = BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, content in files:
            entry = ZipInfo(name)  # Its date is fixed.
            entry.create_system, entry.external_attr = 3, 0o644 << 16  # Unix, rw-r--r--
            archive.writestr(entry, content, ZIP_DEFLATED, 4)
    return buffer.getvalue()
