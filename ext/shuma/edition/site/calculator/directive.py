"""The ``calculator`` directive."""

from pathlib import Path
from typing import ClassVar

from docutils import nodes
from sphinx import addnodes
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import SphinxDirective

BUILDERS = ("html", "dirhtml")
"""The builders that get the calculator. It needs a site with a page for each document."""


class FormDirective(SphinxDirective):
    """A form that needs the site. A page may have one of each kind."""

    kind: ClassVar[str]
    form: ClassVar[Path]
    elsewhere: ClassVar[str]
    """What the other builders show in its place."""

    def run(self) -> list[nodes.Node]:
        if self.is_on(self.env, self.env.docname):
            raise self.error(f"a page may have only one {self.kind}")
        # Sphinx itself clears and merges a page's metadata.
        self.env.metadata[self.env.docname][self.key()] = "yes"
        self.env.note_dependency(self.form)
        form = nodes.raw("", self.form.read_text(encoding="utf-8"), format="html")
        can_run = " or ".join(f"builder_{name}" for name in BUILDERS)
        return [
            addnodes.only("", form, expr=can_run),
            addnodes.only("", nodes.paragraph("", self.elsewhere), expr=f"not ({can_run})"),
        ]

    @classmethod
    def key(cls) -> str:
        """What a page that has the directive has in its metadata."""
        return f"shuma-{cls.kind}"

    @classmethod
    def is_on(cls, env: BuildEnvironment, docname: str) -> bool:
        """Whether a page has the directive."""
        return cls.key() in env.metadata.get(docname, ())


class CalculatorDirective(FormDirective):
    """The calculator's form."""

    kind, form = "calculator", Path(__file__).with_name("form.html")
    elsewhere = (
        "The calculator runs on the edition's web site, and the command “shuma author” gives the "
        "same numbers."
    )


has_calculator = CalculatorDirective.is_on


def calculator_page(env: BuildEnvironment) -> str | None:
    """The name of the first page that has the directive, if any has."""
    key = CalculatorDirective.key()
    return min([name for name, said in env.metadata.items() if key in said], default=None)
