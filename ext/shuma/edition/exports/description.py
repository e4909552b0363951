"""The TOML file that ``shuma_exports`` names: what the pages do not say in a usable form."""

import re
import tomllib
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, TypeVar, get_origin

from shuma.errors import ShumaError

_LANGUAGE = re.compile(r"[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8})*")
_IRI = re.compile(r'[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>"{}|^`\\]+')


@dataclass(frozen=True)
class Book:
    """The facts of a printed book, for its TEI header."""

    title: str
    english: str = ""
    author: str = ""
    place: str = ""
    publisher: str = ""
    date: str = ""
    note: str = ""


@dataclass(frozen=True)
class Vocabulary:
    """A classification. The three mappings give the language of a column or of an index."""

    title: str
    base: str
    labels: dict[str, str]
    notes: dict[str, str] = field(default_factory=dict)
    indexes: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not _IRI.fullmatch(self.base):
            raise ShumaError(f"the base {self.base!r} is not an absolute IRI")
        for language in (*self.labels.values(), *self.notes.values(), *self.indexes.values()):
            if not (isinstance(language, str) and _LANGUAGE.fullmatch(language)):
                raise ShumaError(f"{language!r} is not a language tag")


@dataclass(frozen=True)
class Description:
    """The whole file. ``tei`` is keyed by book, and ``skos`` by the id of an outline."""

    rights: str = ""
    witness: str = ""
    tei: dict[str, Book] = field(default_factory=dict)
    skos: dict[str, Vocabulary] = field(default_factory=dict)


_Record = TypeVar("_Record", Book, Vocabulary, Description)


def _record(kind: type[_Record], name: str, data: Any) -> _Record:
    if not isinstance(data, dict):
        raise ShumaError(f"{name} must be a table")
    types = {each.name: get_origin(each.type) or each.type for each in fields(kind)}
    for key, value in data.items():
        if key not in types:
            raise ShumaError(f"{name} has the unknown key {key!r}; its keys are {', '.join(types)}")
        if type(value) is not types[key]:
            wanted = "a string" if types[key] is str else "a table"
            raise ShumaError(f"{key} in {name} must be {wanted}")
    for key in ("title", "base", "labels"):
        if key in types and not data.get(key):
            raise ShumaError(f"{name} lacks {key}")
    return kind(**data)


def read_description(path: Path) -> Description:
    """Read and check the file."""
    try:
        data = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise ShumaError(f"cannot read it: {error.strerror}") from None
    except ValueError as error:
        raise ShumaError(f"it is not TOML in UTF-8: {error}") from None
    top = _record(Description, "the file", data)
    books = {key: _record(Book, f"tei.{key}", each) for key, each in top.tei.items()}
    skos = {key: _record(Vocabulary, f"skos.{key}", each) for key, each in top.skos.items()}
    return Description(top.rights, top.witness, books, skos)
