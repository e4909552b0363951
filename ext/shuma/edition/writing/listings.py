"""The generated lists: tally, examples, apparatus and tables."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from docutils import nodes

from shuma.edition import nodes as shuma_nodes
from shuma.edition.links import Links
from shuma.edition.records import RuleState
from shuma.edition.report import KINDS, Cause, Outcome, Report, Status
from shuma.edition.writing.wording import CAUSE_MEANINGS, RULE_STATES, STATUS_MEANINGS, status_label
from shuma.language import N_, _, listed
from shuma.tables import Table

Rows = list[list[str | nodes.Node]]
_KIND_COUNTS = {
    "number": N_("{count} numbers"),
    "card": N_("{count} cards"),
    "fact": N_("{count} facts"),
}
_CAUSE_COUNTS = {
    Cause.BOOK: N_("{count} book"),
    Cause.OPEN: N_("{count} open"),
    Cause.WITNESS: N_("{count} witness"),
    Cause.EDITION: N_("{count} edition"),
}
_BY_CAUSE = {
    Status.DISPUTED: N_("Disputed, by cause: {counts}."),
    Status.UNCHECKED: N_("Unchecked, by cause: {counts}."),
}


def listing_table(
    head: list[str], rows: Iterable[Sequence[str | nodes.Node]], *classes: str
) -> shuma_nodes.data_table:
    """A generated table."""
    table = shuma_nodes.data_table(head=head, anchors={}, classes=["shuma-listing", *classes])
    table["rows"] = [
        [cell if isinstance(cell, str) else table.add_cell(cell) for cell in row] for row in rows
    ]
    return table


def heading(anchor: str, *content: nodes.Node, level: int = 2) -> nodes.rubric:
    """A heading within a generated list."""
    return nodes.rubric("", "", *content, ids=[anchor], **{"heading-level": level})


def tables_of(report: Report, book: str) -> list[Table]:
    """The tables of one book, or of all if ``book`` is empty."""
    return [table for table in report.tables.values() if book in ("", table.source["book"])]


def _outcomes_of(report: Report, book: str) -> list[Outcome]:
    return [outcome for outcome in report.examples if book in ("", outcome.page.book)]


def tally(report: Report, links: Links, book: str) -> Iterator[nodes.Node]:
    """The examples by book, kind and status."""
    rows: Rows = []
    for name in [book] if book else report.books():
        label: str | nodes.Node = links.to(f"{name}/index", name)
        known = Counter((outcome.kind, outcome.status) for outcome in _outcomes_of(report, name))
        kinds = [kind for kind in KINDS if any(known[kind, status] for status in Status)]
        for kind in kinds or KINDS[:1]:
            counts = [known[kind, status] for status in Status]
            total = _(_KIND_COUNTS[kind], count=sum(counts)).replace(" ", "\N{NO-BREAK SPACE}")
            rows.append([label, total, *map(str, counts)])
            label = ""
    table = listing_table([_("Book"), _("Examples")], rows)
    table["head"] += [table.add_cell(status_label(status)) for status in Status]
    table["classes"].append("shuma-tally")
    yield table
    for status, sentence in _BY_CAUSE.items():
        causes = report.causes(status, book or None).items()
        if found := listed(_(_CAUSE_COUNTS[cause], count=n) for cause, n in causes if n):
            yield nodes.paragraph("", _(sentence, counts=found))


def example_list(report: Report, links: Links, book: str) -> Iterator[nodes.Node]:
    """Every example, by status and cause."""
    for status in reversed(Status):
        outcomes = [outcome for outcome in _outcomes_of(report, book) if outcome.status is status]
        if outcomes:
            yield heading(status.value, status_label(status), nodes.Text(f" {len(outcomes)}"))
            yield nodes.paragraph("", STATUS_MEANINGS[status])
            yield from _by_cause(links, outcomes, status.value)


def _by_cause(links: Links, outcomes: list[Outcome], anchor: str) -> Iterator[nodes.Node]:
    for cause in (None, *Cause):
        if own := [outcome for outcome in outcomes if outcome.cause is cause]:
            if cause:
                title = nodes.Text(f"{CAUSE_MEANINGS[cause]} ({len(own)})")
                yield heading(f"{anchor}-{cause}", title, level=3)
            yield _examples(links, own)


def _examples(links: Links, outcomes: list[Outcome]) -> shuma_nodes.data_table:
    rows: Rows = []
    for outcome in outcomes:
        page, example = outcome.page, outcome.example
        place = f"{page.book} {example.witness_line}" if example.witness_line else page.docname
        link = links.cell(f"{page.docname}#{example.anchor}", place)
        note = f"{outcome.reason} {outcome.note}".strip()
        values = [example.printed, outcome.computed or ""]
        if example.is_specimen:
            values = [example.settings.get("disputed", ""), ""]
        rows.append([link, outcome.asked, *values, note])
    return listing_table(["Place", "Asked", "Printed", "Computed", "Note"], rows)


def apparatus(
    report: Report, links: Links, book: str, shared: bool = False
) -> Iterator[nodes.Node]:
    """The marks and disputed examples; or with ``shared``, the marks of the shared pages."""
    pages = [page for page in report.pages if book in ("", page.book) and page.marks]
    pages = [page for page in pages if page.shared == shared]
    kinds = Counter(placed.mark.kind for page in pages for placed in page.marks)
    counted = ", ".join(f"{count} {kind}" for kind, count in kinds.most_common())
    yield nodes.paragraph("", f"Marks: {counted or 'none'}.")
    disputed = [
        outcome for outcome in _outcomes_of(report, book) if outcome.status is Status.DISPUTED
    ]
    if disputed and not shared:
        yield heading("disputed", nodes.Text("Where printed and computed differ"))
        yield from _by_cause(links, disputed, "disputed")
    for page in pages:
        title = links.builder.env.titles[page.docname].astext()
        anchor = nodes.make_id(f"marks-{page.docname}")
        yield heading(anchor, links.to(page.docname, title))
        rows: Rows = [
            [
                links.witness_cell(page.book, line),
                links.cell(f"{page.docname}#{anchor}", mark.kind),
                mark.reading or "—",
                mark.witness or "—",
                links.grounds(mark, page.book),
                f"{'Moved. ' if mark.moved_from else ''}{mark.note}".strip(),
            ]
            for mark, anchor, line, _source_line in page.marks
            if not (shared and mark.laws)
        ]
        yield listing_table(
            ["Line", "Mark", "Edition", "Witness", "Grounds", "Note"], rows, "shuma-apparatus"
        )


def rule_coverage(report: Report, links: Links, book: str) -> Iterator[nodes.Node]:
    """Each rule, and whether it runs."""
    lists = [each for page in report.pages for each in page.rule_lists]
    claims = {c.label: c for each in lists if each.book == book for c in each.claims}
    counts = Counter(claim.state for claim in claims.values())
    states = [[RULE_STATES[state].capitalize(), str(counts[state])] for state in RuleState]
    yield listing_table(["State", "Rules"], states, "shuma-tally")
    citing = report.citing()
    rows: Rows = []
    for name, label in report.labels().items():
        if claim := claims.get(name):
            link = links.cell(*links.rule_link(name))
            opening = nodes.inline("", f"{label.opening}…")
            opening["classes"].append(f"language-{links.builder.config.shuma_language}")
            cited = _cited_by(links, citing.get(name, []))
            rows.append([link, opening, RULE_STATES[claim.state], cited, claim.note])
    yield listing_table(["Rule", "Begins", "State", "Cited by", "Note"], rows, "shuma-rules")


def _cited_by(links: Links, outcomes: list[Outcome]) -> str:
    """A link to the first of the book's own examples, or else to the first other check."""
    own = [outcome for outcome in outcomes if outcome.page.witness_lines and not outcome.apart]
    if not outcomes:
        return ""
    count, first = len(own or outcomes), (own or outcomes)[0]
    noun = ("example" if own else "trial") + ("s" if count > 1 else "")
    return links.cell(f"{first.page.docname}#{first.example.anchor}", f"{count} {noun}")


def findings(report: Report, links: Links, book: str) -> Iterator[nodes.Node]:
    """The tallies of the schemes' own laws."""
    rows: Rows = [
        [
            *name.split(", "),
            ", ".join(f"{count:,} {kind}" for kind, count in found.most_common()),
        ]
        for name, found in report.findings.items()
        if name.startswith(book)
    ]
    yield listing_table(["Table", "Law", "Rows"], rows)


def table_list(report: Report, links: Links, book: str) -> Iterator[nodes.Node]:
    """The tables, with links to their JSON."""
    rows: Rows = [
        [
            links.to(table.rows[0].link if table.rows else "", table.title),
            str(len(table)),
            links.json(table.id, f"{table.id}.json"),
        ]
        for table in tables_of(report, book)
    ]
    yield listing_table(["Table", "Rows", "Data"], rows)


LISTINGS: dict[str, Callable[[Report, Links, str], Iterable[nodes.Node]]] = {
    "tally": tally,
    "example-list": example_list,
    "apparatus": apparatus,
    "index-apparatus": partial(apparatus, shared=True),
    "findings": findings,
    "table-list": table_list,
}
