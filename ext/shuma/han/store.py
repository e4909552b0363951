"""Read the files in ``data/``, on first use.

The character file is searched as bytes and never parsed whole: a run asks about few characters.
"""

import os
from functools import cache, lru_cache


def _read(name: str) -> bytes:
    # Importing pathlib would cost more than the look-up.
    path = os.path.join(os.path.dirname(__file__), "data", name)  # noqa: PTH118, PTH120
    with open(path, "rb") as file:  # noqa: PTH123
        return file.read()


def rows(name: str) -> list[list[str]]:
    """Return the rows of a small TSV file, without its comments and header."""
    lines = _read(name).decode().splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")][1:]


@cache
def _characters() -> tuple[list[str], bytes]:
    content = _read("characters.tsv")
    start = content.index(b"\ncharacter\t") + 1
    return content[start : content.index(b"\n", start)].decode().split(), content


@lru_cache(maxsize=8192)
def record(character: str) -> dict[str, str]:
    """Return a character's non-empty cells by column name; nothing if it has no line."""
    columns, content = _characters()
    start = content.find(f"\n{character}\t".encode()) + 1
    if not start:
        return {}
    cells = content[start : content.index(b"\n", start)].decode().rstrip("\r").split("\t")
    return {column: cell for column, cell in zip(columns, cells, strict=False) if cell}


@cache
def overrides() -> dict[tuple[str, str], tuple[str, str, str]]:
    """Map a character and a fact to the overriding value, its evidence and its reason."""
    return {
        (character, fact): (value, evidence, reason)
        for character, fact, value, evidence, reason in rows("overrides.tsv")
    }


@cache
def surname_readings() -> dict[str, str]:
    """Map a character to its Wade-Giles reading as a surname."""
    return {
        character: reading
        for reading, characters in rows("surnames.tsv")
        for character in characters
    }
