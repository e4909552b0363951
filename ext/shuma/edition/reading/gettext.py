"""Keeping what the build checks out of Sphinx's message catalogues."""

from typing import Any

from docutils import nodes
from sphinx import locale
from sphinx.builders.gettext import I18nBuilder
from sphinx.transforms import SphinxTransform
from sphinx.util import logging
from sphinx.util.i18n import docname_to_domain
from sphinx.util.nodes import extract_messages

from shuma.edition import nodes as shuma_nodes
from shuma.edition.domain import current_page, get_domain

logger = logging.getLogger(__name__)
_CHECKED_INLINES = shuma_nodes.mark, shuma_nodes.answer, shuma_nodes.given, shuma_nodes.listed_word


class KeepOriginal(SphinxTransform):
    """A catalogue may translate the edition's own prose, but never replaces checked text."""

    default_priority = 19  # Sphinx translates at 20.

    def apply(self, **kwargs: Any) -> None:
        name = docname_to_domain(self.env.docname, self.config.gettext_compact)
        folders = [self.env.srcdir / folder for folder in self.config.locale_dirs]
        catalogue, has_catalogue = locale.init(folders, self.config.language, name)
        if not (has_catalogue or isinstance(get_domain(self.env).builder, I18nBuilder)):
            return  # Nothing will be translated, or gathered for translation.
        is_transcript = bool(current_page(self.env).witness_lines)
        for node, message in extract_messages(self.document):
            if isinstance(node, nodes.TextElement) and _is_checked(node, is_transcript):
                node["translatable"] = False
                if catalogue.gettext(message) != message:
                    logger.info(
                        "this text is checked, so its gettext translation is not used; "
                        "to show a translation beside it, use the translation directive",
                        location=node,
                    )


def _is_checked(node: nodes.Element, is_transcript: bool) -> bool:
    if node.next_node(lambda inner: isinstance(inner, _CHECKED_INLINES)):
        return True
    while node.parent is not None:
        if isinstance(node, shuma_nodes.translation | shuma_nodes.specimen):
            return True
        if isinstance(node, shuma_nodes.editorial):
            return False
        node = node.parent
    return is_transcript
