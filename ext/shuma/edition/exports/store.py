"""What the exports keep in the environment, and where their files go."""

from collections.abc import Set
from dataclasses import dataclass, field

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

FOLDER = "_exports"


@dataclass
class Store:
    """By document: the TEI of a book's page, and the kinds of list that a page shows."""

    fragments: dict[str, bytes] = field(default_factory=dict)
    lists: dict[str, list[str]] = field(default_factory=dict)


def get_store(env: BuildEnvironment) -> Store:
    """The build's :class:`Store`."""
    store: Store = vars(env).setdefault("shuma_exports", Store())
    return store


def purge(app: Sphinx, env: BuildEnvironment, docname: str) -> None:
    """Forget a document that is read again, or is gone."""
    get_store(env).fragments.pop(docname, None)
    get_store(env).lists.pop(docname, None)


def merge(app: Sphinx, env: BuildEnvironment, docnames: Set[str], other: BuildEnvironment) -> None:
    """Take over what another process has read."""
    ours, theirs = get_store(env), get_store(other)
    ours.fragments |= {k: v for k, v in theirs.fragments.items() if k in docnames}
    ours.lists |= {k: v for k, v in theirs.lists.items() if k in docnames}
