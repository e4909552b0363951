"""Highwire and Dublin Core metadata for the pages of a book, which reference managers read.

The script makes its BibTeX and RIS from the same tags. The canonical link is Sphinx's own,
from ``html_baseurl``.
"""

from html import escape
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from shuma.edition.domain import get_domain
from shuma.edition.exports.description import Book, Description, read_description
from shuma.edition.links import writes_site
from shuma.edition.records import Page
from shuma.errors import ShumaError

_SCHEMA = '<link rel="schema.DC" href="http://purl.org/dc/elements/1.1/">\n'


def connect(app: Sphinx) -> None:
    """Wire this part into Sphinx."""
    metadata = _Metadata()
    app.connect("env-get-updated", metadata.prepare)
    app.connect("html-page-context", metadata.add)


class _Metadata:
    """Keeps the tags of each page from the end of reading until the page is written."""

    def __init__(self) -> None:
        self._tags: dict[str, dict[str, str]] = {}

    def prepare(self, app: Sphinx, env: BuildEnvironment) -> list[str]:
        """Make the tags, and name the pages whose tags have changed."""
        if not writes_site(app.builder):
            return []
        domain, description = get_domain(env), _description(app)
        pages = (page for page in domain.pages.values() if page.home or page.witness_lines)
        self._tags = {page.docname: _tags(env, page, description) for page in pages}
        return [
            docname
            for docname, tags in self._tags.items()
            if domain.written.has_changed(f"citation {docname}", tags)
        ]

    def add(
        self, app: Sphinx, name: str, template: str, context: dict[str, Any], tree: Any
    ) -> None:
        """Put a page's tags in its head."""
        if name in self._tags:
            tags = self._tags[name] | {"citation_public_url": context.get("pageurl") or ""}
            context["metatags"] = (
                context.get("metatags", "")
                + _SCHEMA
                + "".join(
                    f'<meta name="{key}" content="{escape(value)}">\n'
                    for key, value in tags.items()
                    if value
                )
            )


def _description(app: Sphinx) -> Description:
    try:
        file = app.config.shuma_exports
        return read_description(app.srcdir / file) if file else Description()
    except ShumaError:
        return Description()  # The exports report it, and fail the build.


def _tags(env: BuildEnvironment, page: Page, description: Description) -> dict[str, str]:
    """A page that transcribes a book is its author's. Any other is the edition's."""
    config, title = env.config, env.titles[page.docname].astext()
    edition = config.project + (f", version {config.release}" if config.release else "")
    opening = env.titles.get(page.book_index)
    name = config.shuma_books.get(page.book) or (opening.astext() if opening else page.book)
    book = description.tei.get(page.book) or Book(name)
    source = ", ".join(filter(None, (book.title, book.place, book.publisher, book.date)))
    series, language = edition, config.shuma_language
    if not page.witness_lines:
        title = title if page.docname == page.book_index else f"{name}: {title}"
        book = Book(edition, author=config.author, publisher=config.author)
        series, language = "", config.language
    author = book.cited_author or book.author
    return {
        "citation_title": title,
        "citation_author": author,
        "citation_inbook_title": book.title,
        "citation_series_title": series,
        "citation_publisher": book.publisher,
        "citation_publication_date": book.date,
        "citation_language": language,
        "DC.title": title,
        "DC.creator": author,
        # Where a book has no author, Zotero would take the contributor for it.
        "DC.contributor": config.author if page.witness_lines and author else "",
        "DC.date": book.date,
        "DC.language": language,
        "DC.source": source,
        "DC.relation": edition,
        "DC.identifier": description.identify(page.docname),
    }
