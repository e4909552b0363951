"""Links from a page to rules, rows, witness lines and JSON files."""

from docutils import nodes
from sphinx.builders import Builder
from sphinx.errors import NoUri
from sphinx.util.osutil import relative_uri

from shuma.edition.checking.report import Report

JSON_FOLDER = "_tables"


class Links:
    """Makes references from one page. What this project lacks stays plain text."""

    def __init__(self, builder: Builder, docname: str, report: Report) -> None:
        self.builder, self.docname = builder, docname
        self._witnesses = {
            book: page.docname
            for page in report.pages
            for kind, book in page.listings
            if kind == "witness-text"
        }

    def to(self, link: str, text: str) -> nodes.Node:
        """A reference to ``DOCNAME#ANCHOR``."""
        docname, _, anchor = link.partition("#")
        if docname not in self.builder.env.all_docs:
            return nodes.Text(text)
        try:
            uri = self.builder.get_relative_uri(self.docname, docname)
        except NoUri:
            return nodes.Text(text)
        return nodes.reference("", text, internal=True, refuri=f"{uri}#{anchor}".rstrip("#"))

    def rule(self, label: str) -> nodes.Node:
        """A reference to a labelled passage."""
        docname, anchor = self.builder.env.domains.standard_domain.anonlabels.get(label, ("", ""))
        return self.to(f"{docname}#{anchor}", (anchor or label).replace("-", " "))

    def witness(self, book: str, line: int | None, text: str = "") -> nodes.Node:
        """A reference to a line of a book's witness."""
        if line is None:
            return nodes.Text("")
        return self.to(f"{self._witnesses.get(book, '')}#L{line}", text or str(line))

    def json(self, table_id: str, text: str) -> nodes.Node:
        """A reference to a table's JSON file."""
        if self.builder.format != "html":
            return nodes.Text(text)
        here = self.builder.get_target_uri(self.docname)
        uri = relative_uri(here, f"{JSON_FOLDER}/{table_id}.json")
        return nodes.reference("", text, internal=True, refuri=uri)
