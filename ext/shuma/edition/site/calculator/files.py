"""The files that the calculator's page loads."""

import json
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder

from shuma.browser.session import Session
from shuma.core.registry import paths_by_id
from shuma.edition.domain import get_domain
from shuma.edition.site.calculator import runtime
from shuma.edition.site.calculator.bundle import code_files, index_files, table_files, write_bundle
from shuma.edition.site.calculator.directive import BUILDERS, calculator_page, has_calculator

FOLDER = "calculator"
"""The folder of the files, inside ``_static``."""


def add_assets(
    app: Sphinx, docname: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    """Load the script and the styles, only on a page that has a calculator."""
    if app.builder.name in BUILDERS and has_calculator(app.env, docname):
        app.add_css_file(f"{FOLDER}/calculator.css")
        app.add_js_file(f"{FOLDER}/calculator.js", loading_method="defer")


def write_files(app: Sphinx, builder: Builder) -> None:
    """Write the scripts, the bundle, the runtime and ``settings.json``.

    They come before the pages, which carry the scripts' checksums.
    """
    if builder.name not in BUILDERS:
        return
    folder = Path(app.outdir, "_static", FOLDER)
    if calculator_page(app.env) is None and not runtime.is_wanted(app.env):
        remove_folder(folder, "shuma.zip")
        return
    copy_scripts(Path(__file__).with_name("static"), folder)
    own = paths_by_id(app.config.shuma_schemes)
    files = dict(code_files(own.values()))
    files.update(table_files(get_domain(app.env).report, with_indexes=bool(own)))
    version = write_bundle(get_domain(app.env).written, folder / "shuma.zip", files)
    indexes = index_files(get_domain(app.env).report)
    indexes_version = write_bundle(get_domain(app.env).written, folder / "indexes.zip", indexes)
    copied = runtime.copy_runtime(folder / "pyodide", Path(app.doctreedir, "shuma-npm-failed"))
    labels = app.env.domains.standard_domain.anonlabels
    settings = {
        **Session(own=own).describe(),
        "own": own,
        "bundle": f"shuma.zip?v={version}",
        "indexes": f"indexes.zip?v={indexes_version}",
        "runtime": f"_static/{FOLDER}/pyodide/" if copied else app.config.shuma_pyodide_url,
        "runtime_files": runtime.FILES,
        "pages": {name: builder.get_target_uri(name) for name in app.env.all_docs},
        "rules": {label: f"{name}#{anchor}" for label, (name, anchor) in labels.items()},
    }
    write_settings(folder, settings)


def remove_folder(folder: Path, bundle: str) -> None:
    """Remove what an earlier build wrote. A folder without the bundle is the project's own."""
    if (folder / bundle).is_file():
        shutil.rmtree(folder)


def copy_scripts(source: Path, folder: Path) -> None:
    """Copy a page's scripts and styles into its folder of the site."""
    folder.mkdir(parents=True, exist_ok=True)
    for path in source.iterdir():
        shutil.copyfile(path, folder / path.name)


def write_settings(folder: Path, settings: dict[str, Any]) -> None:
    """Write what a page's script reads first."""
    text = json.dumps(settings, ensure_ascii=False, sort_keys=True)
    (folder / "settings.json").write_text(text, encoding="utf-8")
