"""Completing a page's marks: the book that they cite, and a certainty where they state none."""

from dataclasses import replace

from shuma.edition import nodes as shuma_nodes
from shuma.edition.records import Page, ProblemKind
from shuma.tables import Mark
from shuma.tables.model import RECALLED


def complete_marks(
    marks: list[shuma_nodes.mark], notes: list[shuma_nodes.editorial], page: Page, strict: bool
) -> None:
    """Give each mark its certainty: its own, that of a rule for its table, or the default."""
    rules: dict[tuple[str, str, str], shuma_nodes.editorial] = {}
    for note in notes:
        if "applies_to" in note and rules.setdefault(note["applies_to"], note) is not note:
            page.report(
                note.line, ProblemKind.MARKUP, "an earlier certainty-rule is for the same marks"
            )
    unused = dict(rules)
    for node in marks:
        mark: Mark = node["mark"]
        if mark.kind == "exception":
            continue
        if mark.cites:
            cites = tuple(place._replace(book=place.book or page.book) for place in mark.cites)
            mark = replace(mark, cites=cites)
        if not mark.certainty:
            key = shuma_nodes.table_of(node), mark.kind, mark.evidence
            if rule := rules.get(key):
                unused.pop(key, None)
                link = f"{page.docname}#{rule['ids'][0]}"
                mark = replace(mark, certainty=rule["certainty"], certainty_rule=link)
            else:
                mark = replace(mark, certainty="low" if mark.kind == "unclear" else "high")
                if strict:
                    message = "the mark states no certainty, and no certainty-rule gives it one"
                    page.report(node.line, ProblemKind.EVIDENCE, message)
        if mark.source == RECALLED and mark.certainty == "high":
            message = "the mark rests on recall, so its certainty must be medium or low"
            page.report(node.line, ProblemKind.EVIDENCE, message)
        if strict and mark.evidence == "parallel" and not (mark.cites or mark.source):
            message = "say where the parallel is: 'at LINE', 'in SOURCE' or 'recalled'"
            page.report(node.line, ProblemKind.EVIDENCE, message)
        node["mark"] = mark
    for rule in unused.values():
        page.report(
            rule.line, ProblemKind.MARKUP, "the certainty-rule applies to no mark on this page"
        )
