"""The calculator: the package's own Python, run by Pyodide in the visitor's browser.

Nothing is fetched or written unless a page has the ``calculator`` directive.
"""

from sphinx.application import Sphinx

from shuma.edition.calculator.directive import CalculatorDirective
from shuma.edition.calculator.files import add_assets, write_files


def connect(app: Sphinx) -> None:
    """Wire this part into Sphinx."""
    app.add_config_value("shuma_pyodide_url", "", "", types=(str,))
    app.add_directive("calculator", CalculatorDirective)
    app.connect("write-started", write_files)
    app.connect("html-page-context", add_assets)
