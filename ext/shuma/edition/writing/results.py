"""Putting the results of the checks into a page, as it is written."""

from collections import Counter
from typing import Any

from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform

from shuma.edition import nodes as shuma_nodes
from shuma.edition.domain import get_domain, own_language
from shuma.edition.links import Links, writes_site
from shuma.edition.records import Page, PlacedMark
from shuma.edition.report import Outcome, Status
from shuma.edition.witness import runs, show_run
from shuma.edition.writing.listings import rule_coverage
from shuma.edition.writing.lookups import Run, Shown, agreeing_runs
from shuma.edition.writing.notes import Notes, button, note_link
from shuma.edition.writing.plain import label_passages, make_plain
from shuma.edition.writing.wording import STATUS_SIGNS, mark_in_brief, outcome_in_brief
from shuma.language import language_for, using


class ShowResults(SphinxPostTransform):
    """Give examples their status and steps, marks their notes, and lists their rows."""

    default_priority = 20

    def run(self, **kwargs: Any) -> None:
        domain = get_domain(self.env)
        builder = domain.builder
        if builder.name == "gettext":
            return  # It collects what the sources say, and results are no part of that.
        self.hooks, self.headings = domain.hooks, Counter[str]()
        self.report, self.written = domain.report, list[str]()
        self.shelves: dict[tuple[str | None, ...], list[Outcome]] = {}
        self.links = Links(builder, self.env.docname, self.report)
        self.notes = Notes(self.links, self.hooks, self.config.shuma_made_by)
        self.is_html, self.is_site = builder.format == "html", writes_site(builder)
        self.examples: list[Shown] = []
        # Builders of one long file give a tree of many pages, so each node names its own.
        for node in list(self.document.findall(nodes.Element)):
            if "page" in node.attributes:
                self._show(node, domain.pages[node["page"]])
            elif isinstance(node, nodes.title):
                self._title(node)
        for run in agreeing_runs(self.examples):
            self._share_sign(run)
        if not self.is_site:
            label_passages(self.document, self.config.shuma_made_by)
        if not self.is_html:
            make_plain(self.document)
        elif self.written:
            if not self.is_site:
                self.document += nodes.rubric("", "Notes on the marks and examples")
            self.document += shuma_nodes.popup(html="".join(self.written))

    def _show(self, node: nodes.Element, page: Page) -> None:
        if isinstance(node, shuma_nodes.answer):
            self._example(node, self.report.by_anchor[page.docname, node["anchor"]])
        elif isinstance(node, shuma_nodes.mark):
            self._mark(node, page, page.marks[node["place"]])
        elif isinstance(node, shuma_nodes.data_table):
            self._table(node, page)
        elif isinstance(node, shuma_nodes.listing):
            make = self.hooks.listings.get(node["kind"], rule_coverage)
            with using(language_for(own_language(self.env, page.docname))):
                parts = list(make(self.report, self.links, node["book"]))
            self._number_repeated_headings(parts)
            node.replace_self(parts)
        elif isinstance(node, shuma_nodes.witness_bar):
            # Set only now, because docutils warns of a language that it has no quotes for.
            node.parent["classes"].append(f"language-{self.config.shuma_language}")
            self._keep_footnotes(node.parent)
            self._cite(node, page)
            line = nodes.paragraph("", "Witness lines")
            for i, run in enumerate(runs(page.witness_lines)):
                line += nodes.Text(", " if i else " ")
                line += self.links.witness(page.book, run[0], show_run(*run))
            if page.unedited:
                line += nodes.Text(". This page is not edited, and is not collated with them.")
            node += line

    @staticmethod
    def _title(title: nodes.title) -> None:
        """A gloss that is the whole of a heading is set as a heading."""
        parts = [part for part in title.children if part.astext().strip()]
        if len(parts) == 1 and isinstance(parts[0], shuma_nodes.gloss):
            parts[0]["classes"].append("shuma-whole-title")

    def _share_sign(self, run: Run) -> None:
        """Take their signs from the look-ups that agree, and put one at the end of their list."""
        for node, _ in run.agreeing:
            node.attributes.pop("button" if self.is_html else "brief")
        sign, count = STATUS_SIGNS[run.status], len(run.agreeing)
        words = f"{count} in this list {'agree' if run.status is Status.AGREES else 'are emended'}"
        if not self.is_html:
            run.end["brief"] = "; ".join(filter(None, (run.end.get("brief"), f"{sign} {words}")))
            return
        anchor, classes = f"{run.end['anchor']}-list", f"shuma-status shuma-status-{run.status}"
        if self.is_site:
            opener = button(anchor, classes, f"{words}: show them", f"{sign} ×{count}")
        else:
            opener = note_link(anchor, classes, f"[{sign} {words}]")
        run.end["button"] = run.end.get("button", "") + opener
        self.written.append(self.notes.run(anchor, [each.outcome for each in run.agreeing]))

    def _number_repeated_headings(self, parts: list[nodes.Node]) -> None:
        """Two lists on one page may have the same heading, but not the same anchor."""
        for heading in (part for part in parts if isinstance(part, nodes.rubric)):
            for i, anchor in enumerate(heading["ids"]):
                self.headings[anchor] += 1
                if self.headings[anchor] > 1:
                    heading["ids"][i] = f"{anchor}-{self.headings[anchor]}"

    def _table(self, node: shuma_nodes.data_table, page: Page) -> None:
        node["anchors"] = self.report.anchors.get((page.docname, node["place"]), {})
        rows = {r: f"{page.docname}#{anchor}" for (r, _), anchor in node["anchors"].items()}
        if rows and (form := self.report.forms.get(node["table"])):
            self.hooks.table_forms[form].show(node, rows, self.report, self.links)

    def _cite(self, bar: shuma_nodes.witness_bar, page: Page) -> None:
        """Give the bar what the script needs to write a citation."""
        titles, config = self.env.titles, self.config
        opening = titles.get(page.book_index)
        bar["cite"] = {
            "book": config.shuma_books.get(page.book)
            or (opening.astext() if opening else page.book),
            "page": titles[page.docname].astext(),
            "edition": config.project + (f", version {config.release}" if config.release else ""),
            "witness": self.links.address(self.links.witness_link(page.book, "")) or "",
        }
        bar["checked"], bar["translated"] = bool(page.examples), bool(page.translations)
        bar["marked"] = any(placed.mark.reading != placed.mark.witness for placed in page.marks)

    @staticmethod
    def _keep_footnotes(section: nodes.Element) -> None:
        """MyST moves footnotes to the end of the document; a book's belong in its section."""
        for node in list(section.parent.children if section.parent else ()):
            if isinstance(node, nodes.footnote):
                section.parent.remove(node)
                section += node

    def _example(self, node: shuma_nodes.answer, outcome: Outcome) -> None:
        status, settings = outcome.status, outcome.example.settings
        sign = STATUS_SIGNS[status]
        if outcome.example.is_specimen:
            sign += f" {status}"
        elif not node.children:
            node += nodes.Text(outcome.computed or "?")
        elif status in (Status.DISPUTED, Status.FAILED) and outcome.computed:
            sign += f" {outcome.computed.split('/', 1)[-1]}"
        node["ids"].append(node["anchor"])
        self.examples.append(Shown(node, outcome))
        if not self.is_html:
            node["brief"] = outcome_in_brief(outcome)
            return
        classes = f"shuma-status shuma-status-{status}"
        if self.is_site:
            node["button"] = button(node["anchor"], classes, f"{status}: show the steps", sign)
        else:
            node["button"] = note_link(node["anchor"], classes, f"[{outcome_in_brief(outcome)}]")
        key = outcome.page.docname, settings["scheme"], settings.get("shelf")
        shelf = self.shelves.setdefault(key, []) if settings.get("shelf") else []
        self.written.append(self.notes.example(outcome, shelf))
        if outcome.computed and "check" not in settings:
            shelf.append(outcome)

    def _mark(self, node: shuma_nodes.mark, page: Page, placed: PlacedMark) -> None:
        node["ids"].append(node["anchor"])
        kind, brief = placed.mark.kind, mark_in_brief(placed.mark)
        if not self.is_html:
            node["brief"] = brief
            return
        if self.is_site:
            node["button"] = button(placed.anchor, f"shuma-{kind}", f"{kind}: show the note")
        else:
            node["button"] = note_link(placed.anchor, f"shuma-{kind}", f"[{brief}]")
        self.written.append(self.notes.mark(page, placed))
