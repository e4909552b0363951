"""The directive, and the domain that remembers which pages ask for a comparison."""

from collections.abc import Set
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.domains import Domain
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import SphinxDirective

from shuma.core.registry import SCHEMES, paths_by_id
from shuma.edition.domain import current_page
from shuma.edition.parallel import Task
from shuma.edition.records import Fault
from shuma.edition.site.compare.reuse import KeptTrial
from shuma.edition.site.compare.trial import Trial
from shuma.errors import ShumaError

SECTIONS = {
    "names": "The same names",
    "spread": "How evenly names spread",
    "collisions": "How often names collide",
    "figures": "The figures",
}


class comparison(nodes.General, nodes.Element):
    """The place of one ``part`` of the comparison that the document ``of`` asks for."""


class Request(NamedTuple):
    """What a directive asks for."""

    line: int
    sample: tuple[str, ...]
    shown: tuple[str, ...]
    without: tuple[str, ...]


class ComparisonDomain(Domain):
    """Holds the requests, which are stored, and their results, which every build looks up."""

    name = "shuma-compare"
    label = "Shuma comparisons"
    initial_data: ClassVar[dict[str, Any]] = {"requests": {}}

    def __init__(self, env: BuildEnvironment) -> None:
        super().__init__(env)
        self.trials: Task[dict[str, list[KeptTrial]]] | None = None
        """The trials that have been started, by document name."""
        self.results: dict[str, list[Trial]] = {}

    @property
    def requests(self) -> dict[str, Request]:
        """The requests, by document name."""
        requests: dict[str, Request] = self.data["requests"]
        return requests

    def clear_doc(self, docname: str) -> None:
        self.requests.pop(docname, None)

    def merge_domaindata(self, docnames: Set[str], otherdata: dict[str, Any]) -> None:
        self.requests.update({k: v for k, v in otherdata["requests"].items() if k in docnames})

    def resolve_any_xref(self, *_: Any, **__: Any) -> list[tuple[str, nodes.reference]]:
        return []


def get_comparisons(env: BuildEnvironment) -> ComparisonDomain:
    """The build's :class:`ComparisonDomain`."""
    domain = env.domains[ComparisonDomain.name]
    assert isinstance(domain, ComparisonDomain)
    return domain


def scheme_paths(env: BuildEnvironment) -> dict[str, str]:
    """The ``module:Class`` of every registered scheme and of the project's own, by id."""
    return SCHEMES | paths_by_id(env.config.shuma_schemes)


def _names(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text.split()))


class ComparisonDirective(SphinxDirective):
    """The argument is a file of names to measure with, and the body has the names to show."""

    required_arguments = 1
    has_content = True
    option_spec: ClassVar[dict[str, Any]] = {"without": directives.unchanged_required}

    def run(self) -> list[nodes.Node]:
        try:
            request = self._request()
        except ShumaError as error:
            current_page(self.env).report(self.lineno, Fault.MARKUP, str(error))
            return []
        get_comparisons(self.env).requests[self.env.docname] = request
        return [self._section(part) for part in SECTIONS if request.shown or part != "names"]

    def _request(self) -> Request:
        if self.env.docname in get_comparisons(self.env).requests:
            raise ShumaError("a page can have only one scheme-comparison")
        name = self.arguments[0]
        path = Path(self.env.relfn2path(name)[1])
        self.env.note_dependency(path)
        try:
            sample = _names(path.read_text(encoding="utf-8-sig"))
        except OSError as error:
            raise ShumaError(f"cannot read the sample {name}: {error.strerror}") from None
        except UnicodeError:
            raise ShumaError(f"the sample {name} is not UTF-8") from None
        if len(sample) < 2:
            raise ShumaError(f"the sample {name} needs at least two different names")
        known = scheme_paths(self.env)
        without = _names(self.options.get("without", "").replace(",", " "))
        for scheme in without:
            if scheme not in known:
                raise ShumaError(f"unknown scheme {scheme!r}; the schemes are {', '.join(known)}")
        if len(without) == len(known):
            raise ShumaError("without leaves no scheme to compare")
        return Request(self.lineno, sample, _names(" ".join(self.content)), without)

    def _section(self, part: str) -> nodes.section:
        place = comparison(part=part, of=self.env.docname)
        return nodes.section("", nodes.title("", SECTIONS[part]), place, ids=[part])
