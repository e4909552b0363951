"""The Sphinx extension: books whose tables are data and whose examples run.

The stages follow the build. ``markup`` parses directives and roles; ``reading`` takes a page's
facts from its doctree and collates it with the witness; ``checking`` joins the tables and runs
the examples of all pages; ``writing`` shows the results. They know no particular book.
``chinese``, ``site`` and ``exports`` plug in through Sphinx's events and through ``hooks``.
"""

from functools import partial

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.typing import ExtensionMetadata

from shuma import __version__
from shuma.edition import chinese, exports, nodes
from shuma.edition.cache import env_version
from shuma.edition.checking.laws import LAWS
from shuma.edition.checking.values import CELL_TYPES
from shuma.edition.domain import ShumaDomain, get_domain
from shuma.edition.hooks import EVENT, Hooks
from shuma.edition.markup import names, source
from shuma.edition.parallel import deal_pages
from shuma.edition.reading.anchors import BookAnchors
from shuma.edition.reading.books import place_pages
from shuma.edition.reading.collect import CollectPage
from shuma.edition.reading.gettext import KeepOriginal
from shuma.edition.reading.layout import LayOutPage, NameLanguages
from shuma.edition.run import check_edition
from shuma.edition.site import (
    calculator,
    citation,
    former_anchors,
    language,
    search,
    sidebar,
    workbench,
)
from shuma.edition.writing import html, outputs
from shuma.edition.writing.builders import TablesBuilder, VerifyBuilder
from shuma.edition.writing.listings import LISTINGS
from shuma.edition.writing.results import ShowResults
from shuma.edition.writing.stale import finish_build, note_stale_pages, start_build


def _gather_hooks(hooks: Hooks, app: Sphinx, config: Config) -> None:
    app.events.emit(EVENT, hooks)
    names.register_names(app, hooks)


def _hand_over_hooks(hooks: Hooks, app: Sphinx) -> None:
    get_domain(app.env).hooks = hooks
    get_domain(app.env).builder = app.builder


def setup(app: Sphinx) -> ExtensionMetadata:
    """Wire the extension into Sphinx."""
    app.setup_extension("myst_parser")
    app.add_config_value("shuma_schemes", [], "", types=(list, tuple))
    app.add_config_value("shuma_calculations", {}, "", types=(dict,))
    app.add_config_value("shuma_book_folders", {}, "env", types=(dict,))
    app.add_config_value("shuma_spaces_count", [], "env", types=(list, tuple))
    app.add_config_value("shuma_translation_language", "en", "env", types=(str,))
    app.add_config_value("shuma_witness_dir", "witness", "env", types=(str,))
    app.add_config_value("shuma_language", "zh-Hant", "env", types=(str,))
    app.add_config_value("shuma_made_by", "", "env", types=(str,))
    app.add_config_value("shuma_require_examples", True, "", types=(bool,))
    app.add_config_value("shuma_strict", False, "env", types=(bool,))
    app.add_config_value("shuma_require_ledger", False, "", types=(bool,))
    app.add_config_value("shuma_books", {}, "html", types=(dict,))
    app.add_domain(ShumaDomain)

    hooks = Hooks(laws=dict(LAWS), cell_types=dict(CELL_TYPES), listings=dict(LISTINGS))
    names.add_markup(hooks)
    app.add_event(EVENT)
    app.connect("config-inited", partial(_gather_hooks, hooks), priority=900)
    app.connect("builder-inited", partial(_hand_over_hooks, hooks), priority=0)

    app.connect("env-get-outdated", place_pages)
    app.connect("source-read", source.remember_source, priority=900)
    app.add_transform(KeepOriginal)
    app.add_transform(BookAnchors)
    app.add_transform(CollectPage)
    app.add_transform(LayOutPage)
    app.add_transform(NameLanguages)

    app.connect("env-before-read-docs", start_build)
    app.connect("env-before-read-docs", deal_pages, priority=100)
    app.connect("env-updated", lambda app, env: get_domain(env).finish_reading(), priority=0)
    app.connect("env-updated", check_edition)
    app.connect("env-get-updated", note_stale_pages)
    app.connect("build-finished", finish_build)

    app.add_post_transform(ShowResults)
    app.add_builder(TablesBuilder)
    app.add_builder(VerifyBuilder)
    for node in nodes.INLINE:
        if node not in html.VISITORS:
            app.add_node(node)
    for node, visitors in html.VISITORS.items():
        app.add_node(node, html=visitors)
    app.connect("builder-inited", html.add_assets)
    app.connect("build-finished", html.write_downloads)

    site = search, calculator, workbench, sidebar, former_anchors, language, citation
    for part in (outputs, chinese, *site, exports):
        part.connect(app)

    return {
        "version": __version__,
        "env_version": env_version(),
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
