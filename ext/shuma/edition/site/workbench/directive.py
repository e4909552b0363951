"""The ``workbench`` directive, and the links to its page."""

from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from shuma.edition.domain import own_language
from shuma.edition.site.calculator import runtime
from shuma.edition.site.calculator.directive import BUILDERS, FormDirective


class WorkbenchDirective(FormDirective):
    """The workbench's form."""

    kind, form = "workbench", Path(__file__).with_name("form.html")
    elsewhere = (
        "The workbench runs on the edition's web site, and the commands “shuma assign”, "
        "“shuma labels” and “shuma audit” do the same work."
    )

    def run(self) -> list[nodes.Node]:
        self.env.metadata[self.env.docname][runtime.WANTED] = "yes"
        return super().run()


has_workbench = WorkbenchDirective.is_on


def chinese_addresses(app: Sphinx, docname: str) -> dict[str, str]:
    """From a Chinese page, each workbench's address, with the one that opens it in Chinese."""
    if app.builder.name not in BUILDERS or not own_language(app.env, docname).startswith("zh"):
        return {}
    pages = [name for name in app.env.metadata if has_workbench(app.env, name)]
    addresses = (app.builder.get_relative_uri(docname, page) for page in sorted(pages))
    return {address: f"{address}?lang=zh" for address in addresses}


def link_in_chinese(
    app: Sphinx, docname: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    """Have a Chinese page's links open the workbench in Chinese."""
    for plain, chinese in chinese_addresses(app, docname).items():
        context["body"] = context["body"].replace(f'href="{plain}"', f'href="{chinese}"')
