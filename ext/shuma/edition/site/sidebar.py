"""A sidebar for Furo that unfolds only the branch of the current page.

Furo resolves and parses the whole tree of contents again for every page, which for an edition
of many pages is a quarter of the build. This puts a template of its own in the place of Furo's
``sidebar/navigation.html``, a name that Furo documents for ``html_sidebars``.
"""

from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config

from shuma.edition.domain import own_language
from shuma.edition.links import writes_site
from shuma.edition.site.workbench.directive import chinese_addresses
from shuma.language import N_, translated

_WORKBENCH = N_("Workbench")


def connect(app: Sphinx) -> None:
    """Wire this part into Sphinx."""
    app.add_config_value("shuma_short_sidebar", False, "html", types=(bool,))
    app.connect("config-inited", _add_template)
    app.connect("html-page-context", write_tree, priority=400)  # Before Furo's own handler.


def _is_wanted(config: Config) -> bool:
    return bool(config.shuma_short_sidebar) and config.html_theme == "furo"


def _add_template(app: Sphinx, config: Config) -> None:
    if _is_wanted(config):
        config.templates_path = [*config.templates_path, str(Path(__file__).with_name("templates"))]


def write_tree(app: Sphinx, name: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Put the short tree where Furo's would be, and give Furo no tree to work on."""
    if not (_is_wanted(app.config) and writes_site(app.builder)):
        return
    context["toctree"] = lambda **options: ""
    context["sidebars"] = [
        "shuma-navigation.html" if each == "sidebar/navigation.html" else each
        for each in context["sidebars"]
    ]
    context["shuma_navigation"] = "".join(_Tree(app, name).parts())


def _caption(text: str) -> str:
    return f'<p class="caption"><span class="caption-text">{escape(text)}</span></p>'


def _link(address: str, text: str) -> str:
    return f'<a class="reference internal" href="{escape(address or "#")}">{escape(text)}</a>'


class _Tree:
    """The contents as one page shows them."""

    def __init__(self, app: Sphinx, name: str) -> None:
        self._app, self._env, self._name = app, app.env, name
        includes = app.env.toctree_includes
        parents = {child: parent for parent, each in includes.items() for child in each}
        self._branch = branch = [name]
        while branch[-1] in parents and parents[branch[-1]] not in branch:
            branch.append(parents[branch[-1]])

    def parts(self) -> Iterator[str]:
        """On a page in another language than the site's, the pages in that language come first."""
        language = own_language(self._env, self._name)
        if language in ("", self._app.config.language):
            yield from self._groups(left_out=[])
            return
        own = [
            name
            for name in self._env.collect_relations()
            if own_language(self._env, name) == language
        ]
        own.sort(key=lambda name: "translates" not in self._env.metadata[name])
        yield "<ul>"
        yield from self._items(own, 1, deepest=1)
        for address in chinese_addresses(self._app, self._name).values():
            yield f'<li class="toctree-l1">{_link(address, translated(_WORKBENCH, "zh"))}</li>\n'
        yield f'</ul><div lang="{escape(self._app.config.language.replace("_", "-"))}">'
        yield from self._groups(left_out=own)
        yield "</div>"

    def _groups(self, left_out: list[str]) -> Iterator[str]:
        for toctree in self._env.tocs[self._app.config.root_doc].findall(addnodes.toctree):
            if docnames := [name for name in toctree["includefiles"] if name not in left_out]:
                yield _caption(toctree["caption"]) if toctree.get("caption") else ""
                yield from ("<ul>", *self._items(docnames, 1, len(self._branch)), "</ul>")

    def _items(self, docnames: list[str], level: int, deepest: int) -> Iterator[str]:
        includes, titles = self._env.toctree_includes, self._env.titles
        for docname in filter(titles.__contains__, docnames):
            is_open = docname in self._branch[:deepest]
            state = " current" if is_open else ""
            if docname == self._name:
                state += " current-page"
            address = self._app.builder.get_relative_uri(self._name, docname)
            yield f'<li class="toctree-l{level}{state}">{_link(address, titles[docname].astext())}'
            if is_open and level < deepest and docname in includes:
                yield from ("<ul>", *self._items(includes[docname], level + 1, deepest), "</ul>")
            yield "</li>\n"
