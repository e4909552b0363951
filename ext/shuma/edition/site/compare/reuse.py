"""Reusing the last build's trial of a scheme, if nothing that it read has changed."""

import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from shuma.core.scheme import Scheme
from shuma.edition.cache import Memo, digest, file_stamp, table_digest
from shuma.edition.site.compare.trial import Trial, run_trial
from shuma.han import Characters
from shuma.tables import Table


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


class KeptTrial(NamedTuple):
    """A trial as a build keeps it under ``key``, with a digest of each table that it ``read``."""

    key: str
    read: dict[str, str | None]
    trial: Trial


def current_trial(
    memo: Memo,
    scheme: type[Scheme],
    tables: Mapping[str, Table],
    characters: Characters,
    sample: Sequence[str],
    shown: Sequence[str],
) -> KeptTrial:
    """A scheme's trial: the last build's, or else a new one, for the caller to keep."""

    def digests(names: Iterable[str]) -> dict[str, str | None]:
        return {name: table_digest(tables[name]) if name in tables else None for name in names}

    # A project's own scheme is no part of the package's code, so its file goes into the key.
    file = getattr(sys.modules.get(scheme.__module__), "__file__", None)
    key = "trial " + digest(scheme.id, sample, shown, file_stamp(Path(file)) if file else None)
    last: KeptTrial | None = memo.last(key)
    if last and digests(last.read) == last.read:
        return last
    watched = _Watched(tables)
    trial = run_trial(scheme(watched, characters), sample, shown)
    return KeptTrial(key, digests(watched.asked), trial)
