"""A page in another language than the site's, which says so with ``lang`` in its front matter."""

from functools import partial
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from shuma.edition.markup.passages import LANGUAGE_TAG
from shuma.language import N_, language_for, translated

logger = logging.getLogger(__name__)
_THEME_WORDS = (
    N_("Search"),
    N_("On this page"),
    N_("Back to top"),
    N_("Previous"),
    N_("Next"),
    N_("Home"),
)


def connect(app: Sphinx) -> None:
    """Wire this part into Sphinx."""
    app.connect("html-page-context", _set_language)


def _theme_words(language: str, words: str) -> str:
    """What a template says, in the page's language if the catalogue has it."""
    return translated(words, language) if words in _THEME_WORDS else words


def _set_language(
    app: Sphinx, name: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    """Give the theme the page's language, which it puts on the ``html`` element."""
    language = (context.get("meta") or {}).get("lang")
    if language is None:
        return
    if LANGUAGE_TAG.fullmatch(str(language)):
        context["language"] = language
        if (messages := language_for(language)) != "en":
            context["gettext"] = partial(_theme_words, messages)
    else:
        message = "lang: %r is not a language tag, such as fr or zh-Hant"
        logger.warning(message, language, location=name, type="shuma", subtype="language")
