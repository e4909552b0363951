"""Trials kept between builds. One is run again only if something that it read has changed."""

import json
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import Any

from shuma import han, schemes
from shuma.edition.compare.trial import Trial, run_trial
from shuma.han import Characters
from shuma.schemes.base import Scheme
from shuma.tables import Table


def digest(*values: object) -> str:
    """A short name for these values."""
    return sha256(repr(values).encode()).hexdigest()[:16]


def _stamp(path: Path) -> tuple[str, int, int]:
    status = path.stat()
    return str(path), status.st_size, status.st_mtime_ns


class _Watched(Mapping[str, Table]):
    """Tables that remember which of them were asked for."""

    def __init__(self, tables: Mapping[str, Table]) -> None:
        self._tables, self.asked = tables, set[str]()

    def __getitem__(self, key: str) -> Table:
        self.asked.add(key)
        return self._tables[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._tables)

    def __len__(self) -> int:
        return len(self._tables)


class Trials:
    """The trials on these tables, with those of the last build in ``file``."""

    def __init__(self, file: Path, tables: Mapping[str, Table]) -> None:
        self._file, self._tables, self._characters = file, tables, Characters()
        self._used: dict[str, Any] = {}
        try:
            self._kept: dict[str, Any] = json.loads(file.read_bytes())
        except (OSError, ValueError):
            self._kept = {}

    def get(self, scheme: type[Scheme], sample: Sequence[str], shown: Sequence[str]) -> Trial:
        """A scheme's trial, from the last build if that still holds."""
        module = getattr(sys.modules.get(scheme.__module__), "__file__", None)
        key = digest(scheme.id, sample, shown, self._code, module and _stamp(Path(module)))
        entry = self._used.get(key) or self._kept.get(key)
        if not entry or any(self._table(name) != known for name, known in entry["tables"].items()):
            watched = _Watched(self._tables)
            trial = run_trial(scheme(watched, self._characters), sample, shown)
            read = {name: self._table(name) for name in sorted(watched.asked)}
            entry = {"tables": read, "trial": asdict(trial)}
        self._used[key] = entry
        return Trial(**entry["trial"])

    @property
    def changed(self) -> bool:
        """Whether the trials asked for so far differ from those of the last build."""
        return self._used != self._kept

    def save(self) -> None:
        """Keep the trials that this build used."""
        if self.changed:
            self._file.write_text(json.dumps(self._used), encoding="utf-8")

    def _table(self, name: str) -> str:
        rows = self._tables.get(name, ())
        return digest([(row.values, row.marks) for row in rows])

    @cached_property
    def _code(self) -> str:
        """Stands for the schemes' code, the character data, and this package."""
        folders = (Path(str(file)).parent for file in (schemes.__file__, han.__file__, __file__))
        files = (path for folder in folders for path in folder.rglob("*.*"))
        return digest(sorted(_stamp(path) for path in files if path.suffix in (".py", ".tsv")))
