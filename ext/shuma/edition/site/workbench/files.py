"""The files that the workbench's page loads."""

import json
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder

from shuma.edition.domain import get_domain
from shuma.edition.site.calculator import files as calculator
from shuma.edition.site.calculator.bundle import write_bundle
from shuma.edition.site.calculator.directive import BUILDERS
from shuma.edition.site.workbench.bundle import catalogue_files, library_files
from shuma.edition.site.workbench.directive import has_workbench

FOLDER = "workbench"
"""The folder of the files, inside ``_static``."""
_LICENCE = "pymarc-LICENSE.txt"


def add_assets(
    app: Sphinx, docname: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    """Load the script and the styles, only on a page that has a workbench."""
    if app.builder.name in BUILDERS and has_workbench(app.env, docname):
        app.add_css_file(f"{FOLDER}/workbench.css")
        app.add_js_file(f"{FOLDER}/workbench.js", type="module")


def write_files(app: Sphinx, builder: Builder) -> None:
    """Write the scripts, the workbench's own bundle and ``settings.json``."""
    if builder.name not in BUILDERS:
        return
    folder = Path(app.outdir, "_static", FOLDER)
    if not any(has_workbench(app.env, name) for name in app.env.metadata):
        calculator.remove_folder(folder, "workbench.zip")
        return
    calculator.copy_scripts(Path(__file__).with_name("static"), folder)
    files = dict(catalogue_files()) | library_files("pymarc")
    (folder / _LICENCE).write_bytes(files[_LICENCE])
    version = write_bundle(get_domain(app.env).written, folder / "workbench.zip", files)
    shared = json.loads((folder.parent / calculator.FOLDER / "settings.json").read_bytes())
    settings = {key: shared[key] for key in ("schemes", "own", "runtime", "runtime_files")}
    settings["bundles"] = [
        f"../{calculator.FOLDER}/{shared['bundle']}",
        f"workbench.zip?v={version}",
    ]
    calculator.write_settings(folder, settings)
