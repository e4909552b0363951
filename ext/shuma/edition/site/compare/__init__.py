"""The ``scheme-comparison`` directive: the same names under every scheme, with a chart.

A project asks for it by listing ``shuma.edition.compare`` in its ``extensions``.
"""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from shuma import __version__
from shuma.edition.cache import env_version
from shuma.edition.hooks import EVENT
from shuma.edition.site.compare import building
from shuma.edition.site.compare.directive import ComparisonDirective, ComparisonDomain
from shuma.edition.site.compare.showing import ShowComparison


def setup(app: Sphinx) -> ExtensionMetadata:
    """Wire the comparison into Sphinx."""
    app.setup_extension("shuma.edition")
    app.add_domain(ComparisonDomain)
    app.connect(
        EVENT,
        lambda app, hooks: hooks.directives.update({"scheme-comparison": ComparisonDirective}),
    )
    app.add_post_transform(ShowComparison)
    app.connect("builder-inited", building.add_static_folder)
    app.connect("env-updated", building.start_trials, priority=600)  # The tables are built at 500.
    app.connect("env-get-updated", building.finish_trials, priority=900)
    app.connect("html-page-context", building.add_style)
    return {
        "version": __version__,
        "env_version": env_version(),
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
