"""The witness files, and the rule for what in them is text."""

import re
from collections.abc import Iterable
from functools import cache
from itertools import groupby
from pathlib import Path

from sphinx.environment import BuildEnvironment

from shuma.errors import ShumaError

MAYBE_SPACE = "\0"
"""Stands where text was taken out or a hyphen ends a line, so that a space is left open."""

_LINE_MARKUP = re.compile(r"^\s*(?:-{3,}[-\s]*$|(?:- )?#{1,6} |- )")
_TABLE_ROW = re.compile(r"\s*\|.*\|\s*")
_TABLE_RULE = re.compile(r"[\s|:-]+")
_BROKEN_WORD = re.compile(r"(?<=[A-Za-z])-$")
_TAGS = re.compile(r"</?(?:b|i|u|s|small|sub|sup|br)\s*/?>|~{2,}|\*\*")
_MATHS = re.compile(r"\$\$?([^$]+)\$\$?")
_MATHS_MARKUP = re.compile(r"\\(?:frac|text|overset|underset|underline)\b|[{}^_]")


def witness_path(env: BuildEnvironment, book: str) -> Path:
    """Where a book's witness lies."""
    return Path(env.srcdir, env.config.shuma_witness_dir, f"{book}.txt")


def read_witness(path: Path) -> list[str]:
    """The lines of a witness."""
    try:
        return path.read_text(encoding="utf-8-sig").removesuffix("\n").split("\n")
    except (OSError, UnicodeDecodeError) as error:
        reason = error.strerror if isinstance(error, OSError) else "it is not UTF-8"
        raise ShumaError(f"cannot read the witness {path.name}: {reason}") from None


def squeeze(text: str) -> str:
    """Text without its spaces, which the OCR does not report faithfully."""
    return "".join(text.split())


def plain_line(line: str) -> str:
    """A witness line without the OCR's markup."""
    line = _TAGS.sub("", _LINE_MARKUP.sub("", line))
    if _TABLE_ROW.fullmatch(line):
        line = "" if _TABLE_RULE.fullmatch(line) else line.replace("|", " ")
    line = _MATHS.sub(lambda maths: _MATHS_MARKUP.sub(" ", maths[1]), line)
    return line.replace("\\$", "$")


def line_text(line: str) -> str:
    r"""The text of a witness line, without the OCR's markup and spaces.

    >>> line_text(r"- 丁傑 =  $\frac{150}{4.8}$ <u>傑</u>")
    '丁傑=1504.8傑'
    """
    return squeeze(plain_line(line))


def line_texts(witness: list[str], numbers: Iterable[int]) -> dict[int, str]:
    """The text of some lines, without the hyphens that only break a word.

    >>> line_texts(["Anthro-", "pology Malay-", "Polynesian"], [1, 2, 3])
    {1: 'Anthro', 2: 'pologyMalay-', 3: 'Polynesian'}
    """
    texts = {}
    for number in numbers:
        text = line_text(witness[number - 1])
        if text.endswith("-"):
            following = next(filter(None, map(line_text, witness[number : number + 4])), "")
            text = _BROKEN_WORD.sub("", text) if following[:1].islower() else text
        texts[number] = text
    return texts


def spaced_lines(witness: list[str], numbers: Iterable[int]) -> dict[int, str]:
    """The same with their spaces. A line break is a space, unless it follows a hyphen.

    >>> spaced_lines(["now  here and every-", "where"], [1, 2])
    {1: 'now here and every', 2: 'where '}
    """
    lines = {}
    for number, text in line_texts(witness, numbers).items():
        spaced = " ".join(plain_line(witness[number - 1]).split())
        if squeeze(spaced) != text:
            lines[number] = spaced.removesuffix("-")
        elif spaced.endswith("-"):
            lines[number] = spaced + MAYBE_SPACE
        else:
            lines[number] = f"{spaced} " if spaced else ""
    return lines


def parse_lines(text: str) -> list[int]:
    """The line numbers in a list such as ``76-78, 158``."""
    lines: list[int] = []
    for piece in text.split(","):
        found = re.fullmatch(r"\s*([1-9]\d{0,5})(?:\s*-\s*(\d{1,6}))?\s*", piece)
        if not found or int(found[2] or found[1]) < int(found[1]):
            raise ShumaError(f"{text!r} is not a list of witness lines, such as 76-152, 158")
        lines += range(int(found[1]), int(found[2] or found[1]) + 1)
    return lines


def runs(lines: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last number of each unbroken run.

    >>> runs([1, 2, 3, 7])
    [(1, 3), (7, 7)]
    """
    groups = ([n for _, n in run] for _, run in groupby(enumerate(lines), lambda x: x[1] - x[0]))
    return [(run[0], run[-1]) for run in groups]


def show_run(first: int, last: int) -> str:
    """A run of lines, for reading."""
    return str(first) if first == last else f"{first}–{last}"


def interleaves(text: str, sequences: list[list[str]]) -> bool:
    """Whether the text is the sequences' pieces, with each sequence kept in its order."""

    @cache
    def fits(at: int, used: tuple[int, ...]) -> bool:
        return at == len(text) or any(
            count < len(sequence)
            and text.startswith(sequence[count], at)
            and fits(at + len(sequence[count]), (*used[:i], count + 1, *used[i + 1 :]))
            for i, (sequence, count) in enumerate(zip(sequences, used, strict=True))
        )

    pieces = "".join(piece for sequence in sequences for piece in sequence)
    return sorted(pieces) == sorted(text) and fits(0, (0,) * len(sequences))
