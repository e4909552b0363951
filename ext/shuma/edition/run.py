"""The events that check the edition, and make its problems fail the build.

Every build checks everything from the stored records, so a table edited on one page is felt by
the examples on all others, and no problem is reported only once. A result is reused only while
the records, tables and code that it came from are the same.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from itertools import groupby
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import ConfigError
from sphinx.util import logging

from shuma.core.installed import installed
from shuma.core.registry import get_scheme, import_scheme
from shuma.core.scheme import Scheme
from shuma.edition.cache import Memo, code_stamp, digest
from shuma.edition.checking.evidence import check_evidence
from shuma.edition.checking.examples import run_examples
from shuma.edition.checking.functions import Functions
from shuma.edition.checking.laws import Context
from shuma.edition.checking.loose_rows import loose_tables
from shuma.edition.checking.rules import check_rules
from shuma.edition.checking.tables import DeclaredLaws, build_tables
from shuma.edition.checking.witnesses import check_coverage, check_sums
from shuma.edition.domain import get_domain
from shuma.edition.hooks import Hooks
from shuma.edition.ledger.comparing import check_ledger
from shuma.edition.ledger.entries import list_checks
from shuma.edition.parallel import Task
from shuma.edition.records import Page, Problem, ProblemKind
from shuma.edition.report import Outcome, Report
from shuma.errors import ShumaError
from shuma.tables import Table
from shuma.tables.store import bundled_tables

logger = logging.getLogger(__name__)


def check_edition(app: Sphinx, env: BuildEnvironment) -> None:
    """Build the tables, run the examples, and log what is wrong."""
    domain, config = get_domain(env), app.config
    pages = sorted(
        domain.pages.values(), key=lambda page: (page.book, page.witness_lines[:1], page.docname)
    )
    report = domain.report = Report(pages)
    tables = _Tables(report)
    find_scheme = _scheme_finder(config.shuma_schemes, tables)
    _compute(app, tables, find_scheme)
    report.problems += [problem for page in pages for problem in page.problems]
    report.problems += check_sums(Path(app.srcdir), config.shuma_witness_dir)
    report.problems += check_coverage(pages, Path(app.srcdir), config.shuma_witness_dir)
    witnesses = app.srcdir / config.shuma_witness_dir
    report.problems += check_evidence(pages, witnesses, find_scheme)
    report.problems += _unknown_rules(report, env)
    report.problems += check_rules(report)
    if config.shuma_require_examples and not report.outcomes:
        root = domain.pages[config.root_doc]
        report.problems.append(root.problem(1, ProblemKind.EXAMPLE, "the project has no examples"))
    report.root_file = env.doc2path(config.root_doc, False).as_posix()
    report.checks = list_checks(report, witnesses, config.shuma_strict)
    report.problems += check_ledger(report, app.srcdir, config.shuma_require_ledger)
    report.problems.sort()
    if app.builder.name != "verify" and not domain.is_quiet:  # That builder prints them in full.
        for problem in (*report.problems, *map(failure, report.failed)):
            location = f"{app.srcdir / problem.file}:{problem.line}"
            logger.warning(problem.message, type="shuma", subtype=problem.kind, location=location)


def _compute(
    app: Sphinx, tables: Mapping[str, Table], find_scheme: Callable[[str], Scheme]
) -> None:
    """Fill the report with the tables, what their laws find, and the examples' outcomes."""
    domain, config = get_domain(app.env), app.config
    report, pages = domain.report, domain.report.pages
    functions = Functions(tables, config.shuma_calculations)
    # Nothing tells when a project's own code has changed.
    own_code = config.shuma_schemes, config.shuma_calculations, installed().declarations
    has_own_code = any(own_code) or _has_own_hooks(domain.hooks)
    memo = Memo(None if has_own_code else app.doctreedir / "shuma-checks.pickle")
    stamp, settings = code_stamp(), (config.shuma_witness_dir, config.shuma_made_by)
    domain.may_fork = app.parallel > 1 and not has_own_code
    untested: dict[str, list[DeclaredLaws]] = {}

    def tables_of(key: str, own: list[Page]) -> Report:
        part = Report(own, tables=report.tables)
        loose = {table.id: table for table in loose_tables(own, *settings)}
        known = {*report.tables, *loose}
        report.tables.update(loose)  # A table's laws may need a word list.
        untested[key] = build_tables(part, Context(domain.hooks, find_scheme, {}), *settings)
        made = {name: report.tables[name] for name in report.tables if name not in known}
        return replace(part, pages=[], tables=loose | made)

    parts: dict[str, Report] = {}
    for own in _by_shared_tables(pages):
        key = digest(stamp, settings, [(page.docname, page.book, page.data_digest) for page in own])
        parts[key] = memo.get(key, partial(tables_of, key, own))
        report.adopt(parts[key])
    test_laws = partial(_test_laws, untested, domain.hooks, find_scheme)
    laws = Task(test_laws, fork=domain.may_fork and bool(untested))
    for page in filter(lambda page: page.examples, pages):
        key = digest(list(parts), stamp, config.shuma_strict, page.docname, page.examples)
        results = memo.get(
            key, partial(_results, page, find_scheme, functions, config.shuma_strict)
        )
        report.outcomes += (Outcome(page, **result) for result in results)
    for key, (problems, findings) in laws.result().items():
        parts[key].problems += problems
        parts[key].findings = findings
    for key, part in parts.items():
        report.problems += part.problems
        report.findings |= part.findings
        if part.problems:
            memo.forget(key)  # They name lines of the source, which the key leaves out.
    memo.save()


