"""The events that run the trials and add the style sheet."""

from collections import ChainMap
from functools import partial
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from shuma.core.registry import import_scheme
from shuma.edition.domain import get_domain
from shuma.edition.links import writes_site
from shuma.edition.parallel import Task
from shuma.edition.records import Fault
from shuma.edition.site.compare.directive import get_comparisons, scheme_paths
from shuma.edition.site.compare.reuse import KeptTrial, current_trial
from shuma.edition.writing.html import copy_static
from shuma.errors import ShumaError
from shuma.han import Characters
from shuma.tables import Table
from shuma.tables.store import bundled_tables

logger = logging.getLogger(__name__)


def start_trials(app: Sphinx, env: BuildEnvironment) -> None:
    """Set each scheme to work on the tables just parsed."""
    domain = get_comparisons(env)
    if domain.requests and app.builder.format:
        domain.trials = Task(partial(_try_schemes, env), fork=get_domain(env).may_fork)


def _try_schemes(env: BuildEnvironment) -> dict[str, list[KeptTrial]]:
    bundled: Any = bundled_tables()  # ChainMap asks for mutable maps, but only reads this one.
    tables = ChainMap[str, Table](get_domain(env).report.tables, bundled)
    written, characters = get_domain(env).written, Characters()
    trials: dict[str, list[KeptTrial]] = {}
    for docname, (line, sample, shown, without) in get_comparisons(env).requests.items():
        own = trials[docname] = []
        for name, path in scheme_paths(env).items():
            try:
                if name not in without:
                    scheme = import_scheme(path)
                    own.append(current_trial(written, scheme, tables, characters, sample, shown))
            except ShumaError as error:
                message = (
                    f"cannot compare the scheme {name}; mend it or list it in without: {error}"
                )
                logger.warning(
                    message, type="shuma", subtype=Fault.MARKUP, location=(docname, line)
                )
    return trials


def finish_trials(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Keep the trials' results, and return the pages to write again."""
    domain, written = get_comparisons(env), get_domain(env).written
    trials, domain.trials = domain.trials.result() if domain.trials else {}, None
    stale = []
    for docname, own in trials.items():
        for kept in own:
            written.keep(kept.key, kept)
        domain.results[docname] = [kept.trial for kept in own]
        if written.has_changed(f"comparison {docname}", domain.results[docname]):
            stale.append(docname)
    return stale


def add_static_folder(app: Sphinx) -> None:
    """Have a build of the site copy the style sheet."""
    if writes_site(app.builder):
        copy_static(app, Path(__file__).with_name("static"))


def add_style(app: Sphinx, pagename: str, *_: object) -> None:
    """Link the style sheet from the pages that need it."""
    if not writes_site(app.builder):
        return
    requests = get_comparisons(app.env).requests
    if pagename in requests or (requests and app.builder.name == "singlehtml"):
        app.add_css_file("compare.css")
