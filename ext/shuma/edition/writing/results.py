"""Putting the results of the checks into a page, as it is written."""

from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform

from shuma.edition import nodes as book
from shuma.edition.checking.report import Outcome, Status
from shuma.edition.domain import get_domain
from shuma.edition.reading.cards import card_of
from shuma.edition.records import Page, PlacedMark
from shuma.edition.witness import runs, show_run
from shuma.edition.writing.cards import generated_card
from shuma.edition.writing.index import lay_out_index
from shuma.edition.writing.links import Links
from shuma.edition.writing.listings import Listings
from shuma.edition.writing.outline import lay_out_outline
from shuma.edition.writing.plain import make_plain
from shuma.edition.writing.wording import (
    STATUS_MEANINGS,
    STATUS_SIGNS,
    mark_sentence,
    status_label,
)
from shuma.schemes.model import Step

_LONGEST_UNBROKEN = 16
"""A reading of up to this many characters stays on one line with its button."""


def _line(*content: nodes.Node | str, classes: tuple[str, ...] = ()) -> nodes.paragraph:
    parts = (nodes.Text(part) if isinstance(part, str) else part for part in content)
    return nodes.paragraph("", "", *parts, classes=list(classes))


class ShowResults(SphinxPostTransform):
    """Give examples their status and steps, marks their notes, and lists their rows."""

    default_priority = 20

    def run(self, **kwargs: Any) -> None:
        domain = get_domain(self.env)
        self.report, self.notes = domain.report, list[book.popup]()
        self.outcomes = {(o.page.docname, o.example.anchor): o for o in self.report.outcomes}
        builder = self.env._app.builder
        self.links = Links(builder, self.env.docname, self.report)
        # Builders of one long file give a tree of many pages, so each node names its own.
        for node in list(self.document.findall(nodes.Element)):
            if "page" in node:
                self._show(node, domain.pages[node["page"]])
        if builder.format == "html":
            if self.notes:
                self.document += nodes.container("", *self.notes, classes=["language-en"])
        else:
            make_plain(self.document)

    def _show(self, node: nodes.Element, page: Page) -> None:
        if isinstance(node, book.answer):
            self._example(node, self.outcomes[page.docname, node["anchor"]])
        elif isinstance(node, book.mark):
            self._mark(node, page, page.marks[node["place"]])
        elif isinstance(node, book.data_table):
            node["anchors"] = self.report.anchors.get((page.docname, node["place"]), {})
            links = {r: f"{page.docname}#{anchor}" for (r, _), anchor in node["anchors"].items()}
            placed = {r: self.report.outlines.get(link) for r, link in links.items()}
            if any(placed.values()):
                terms = {r: self.report.entries_of.get(link, {}) for r, link in links.items()}
                lay_out_outline(node, placed, terms, self.links)
            if indexed := {
                r: e for r, link in links.items() if (e := self.report.indexed.get(link))
            }:
                lay_out_index(node, indexed, self.links)
        elif isinstance(node, book.listing):
            node.replace_self(Listings(self.report, self.links, node["book"]).make(node["kind"]))
        elif isinstance(node, book.witness_bar):
            # Set only now, because docutils warns of a language that it has no quotes for.
            node.parent["classes"].append(f"language-{self.config.shuma_language}")
            self._keep_footnotes(node.parent)
            line = _line("Witness lines")
            for i, run in enumerate(runs(page.witness_lines)):
                line += nodes.Text(", " if i else " ")
                line += self.links.witness(page.book, run[0], show_run(*run))
            node += line

    @staticmethod
    def _keep_footnotes(section: nodes.Element) -> None:
        """MyST moves footnotes to the end of the document; a book's belong in its section."""
        for node in list(section.parent.children if section.parent else ()):
            if isinstance(node, nodes.footnote):
                section.parent.remove(node)
                section += node

    def _attach(self, node: nodes.Element, opener: book.opener, *content: nodes.Node) -> None:
        """Follow a node with the button that opens its note."""
        node["ids"].append(node["anchor"])
        opener["note"] = f"{node['anchor']}-note"
        is_short = len(node.astext()) <= _LONGEST_UNBROKEN
        pair = nodes.inline(classes=["shuma-together"] if is_short else [])
        node.parent.replace(node, pair)
        pair += [node, opener]
        self.notes.append(book.popup("", *content, ids=[opener["note"]]))

    def _example(self, node: book.answer, outcome: Outcome) -> None:
        status = outcome.status
        sign = STATUS_SIGNS[status]
        if not node.children and not card_of(node):
            node += nodes.Text(outcome.computed or "?")
        if card_of(node):
            sign += f" {status}"
        elif status in (Status.DISPUTED, Status.FAILED) and outcome.computed:
            sign += f" {outcome.computed.split('/', 1)[-1]}"
        classes = ["shuma-status", f"shuma-status-{status}"]
        opener = book.opener("", sign, label=f"{status}: show the steps", classes=classes)
        self._attach(node, opener, *self._explanation(outcome))

    def _explanation(self, outcome: Outcome) -> Iterator[nodes.Node]:
        example = outcome.example
        yield _line(status_label(outcome.status), " ", nodes.strong("", outcome.asked))
        values = {"Printed": example.printed, "Computed": outcome.computed}
        meaning = STATUS_MEANINGS[outcome.status] if example.printed else ""
        if outcome.apart:
            meaning = f"Counted apart from the book's examples, among the {outcome.apart}."
        if example.settings.get("check") == "card":
            values = {"The specimen differs by": example.settings.get("disputed")}
            if outcome.computed:
                yield generated_card(outcome.computed)
            if outcome.status is Status.DISPUTED:
                meaning = "Above is the card that the rules give."
        said = " ".join(f"{name} {value}." for name, value in values.items() if value)
        yield _line(f"{said} {meaning} {outcome.reason}".strip())
        if outcome.note:
            yield _line(outcome.note)
        if outcome.steps:
            items = (nodes.list_item("", self._step(step)) for step in outcome.steps)
            yield nodes.enumerated_list("", *items, enumtype="arabic")
        yield self._footer(outcome.page, example.witness_line, example.anchor)

    def _step(self, step: Step) -> nodes.paragraph:
        line = _line(step.text)
        cited = [self.links.rule(step.rule)] if step.rule else []
        for row in dict.fromkeys(step.rows):
            cited.append(self.links.to(row.link, row.link.partition("#")[2].replace("-", " ", 1)))
        for link in cited:
            line += [nodes.Text(" "), nodes.inline("", "", link, classes=["shuma-cited"])]
        return line

    def _mark(self, node: book.mark, page: Page, placed: PlacedMark) -> None:
        mark, made_by = placed.mark, self.config.shuma_made_by
        opener = book.opener(label=f"{mark.kind}: show the note", classes=[f"shuma-{mark.kind}"])
        grounds = f"Evidence: {mark.evidence}. Certainty: {mark.certainty}."
        grounds = f"Law: {', '.join(mark.laws)}." if mark.laws else grounds
        self._attach(
            node,
            opener,
            _line(nodes.strong("", f"{mark.kind.capitalize()}."), f" {mark_sentence(mark)}"),
            *([_line(mark.note)] if mark.note else []),
            _line(grounds + (f" {made_by.capitalize()}." if made_by else "")),
            self._footer(page, placed.witness_line, placed.anchor),
        )

    def _footer(self, page: Page, line: int | None, anchor: str) -> nodes.paragraph:
        footer = _line(self.links.to(f"{page.docname}#{anchor}", "Link"), classes=("shuma-cited",))
        if line:
            footer += [
                nodes.Text(" · "),
                self.links.witness(page.book, line, f"Witness line {line}"),
            ]
        return footer
