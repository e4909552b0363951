"""What one build keeps for the next: the store, the digest, and the stamps of the code.

Facts about a single page are not kept here. Sphinx keeps those, in the domain.
"""

import pickle
from collections.abc import Callable
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

import shuma
from shuma.tables import Table
from shuma.tables.store import bundled_tables, dumps

T = TypeVar("T")
_PACKAGE = Path(shuma.__file__).parent
_JSON = WeakKeyDictionary[Table, str]()


def digest(*values: object) -> str:
    """Hash bytes as they are, and other values by their repr, which must be complete."""
    hashed = sha256()
    for value in values:
        data = value if isinstance(value, bytes) else repr(value).encode(errors="replace")
        hashed.update(f"{type(value).__name__} {len(data)}:".encode())
        hashed.update(data)
    return hashed.hexdigest()


def table_json(table: Table) -> str:
    """A built table's JSON. The site wants it several times, so it is made once."""
    if table not in _JSON:
        _JSON[table] = dumps(table)
    return _JSON[table]


def table_digest(table: Table) -> str:
    """Hash a table's columns, source and rows."""
    return digest(table_json(table).encode(errors="replace"))


def file_stamp(path: Path) -> tuple[str, int, int]:
    """A file's path, size and time of last change."""
    status = path.stat()
    return str(path), status.st_size, status.st_mtime_ns


@cache  # A process goes on running the code that it loaded.
def _source_digest() -> str:
    return digest(*(path.read_bytes() for path in sorted(_PACKAGE.rglob("*.py"))))


def env_version() -> int:
    """A number that changes with the package's code, so that Sphinx reads every page again.

    The environment holds instances of the package's classes, and what its code made of each
    page, such as the TEI. Any module may bear on these.
    """
    return int(_source_digest()[:15], 16)


def code_stamp() -> str:
    """A digest that changes with the package's code, data files or tables."""
    data = [*_PACKAGE.rglob("*.tsv"), *bundled_tables().folder.glob("*/*")]
    return digest(_source_digest(), sorted(map(file_stamp, data)))


class Memo:
    """Values by key, kept in a file from one build to the next. With no file, none is kept.

    A value is given back only to the code that made it, and only the values that a build uses
    are kept for the next.
    """

    def __init__(self, path: Path | None) -> None:
        self._path, self._stamp = path, code_stamp()
        self._used: dict[str, Any] = {}
        try:
            stamp, values = pickle.loads(path.read_bytes()) if path else ("", {})
            keys = list(values.keys())
        except Exception:  # Whatever is wrong with the file, the values can be made again.
            stamp, values, keys = "", {}, []
        self._old_keys: list[str] = keys
        self._kept: dict[str, Any] = values if stamp == self._stamp else {}
        self._is_saved = stamp == self._stamp

    def last(self, key: str) -> Any:
        """The value that the last build kept, or ``None``."""
        return self._kept.get(key)

    def keep(self, key: str, value: object) -> None:
        """Keep a value for the next build."""
        self._used[key] = value
        self._is_saved = False

    def get(self, key: str, make: Callable[[], T]) -> T:
        """The kept value, or else a new one. The key must cover all that the value depends on."""
        value: T = self._kept[key] if key in self._kept else make()
        self._used[key] = value
        return value

    def forget(self, key: str) -> None:
        """Do not keep a value."""
        del self._used[key]

    def has_changed(self, key: str, *inputs: object) -> bool:
        """Whether these inputs differ from those that the last build gave for this key."""
        found = digest(*inputs)
        self.keep(key, found)
        return bool(found != self.last(key))

    def write_file(self, path: Path, inputs: str, make: Callable[[], bytes]) -> None:
        """Write a file, unless the last build wrote it from the same digest of inputs."""
        key = f"file {path}"
        if not path.is_file() or self.last(key) != (inputs, path.stat().st_size):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(make())
        self.keep(key, (inputs, path.stat().st_size))

    def remove_old_files(self, folder: Path) -> None:
        """Delete the files in a folder that the last build wrote and this one has not asked for."""
        for key in self._old_keys:
            kind, _, path = key.partition(" ")
            if kind == "file" and key not in self._used and Path(path).is_relative_to(folder):
                Path(path).unlink(missing_ok=True)

    def begin_writing(self) -> None:
        """Void the file until :meth:`save`, so that a build that stops halfway is not trusted."""
        self._write("", dict.fromkeys(self._old_keys))
        self._is_saved = False

    def save(self) -> None:
        """Store the values that this build used."""
        if not self._is_saved or self._used.keys() != self._kept.keys():
            self._write(self._stamp, self._used)

    def _write(self, stamp: str, values: dict[str, Any]) -> None:
        if self._path:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            self._path.write_bytes(pickle.dumps((stamp, values)))
