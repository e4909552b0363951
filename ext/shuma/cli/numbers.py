"""``author``, ``decode`` and ``sort``."""

from dataclasses import asdict
from typing import Any, BinaryIO

import click

from shuma.catalog.decoding import decode_lines
from shuma.cli.options import (
    SchemeCommand,
    char_option,
    echo_json,
    echo_parts,
    echo_steps,
    explain_option,
    json_option,
    open_scheme,
    scheme_option,
)
from shuma.errors import ShumaError
from shuma.schemes import callnumbers
from shuma.schemes.model import KINDS
from shuma.schemes.shelf import Shelf


def _spread(given: dict[str, Any], count: int) -> list[dict[str, Any]]:
    """Each book's settings. An option given once is for all books; given again, one each."""
    books: list[dict[str, Any]] = [{} for _ in range(count)]
    for name, values in given.items():
        values = values if isinstance(values, tuple) else (values,) if values else ()
        if len(values) not in (0, 1, count):
            flag = f"--{name.replace('_', '-')}"
            raise ShumaError(f"{flag} is given {len(values)} times, for {count} books")
        for book, value in zip(books, values * count, strict=False):
            book[name] = value
    return books


@click.command(cls=SchemeCommand)
@scheme_option
@click.argument("names", nargs=-1, metavar="NAME...")
@click.option("--title", multiple=True, help="The title. With no NAME, an anonymous work.")
@click.option("--kind", multiple=True, metavar="KIND", help=f"One of {', '.join(KINDS)}.")
@click.option("--class", "class_number", metavar="CLASS", help="Print whole call numbers.")
@click.option("--taken", multiple=True, metavar="NUMBER", help="A number that is in use already.")
@explain_option
@json_option
@char_option
def author(
    scheme: str,
    names: tuple[str, ...],
    class_number: str | None,
    taken: tuple[str, ...],
    explain: bool,
    as_json: bool,
    facts: tuple[str, ...],
    **settings: Any,
) -> None:
    """Make author numbers. Several names arrive in that order in one class.

    Give --title, --kind or a scheme's option once for all the names, or once for each.
    """
    shelf = Shelf(open_scheme(scheme, facts))
    if not names and not any(isinstance(value, tuple) and value for value in settings.values()):
        raise ShumaError("give a NAME, or --title for an anonymous work")
    for number in taken:
        shelf.hold(number, class_number=class_number or "")
    repeated = [len(value) for value in settings.values() if isinstance(value, tuple)]
    if len(names) < 2:
        names = (names or ("",)) * max(1, *repeated)
    answers = [
        shelf.add(name, class_number=class_number or "", **book)
        for name, book in zip(names, _spread(settings, len(names)), strict=True)
    ]
    for answer in answers:
        if as_json:
            echo_json(answer.as_json())
            continue
        click.echo(answer.call_number)
        echo_steps(answer.steps if explain else ())
    if shelf.scheme.caveat:
        click.echo(f"shuma: {shelf.scheme.caveat}", err=True)


@click.command()
@scheme_option
@click.argument("number", nargs=-1, required=True, metavar="NUMBER")
@json_option
def decode(scheme: str, number: tuple[str, ...], as_json: bool) -> None:
    """Say what each part of an author number or a call number means."""
    parts = callnumbers.decode(" ".join(number), open_scheme(scheme))
    if as_json:
        echo_json({"scheme": scheme, "number": " ".join(number), "parts": [*map(asdict, parts)]})
    else:
        echo_parts(parts)


@click.command()
@scheme_option
@click.argument("file", type=click.File("rb"), default="-")
@click.option("--encoding", help="The file's encoding, if it is not UTF-8 and has no mark.")
def sort(scheme: str, file: BinaryIO, encoding: str | None) -> None:
    """Put call numbers, one a line, into shelf order.

    A line that is no call number is kept, at the end, and reported. Empty lines are dropped.
    """
    method, name = open_scheme(scheme), str(getattr(file, "name", "<stdin>"))
    keyed, others = [], []
    for place, line in enumerate(decode_lines(file.read(), name, encoding), 1):
        if line.strip():
            try:
                keyed.append((callnumbers.sort_key(line, method), line))
            except ShumaError as error:
                click.echo(f"shuma: {name}, line {place}: {error}; it is put last", err=True)
                others.append(line)
    keyed.sort(key=lambda pair: pair[0])
    click.echo("".join(f"{line}\n" for line in [*(line for _, line in keyed), *others]), nl=False)


COMMANDS = (author, decode, sort)
