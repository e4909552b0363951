"""Running Sphinx on a project, as ``shuma build`` and ``shuma verify`` do."""

import re
from io import StringIO
from pathlib import Path
from shutil import rmtree
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util.docutils import docutils_namespace, patch_docutils

from shuma.edition.checking.report import Report
from shuma.edition.domain import get_domain
from shuma.edition.writing.builders import VERIFY_FAILED, doctest_report, shown_folder
from shuma.errors import ShumaError
from shuma.tables import write_tables

_COLOUR = re.compile(r"\x1b\[[\d;]*m")


class Run(NamedTuple):
    """What a run of Sphinx found. Any warning of Sphinx's own fails it too."""

    report: Report
    folder: str
    warnings: str

    @property
    def ok(self) -> bool:
        return self.report.ok and not self.warnings

    @property
    def text(self) -> str:
        """The failures, then the tally."""
        warned = [self.warnings, "Sphinx gave the warnings above."] if self.warnings else []
        return "\n".join([*warned, *doctest_report(self.report, self.folder), self.report.tally()])

    @property
    def data(self) -> dict[str, Any]:
        """The same as plain data."""
        return {**self.report.as_json(self.folder), "warnings": self.warnings.splitlines()}


def _sphinx(project: Path, builder: str, out: Path, doctrees: Path) -> Run:
    source = project.resolve() / "source"
    for needed in (source.with_name("conf.py"), source):
        if not needed.exists():
            raise ShumaError(f"{project} is not a project: it has no {needed.name}")
    warnings = StringIO()
    try:
        with patch_docutils(source.parent), docutils_namespace():
            app = Sphinx(source, source.parent, out, doctrees, builder, None, None, warnings)
            if "shuma.edition" not in app.extensions:
                raise ShumaError(f"{project / 'conf.py'} does not load shuma.edition")
            app.config.suppress_warnings = [*app.config.suppress_warnings, f"shuma.{VERIFY_FAILED}"]
            app.build()
    except SphinxError as error:
        reason = str(error).strip().splitlines()[-1]
        if "Builder name verify" in reason:
            reason = "conf.py does not load shuma.edition"
        raise ShumaError(f"cannot build {project}: {reason}") from None
    said = _COLOUR.sub("", warnings.getvalue()).strip()
    return Run(get_domain(app.env).report, shown_folder(source), said)


def verify_edition(project: Path) -> Run:
    """Check a project from scratch, and leave nothing behind."""
    with TemporaryDirectory() as scratch:
        return _sphinx(project, "verify", Path(scratch, "verify"), Path(scratch, "doctrees"))


def build_edition(project: Path, out: Path) -> Run:
    """Verify; if all is well, write ``out/html`` and ``out/tables``."""
    doctrees = out / "doctrees"
    out.mkdir(parents=True, exist_ok=True)
    run = _sphinx(project, "verify", doctrees / "verify", doctrees)
    if run.ok:
        run = _sphinx(project, "html", out / "html", doctrees)
    if run.ok:
        write_tables(run.report.tables.values(), out / "tables")
    elif run.warnings:
        # Sphinx warns of a page only when it reads it, so the next build must read all again.
        rmtree(doctrees, ignore_errors=True)
    return run
