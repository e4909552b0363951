"""Finding the pages to write again because what they show from other pages has changed."""

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from shuma.edition.cache import Memo, digest
from shuma.edition.domain import get_domain, own_language


def start_build(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    """Recall what was last written. Builders may share doctrees, so each output has a file."""
    name = f"shuma-written-{digest(app.builder.name, str(app.outdir))[:16]}.pickle"
    written = get_domain(env).written = Memo(app.doctreedir / name if app.builder.format else None)
    written.begin_writing()


def _digests(app: Sphinx) -> dict[str, str]:
    """For each page, a digest of all that it shows from other pages."""
    report = get_domain(app.env).report
    labels = app.env.domains.standard_domain.anonlabels
    shown: dict[str, list[object]] = {page.docname: [] for page in report.pages}
    for outcome in report.outcomes:
        steps = [(str(step), labels.get(step.rule)) for step in outcome.steps]
        result = outcome.example[1:], outcome.status, outcome.computed, outcome.reason, steps
        shown[outcome.page.docname].append((result, outcome.asked, outcome.kind))
    for (docname, place), anchors in report.anchors.items():
        shown[docname].append((place, anchors))
        for known in (report.row_notes[topic] for topic in sorted(report.row_notes)):
            shown[docname] += (known.get(f"{docname}#{a}") for a in anchors.values())
    own = {name: digest(items) for name, items in shown.items()}
    tables = [(table.id, table.title, len(table)) for table in report.tables.values()]
    marks = [(page.marks_digest, page.rule_lists) for page in report.pages]
    everything = digest(own, tables, report.findings, marks)
    titles = [
        (name, title.astext(), own_language(app.env, name))
        for name, title in sorted(app.env.titles.items())
    ]
    frame = digest(
        titles, [(page.docname, page.listings) for page in report.pages if page.listings]
    )
    digests = {}
    for page in report.pages:
        lists_results = any(kind != "witness-text" for kind, _ in page.listings)
        digests[page.docname] = digest(
            own[page.docname], frame, everything if lists_results else ""
        )
    return digests


def note_stale_pages(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """The pages whose digests differ from those last written."""
    if not app.builder.format:
        return []
    written = get_domain(env).written
    return [
        name for name, shown in _digests(app).items() if written.has_changed(f"page {name}", shown)
    ]


def finish_build(app: Sphinx, error: Exception | None) -> None:
    """Remember what was written, and exit with 1 if anything failed."""
    if error is not None:
        return
    domain = get_domain(app.env)
    domain.written.save()
    if not domain.report.ok:
        app.statuscode = 1
