"""``build``, ``verify`` and ``serve``. Sphinx is imported only when one of them runs."""

import os
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path

import click

from shuma.cli.options import echo_json, json_option
from shuma.errors import ShumaError
from shuma.project import bundled_project

project_option = click.option(
    "--project",
    type=click.Path(path_type=Path),
    default=bundled_project,
    metavar="DIR",
    help="A folder with conf.py in it, or in its source/, docs/ or docs/source/. "
    "By default, the edition in the package.",
)
out_argument = click.argument("out", type=click.Path(path_type=Path), default="_build")


def _processes(project: Path, jobs: int | None) -> int:
    """How many processes to use. Another project's extensions may not be safe in several."""
    if jobs is None:
        jobs = 0 if project.resolve() == bundled_project().resolve() else 1
    cores = os.cpu_count() or 1
    # Sphinx writes with one process fewer than it is given.
    return jobs or (cores + 1 if cores > 1 else 1)


def _build(project: Path, out: Path, jobs: int | None = None) -> None:
    from shuma.edition.driver import build_edition

    click.echo(f"Building the edition in {out} …", err=True)
    run = build_edition(project, out, _processes(project, jobs))
    click.echo(run.text)
    if not run.ok:
        sys.exit(1)


@click.command()
@out_argument
@project_option
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(0),
    help="Processes to use; 0 keeps every core busy. "
    "By default, 0 for the edition in the package, and 1 for another project.",
)
def build(out: Path, project: Path, jobs: int | None) -> None:
    """Verify the books, then write OUT/html and OUT/tables (by default in _build)."""
    _build(project, out, jobs)
    click.echo(f"Tables: {out / 'tables'}\nOpen {out / 'html' / 'index.html'}")


@click.command()
@project_option
@json_option
@click.option("--accept", is_flag=True, help="Renew the ledger of checks, if nothing else fails.")
def verify(project: Path, as_json: bool, accept: bool) -> None:
    """Check the examples, the tables, the fidelity to the witnesses, and the ledger of checks."""
    from shuma.edition.driver import accept_changes, verify_edition
    from shuma.edition.ledger.file import LEDGER

    run, changes = accept_changes(project) if accept else (verify_edition(project), [])
    if as_json:
        echo_json(run.data)
    else:
        click.echo(run.text)
    for file, line, _, message in changes:
        click.echo(f"shuma: accepted at {run.folder}{file}:{line}: {message}", err=True)
    if accept:
        done = "is up to date" if run.ok else "was not written; mend the failures first"
        click.echo(f"shuma: {run.folder}{LEDGER} {done}", err=True)
    sys.exit(0 if run.ok else 1)


@click.command()
@out_argument
@project_option
@click.option("--port", type=click.IntRange(0, 65535), default=8000, help="0 takes a free one.")
def serve(out: Path, project: Path, port: int) -> None:
    """Build whatever has changed, and serve the edition on loopback."""
    from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

    handler = partial(SimpleHTTPRequestHandler, directory=out.resolve() / "html")
    try:
        server = ThreadingHTTPServer(("127.0.0.1", port), handler)
    except OSError as error:
        raise ShumaError(f"cannot use port {port}: {error.strerror}; try --port") from None
    with server, suppress(KeyboardInterrupt):
        _build(project, out)
        click.echo(f"Serving http://127.0.0.1:{server.server_port}/ until Ctrl-C")
        server.serve_forever()


COMMANDS = (build, verify, serve)
