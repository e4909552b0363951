"""The events that check the edition, and make its problems fail the build.

Every build checks everything again from the stored records, which is quick. So a table
edited on one page is felt by the examples on all others, and no problem is reported only once.
"""

import json
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import ConfigError
from sphinx.util import logging

from shuma.edition.checking.cards import card_tables
from shuma.edition.checking.coverage import check_coverage, check_sums
from shuma.edition.checking.examples import run_examples
from shuma.edition.checking.laws import Context
from shuma.edition.checking.report import Outcome, Report, Status
from shuma.edition.checking.tables import build_tables
from shuma.edition.checking.wordlists import word_tables
from shuma.edition.domain import get_domain
from shuma.edition.records import Fault, Problem
from shuma.errors import ShumaError
from shuma.han import Characters
from shuma.schemes.base import Scheme
from shuma.schemes.registry import get_scheme, import_scheme
from shuma.tables import Table
from shuma.tables.store import bundled_tables

logger = logging.getLogger(__name__)


def check_edition(app: Sphinx, env: BuildEnvironment) -> None:
    """Build the tables, run the examples, and log what is wrong."""
    domain, config, characters = get_domain(env), app.config, Characters()
    pages = sorted(
        domain.pages.values(), key=lambda page: (page.book, page.witness_lines[:1], page.docname)
    )
    report = domain.report = Report(pages)
    report.problems += [problem for page in pages for problem in page.problems]
    report.problems += check_sums(Path(app.srcdir), config.shuma_witness_dir)
    report.problems += check_coverage(pages, Path(app.srcdir), config.shuma_witness_dir)
    find_scheme = _scheme_finder(config.shuma_schemes, _Tables(report), characters)
    context = Context(characters, find_scheme, report.findings)
    build_tables(report, context, config.shuma_witness_dir, config.shuma_made_by)
    for make in (card_tables, word_tables):
        for table in make(pages, config.shuma_witness_dir, config.shuma_made_by):
            report.tables[table.id] = table
    for page in pages:
        report.outcomes += run_examples(page, find_scheme)
    report.problems += _unknown_rules(report, env)
    if config.shuma_require_examples and not report.outcomes:
        root = domain.pages[config.root_doc]
        report.problems.append(root.problem(1, Fault.EXAMPLE, "the project has no examples"))
    report.problems.sort()
    if app.builder.name != "verify":  # That builder prints them in full.
        for problem in (*report.problems, *map(failure, failed(report))):
            location = f"{app.srcdir / problem.file}:{problem.line}"
            logger.warning(problem.message, type="shuma", subtype=problem.fault, location=location)


def failed(report: Report) -> list[Outcome]:
    """The examples that failed."""
    return [outcome for outcome in report.outcomes if outcome.status is Status.FAILED]


def failure(outcome: Outcome) -> Problem:
    """A failed example in one line."""
    example, computed = outcome.example, outcome.computed or "nothing"
    message = f"example {outcome.asked} failed: printed {example.printed}, computed {computed}"
    reason = f": {outcome.reason}" if outcome.reason else ""
    return outcome.page.problem(example.line, Fault.EXAMPLE, message + reason)


class _Tables(Mapping[str, Table]):
    """The tables just parsed, and the package's for books that the project does not have."""

    def __init__(self, report: Report) -> None:
        own = {table.partition("/")[0] for page in report.pages for table, *_ in page.parts}
        own |= {page.book for page in report.pages if page.witness_lines}
        self._parsed = report.tables
        self._borrowed = [key for key in bundled_tables() if key.partition("/")[0] not in own]

    def __getitem__(self, key: str) -> Table:
        return bundled_tables()[key] if key in self._borrowed else self._parsed[key]

    def __iter__(self) -> Iterator[str]:
        return iter([*self._parsed, *self._borrowed])

    def __len__(self) -> int:
        return len(self._parsed) + len(self._borrowed)


def _scheme_finder(
    paths: list[str], tables: Mapping[str, Table], characters: Characters
) -> Callable[[str], Scheme]:
    try:
        own = {scheme.id: scheme for scheme in map(import_scheme, map(str, paths))}
    except ShumaError as error:
        raise ConfigError(f"shuma_schemes: {error}") from None

    @cache
    def find(name: str) -> Scheme:
        if name in own:
            return own[name](tables, characters)
        return get_scheme(name, tables, characters)

    return find


def _unknown_rules(report: Report, env: BuildEnvironment) -> Iterator[Problem]:
    """Steps that cite a label that one of this project's books should have, and lacks."""
    labels = env.domains.standard_domain.anonlabels
    books = tuple({f"{page.book}-" for page in report.pages if page.witness_lines})
    for outcome in report.outcomes:
        for rule in dict.fromkeys(step.rule for step in outcome.steps):
            if rule.startswith(books) and rule not in labels:
                message = f"a step cites {rule}, but no passage has that label"
                yield outcome.page.problem(outcome.example.line, Fault.EXAMPLE, message)


def _digests(app: Sphinx) -> dict[str, str]:
    """For each page, a digest of all that it shows from other pages."""
    report = get_domain(app.env).report
    labels = app.env.domains.standard_domain.anonlabels
    shown: dict[str, list[object]] = {page.docname: [] for page in report.pages}
    for outcome in report.outcomes:
        steps = [(str(step), labels.get(step.rule)) for step in outcome.steps]
        result = outcome.example, outcome.status, outcome.computed, outcome.reason, steps
        shown[outcome.page.docname].append(result)
    for (docname, place), anchors in report.anchors.items():
        shown[docname].append((place, anchors))
        for known in (report.outlines, report.indexed, report.entries_of):
            shown[docname] += (known.get(f"{docname}#{a}") for a in anchors.values())
    tables = [(table.id, table.title, len(table)) for table in report.tables.values()]
    everything = repr((shown, tables, report.findings, [page.marks for page in report.pages]))
    for page in report.pages:
        shown[page.docname].append([(p.docname, p.listings) for p in report.pages if p.listings])
        if any(kind != "witness-text" for kind, _ in page.listings):
            shown[page.docname].append(everything)
    return {name: sha256(repr(items).encode()).hexdigest() for name, items in shown.items()}


def _digest_file(app: Sphinx) -> Path:
    """Builders may share their doctrees, so each output folder has its own record."""
    output = sha256(f"{app.builder.name} {app.outdir}".encode()).hexdigest()[:16]
    return app.doctreedir / f"shuma-{output}.json"


def note_stale_pages(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """The pages to write again because results from elsewhere have changed."""
    if not app.builder.format:
        return []
    try:
        written = json.loads(_digest_file(app).read_bytes())
    except (OSError, ValueError):
        written = {}
    return [name for name, digest in _digests(app).items() if written.get(name) != digest]


def finish_build(app: Sphinx, error: Exception | None) -> None:
    """Remember what was written, and exit with 1 if anything failed."""
    if error is not None:
        return
    if app.builder.format:
        _digest_file(app).write_text(json.dumps(_digests(app)), encoding="utf-8")
    if not get_domain(app.env).report.ok:
        app.statuscode = 1