def _test_laws(
    untested: dict[str, list[DeclaredLaws]], hooks: Hooks, find_scheme: Callable[[str], Scheme]
) -> dict[str, tuple[list[Problem], dict[str, Counter[str]]]]:
    """For each group of tables, what breaks their laws, and the tallies of the schemes' laws."""
    results = {}
    for key, tables in untested.items():
        context = Context(hooks, find_scheme, {})
        problems = [problem for laws in tables for problem in laws.check(context)]
        results[key] = problems, context.findings
    return results


def _has_own_hooks(hooks: Hooks) -> bool:
    """Whether code from outside the package takes part in building the tables."""
    tests = [law.test for law in hooks.laws.values()]
    parts = [*tests, *hooks.cell_types.values(), *hooks.table_forms.values()]
    # A class that conf.py defines claims the module builtins, as str does.
    modules = (str(getattr(part, "__module__", "")) for part in parts if part is not str)
    return any(module.partition(".")[0] != "shuma" for module in modules)


def _by_shared_tables(pages: list[Page]) -> list[list[Page]]:
    """The pages that hold data, book by book; or all together, if a table crosses books."""
    holding = [page for page in pages if page.parts or page.loose_rows]
    if any(part.table.partition("/")[0] != page.book for page in holding for part in page.parts):
        return [holding]
    return [list(own) for _, own in groupby(holding, lambda page: page.book)]


def _results(
    page: Page, find_scheme: Callable[[str], Scheme], functions: Functions, strict: bool
) -> list[dict[str, Any]]:
    """The fields of each outcome but its page, which is too large to keep with each."""
    outcomes = run_examples(page, find_scheme, functions, strict)
    return [{key: value for key, value in vars(o).items() if key != "page"} for o in outcomes]


def failure(outcome: Outcome) -> Problem:
    """A failed example in one line."""
    example, computed = outcome.example, outcome.computed or "nothing"
    message = f"example {outcome.asked} failed: printed {example.printed}, computed {computed}"
    reason = f": {outcome.reason}" if outcome.reason else ""
    return outcome.page.problem(example.line, ProblemKind.EXAMPLE, message + reason)


class _Tables(Mapping[str, Table]):
    """The tables just parsed, and the package's for books that the project does not have."""

    def __init__(self, report: Report) -> None:
        own = report.own_books()
        self._parsed = report.tables
        self._borrowed = [key for key in bundled_tables() if key.partition("/")[0] not in own]

    def __getitem__(self, key: str) -> Table:
        return bundled_tables()[key] if key in self._borrowed else self._parsed[key]

    def __iter__(self) -> Iterator[str]:
        return iter([*self._parsed, *self._borrowed])

    def __len__(self) -> int:
        return len(self._parsed) + len(self._borrowed)


def _scheme_finder(paths: list[str], tables: Mapping[str, Table]) -> Callable[[str], Scheme]:
    try:
        own = {scheme.id: scheme for scheme in map(import_scheme, map(str, paths))}
    except ShumaError as error:
        raise ConfigError(f"shuma_schemes: {error}") from None

    @cache
    def find(name: str) -> Scheme:
        if name in own:
            return own[name](tables)
        return get_scheme(name, tables)

    return find


def _unknown_rules(report: Report, env: BuildEnvironment) -> Iterator[Problem]:
    """Steps that cite a label that one of this project's books should have, and lacks."""
    labels = env.domains.standard_domain.anonlabels
    books = tuple({f"{page.book}-" for page in report.pages if page.witness_lines})
    for outcome in report.outcomes:
        for rule in dict.fromkeys(step.rule for step in outcome.steps):
            if rule.startswith(books) and rule not in labels:
                message = f"a step cites {rule}, but no passage has that label"
                yield outcome.page.problem(outcome.example.line, ProblemKind.EXAMPLE, message)
