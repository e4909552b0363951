"""The domain that keeps each page's records across incremental and parallel builds."""

from collections.abc import Set
from typing import Any, ClassVar

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.builders import Builder
from sphinx.domains import Domain
from sphinx.environment import BuildEnvironment

from shuma.edition.cache import Memo
from shuma.edition.hooks import Hooks
from shuma.edition.records import BookFolder, Page
from shuma.edition.report import Report

_BY_PAGE = "pages", "tei", "download_lists"


class ShumaDomain(Domain):
    """Sphinx stores ``data``, page by page. Every build sets the other attributes again."""

    name = "shuma"
    label = "Shuma"
    initial_data: ClassVar[dict[str, Any]] = {key: {} for key in _BY_PAGE}
    hooks: Hooks
    report: Report
    book_folders: dict[str, BookFolder]
    """The book of each document that lies in one."""
    builder: Builder
    """The running builder, which Sphinx gives a transform no public way to reach."""
    written: Memo
    """What the last build wrote to this output folder."""
    is_quiet = False
    """Whether the caller prints the report, so that its problems need no warnings."""
    may_fork = False
    """Whether checks may run in other processes. A project's own code never does."""

    def __init__(self, env: BuildEnvironment) -> None:
        super().__init__(env)
        self._read_elsewhere: list[tuple[str, dict[str, Any]]] = []

    @property
    def pages(self) -> dict[str, Page]:
        """The pages that have been read, by document name."""
        pages: dict[str, Page] = self.data["pages"]
        return pages

    @property
    def tei(self) -> dict[str, bytes]:
        """The TEI of each page that transcribes a witness, by document name."""
        tei: dict[str, bytes] = self.data["tei"]
        return tei

    @property
    def download_lists(self) -> dict[str, list[str]]:
        """The kinds of download that a page lists, by document name."""
        lists: dict[str, list[str]] = self.data["download_lists"]
        return lists

    def clear_doc(self, docname: str) -> None:
        for key in _BY_PAGE:
            self.data[key].pop(docname, None)

    def merge_domaindata(self, docnames: Set[str], otherdata: dict[str, Any]) -> None:
        # Each later process would send back all that is in ``data``, so these wait outside it.
        for key in _BY_PAGE:
            own = {name: value for name, value in otherdata[key].items() if name in docnames}
            self._read_elsewhere.append((key, own))

    def finish_reading(self) -> None:
        """Take in the pages that other processes have read."""
        while self._read_elsewhere:
            key, own = self._read_elsewhere.pop()
            self.data[key].update(own)

    def resolve_any_xref(
        self,
        env: BuildEnvironment,
        fromdocname: str,
        builder: Builder,
        target: str,
        node: pending_xref,
        contnode: nodes.Element,
    ) -> list[tuple[str, nodes.reference]]:
        return []


def get_domain(env: BuildEnvironment) -> ShumaDomain:
    """The build's :class:`ShumaDomain`."""
    domain = env.domains["shuma"]
    assert isinstance(domain, ShumaDomain)
    return domain


def own_language(env: BuildEnvironment, docname: str) -> str:
    """The ``lang`` in a page's front matter; empty if it is in the site's language."""
    return str(env.metadata.get(docname, {}).get("lang", ""))


def current_page(env: BuildEnvironment) -> Page:
    """The record of the document that is being read."""
    domain, docname = get_domain(env), env.docname
    if docname not in domain.pages:
        file, home = env.doc2path(docname, False).as_posix(), domain.book_folders.get(docname)
        spaces_count = home is not None and home.name in env.config.shuma_spaces_count
        domain.pages[docname] = Page(docname, file, home, spaces_count)
    return domain.pages[docname]
