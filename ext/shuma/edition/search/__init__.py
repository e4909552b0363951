"""The search of the site."""

from sphinx.application import Sphinx


def connect(app: Sphinx) -> None:
    """Wire this part into Sphinx."""
