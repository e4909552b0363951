"""Keeping the results of checks between builds, under digests of all that they depend on."""

import pickle
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar

import shuma
from shuma.tables.store import bundled_tables

T = TypeVar("T")


def digest(*values: object) -> str:
    """A digest of values whose ``repr`` says all."""
    return sha256(repr(values).encode(errors="replace")).hexdigest()


def code_stamp() -> str:
    """Changes with the package's code, character data or tables."""
    files = [
        *Path(shuma.__file__).parent.rglob("*.[pt][ys]*"),
        *bundled_tables().folder.glob("*/*"),
    ]
    return digest(sorted((str(f), f.stat().st_mtime_ns) for f in files if f.suffix != ".pyc"))


class Memo:
    """Results by key, in a file. With no file nothing is kept."""

    def __init__(self, path: Path | None) -> None:
        self._path, self._used = path, dict[str, Any]()
        try:
            self._kept: dict[str, Any] = pickle.loads(path.read_bytes()) if path else {}
        except Exception:  # Whatever is wrong with the file, the results can be made again.
            self._kept = {}

    def get(self, key: str, make: Callable[[], T]) -> T:
        """The kept result, or else a new one."""
        result: T = self._kept[key] if key in self._kept else make()
        self._used[key] = result
        return result

    def forget(self, key: str) -> None:
        """Do not keep a result."""
        del self._used[key]

    def save(self) -> None:
        """Keep the results that were asked for, and no others."""
        if self._path and self._used.keys() != self._kept.keys():
            self._path.parent.mkdir(parents=True, exist_ok=True)
            self._path.write_bytes(pickle.dumps(self._used))
