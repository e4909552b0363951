"""The generated lists: tally, examples, apparatus and tables."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from docutils import nodes

from shuma.edition import nodes as book
from shuma.edition.checking.report import Outcome, Report, Status
from shuma.edition.writing.links import Links
from shuma.edition.writing.wording import STATUS_MEANINGS, mark_grounds, status_label
from shuma.tables import Table

Rows = list[list[str | nodes.Node]]


def listing_table(
    head: list[str], rows: Iterable[Sequence[str | nodes.Node]], *classes: str
) -> book.data_table:
    """A generated table."""
    table = book.data_table(head=head, anchors={}, classes=["shuma-listing", *classes])
    table["rows"] = [
        [cell if isinstance(cell, str) else table.add_cell(cell) for cell in row] for row in rows
    ]
    return table


def _heading(anchor: str, *content: nodes.Node) -> nodes.rubric:
    return nodes.rubric("", "", *content, ids=[anchor], **{"heading-level": 2})


class Listings:
    """The lists of one book, or of all books if ``name`` is empty."""

    def __init__(self, report: Report, links: Links, name: str) -> None:
        self.report, self.links, self.name = report, links, name
        self.outcomes = [o for o in report.examples if name in ("", o.page.book)]

    def make(self, kind: str) -> list[nodes.Node]:
        """The nodes of the list that a directive named."""
        return list(getattr(self, kind.replace("-", "_"))())

    def tally(self) -> Iterator[nodes.Node]:
        rows: Rows = []
        for name in [self.name] if self.name else self.report.books():
            counts = self.report.counts(name).values()
            label = self.links.to(f"{name}/index", name)
            rows.append([label, str(sum(counts)), *map(str, counts)])
        table = listing_table(["Book", "Examples"], rows)
        table["head"] += [table.add_cell(status_label(status)) for status in Status]
        table["classes"].append("shuma-tally")
        yield table

    def example_list(self) -> Iterator[nodes.Node]:
        for status in reversed(Status):
            outcomes = [outcome for outcome in self.outcomes if outcome.status is status]
            if outcomes:
                yield _heading(status.value, status_label(status), nodes.Text(f" {len(outcomes)}"))
                yield nodes.paragraph("", STATUS_MEANINGS[status])
                yield self._examples(outcomes)

    def _examples(self, outcomes: list[Outcome]) -> book.data_table:
        rows: Rows = []
        for outcome in outcomes:
            page, example = outcome.page, outcome.example
            place = f"{page.book} {example.witness_line}" if example.witness_line else page.docname
            link = self.links.cell(f"{page.docname}#{example.anchor}", place)
            note = f"{outcome.reason} {outcome.note}".strip()
            values = [example.printed, outcome.computed or ""]
            if outcome.example.settings.get("check") == "card":
                values = [example.settings.get("disputed", ""), ""]
            rows.append([link, outcome.asked, *values, note])
        return listing_table(["Place", "Asked", "Printed", "Computed", "Note"], rows)

    def apparatus(self, shared: bool = False) -> Iterator[nodes.Node]:
        pages = [page for page in self.report.pages if self.name in ("", page.book) and page.marks]
        pages = [page for page in pages if page.shared == shared]
        kinds = Counter(placed.mark.kind for page in pages for placed in page.marks)
        counted = ", ".join(f"{count} {kind}" for kind, count in kinds.most_common())
        yield nodes.paragraph("", f"Marks: {counted or 'none'}.")
        disputed = [outcome for outcome in self.outcomes if outcome.status is Status.DISPUTED]
        if disputed and not shared:
            yield _heading("disputed", nodes.Text("Where the book contradicts itself"))
            yield self._examples(disputed)
        for page in pages:
            title = self.links.builder.env.titles[page.docname].astext()
            anchor = nodes.make_id(f"marks-{page.docname}")
            yield _heading(anchor, self.links.to(page.docname, title))
            rows: Rows = [
                [
                    self.links.witness_cell(page.book, line),
                    self.links.cell(f"{page.docname}#{anchor}", mark.kind),
                    mark.reading or "—",
                    mark.witness or "—",
                    mark_grounds(mark),
                    f"{'Moved. ' if mark.moved_from else ''}{mark.note}".strip(),
                ]
                for mark, anchor, line in page.marks
                if not (shared and mark.laws)
            ]
            yield listing_table(
                ["Line", "Mark", "Edition", "Witness", "Grounds", "Note"], rows, "shuma-apparatus"
            )

    def index_apparatus(self) -> Iterator[nodes.Node]:
        return self.apparatus(shared=True)

    def _tables(self) -> list[Table]:
        return [t for t in self.report.tables.values() if self.name in ("", t.source["book"])]

    def findings(self) -> Iterator[nodes.Node]:
        rows: Rows = [
            [
                *name.split(", "),
                ", ".join(f"{count:,} {kind}" for kind, count in found.most_common()),
            ]
            for name, found in self.report.findings.items()
            if name.startswith(self.name)
        ]
        yield listing_table(["Table", "Law", "Rows"], rows)

    def cruxes(self) -> Iterator[nodes.Node]:
        for table in self._tables():
            excused: dict[str, Rows] = {}
            for row in (
                table if any(row.link in self.report.indexed for row in table.rows[:1]) else ()
            ):
                for mark in row.marks:
                    for law in mark.laws:
                        line, term = (
                            self.links.witness_cell(table.source["book"], row.line),
                            self.links.cell(row.link, row["term"]),
                        )
                        excused.setdefault(law, []).append(
                            [line, term, row["number"] or "—", mark.note]
                        )
            for law, rows in sorted(excused.items()):
                title = nodes.Text(f"{table.title}: the law {law} ({len(rows)})")
                yield _heading(nodes.make_id(f"{table.id}-{law}"), title)
                yield listing_table(["Line", "Entry", "Class", "Reason"], rows)

    def table_list(self) -> Iterator[nodes.Node]:
        rows: Rows = [
            [
                self.links.to(table.rows[0].link if table.rows else "", table.title),
                str(len(table)),
                self.links.json(table.id, f"{table.id}.json"),
            ]
            for table in self._tables()
        ]
        yield listing_table(["Table", "Rows", "Data"], rows)
