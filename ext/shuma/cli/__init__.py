"""The ``shuma`` command."""

import io
import sys
from typing import Any

import click

from shuma import __version__
from shuma.cli import cards, classification, edition, headings, numbers
from shuma.errors import ShumaError


class _Commands(click.Group):
    """Bad input ends in one line on standard error, and exit status 2."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except ShumaError as error:
            message = str(error)
        except click.UsageError as error:
            message = error.format_message()
        except BrokenPipeError:
            raise
        except OSError as error:
            message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
        click.echo(f"shuma: {message}", err=True)
        raise click.exceptions.Exit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="shuma")
def main() -> None:
    """Author numbers by the rules of Chinese library manuals, and the edition of those books."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


for module in (numbers, classification, headings, cards, edition):
    for command in module.COMMANDS:
        main.add_command(command)
