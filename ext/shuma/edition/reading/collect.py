"""Taking a page's tables, marks and examples out of its doctree."""

from collections import Counter
from hashlib import sha256
from typing import Any, TypeVar

from docutils import nodes
from sphinx.transforms import SphinxTransform

from shuma.edition import nodes as shuma_nodes
from shuma.edition.cache import digest
from shuma.edition.domain import current_page
from shuma.edition.reading.examples import Question, questions
from shuma.edition.reading.fidelity import collate
from shuma.edition.reading.marks import complete_marks
from shuma.edition.reading.passages import labels, translations
from shuma.edition.reading.spacing import check_spacing
from shuma.edition.reading.undo import Undo, edited_text
from shuma.edition.records import (
    Cell,
    Example,
    LooseRow,
    PlacedMark,
    ProblemKind,
    SourceRow,
    TablePart,
)
from shuma.edition.witness import line_texts, read_witness, spaced_lines, witness_path
from shuma.errors import ShumaError
from shuma.tables import Column

N = TypeVar("N", bound=nodes.Element)
_OF_EXAMPLES = shuma_nodes.answer, shuma_nodes.given
_NOT_IN_ANCHORS = "shelf", "note", "cause"


class CollectPage(SphinxTransform):
    """Collate the page with its witness, and record what the checks will need."""

    default_priority = 201

    def apply(self, **kwargs: Any) -> None:
        self.page = current_page(self.env)
        self._elements = list(self.document.findall(nodes.Element))
        marks, notes = self._all(shuma_nodes.mark), self._all(shuma_nodes.editorial)
        complete_marks(marks, notes, self.page, self.config.shuma_strict)
        self.undo = Undo(self.document)
        self._anchors: Counter[str] = Counter()
        if self.page.shared:
            self._claim()
        elif self.page.witness_lines and not self.page.unedited:
            self._collate()
        for kind in (
            shuma_nodes.data_table,
            shuma_nodes.mark,
            shuma_nodes.answer,
            shuma_nodes.listing,
            shuma_nodes.witness_bar,
        ):
            for place, each in enumerate(self._all(kind)):
                each["page"], each["place"] = self.page.docname, place
        self.page.parts = [self._part(node) for node in self._all(shuma_nodes.data_table)]
        self.page.marks = [self._mark(node) for node in marks]
        for node in self._all(shuma_nodes.specimen):
            node["witness_line"] = self.undo.witness_line(node)
            if self.page.book:
                self.page.loose_rows.append(self._specimen(node))
        self._name_paragraphs()
        self.page.loose_rows += [self._entry(node) for node in self._all(shuma_nodes.listed_word)]
        page = self.page
        if any(isinstance(node, _OF_EXAMPLES) for node in self._elements):
            page.examples = [self._example(each) for each in questions(self.document, page)]
        page.translations = list(translations(self._all(shuma_nodes.translation), self.undo))
        page.labels = list(labels(self._all(nodes.target), self.undo)) if page.book else []
        self._note_source_lines()
        parts = [(p.table, p.options, p.head, [row[1:] for row in p.rows]) for p in page.parts]
        page.data_digest = digest(page.witness_lines[:1], parts, page.loose_rows)
        page.marks_digest = digest(
            [(placed.mark, placed.anchor, placed.witness_line) for placed in page.marks],
            [(label.name, label.opening) for label in page.labels],
        )

    def _all(self, kind: type[N]) -> list[N]:
        """The page's nodes of one kind. This is much faster than another walk of the page."""
        return [node for node in self._elements if isinstance(node, kind)]

    def _example(self, question: Question) -> Example:
        answer, settings, inputs = question
        line, printed = self.undo.witness_line(answer), edited_text(answer)
        altered = any(
            m["mark"].reading != m["mark"].witness for m in answer.findall(shuma_nodes.mark)
        )
        if block := shuma_nodes.specimen_of(answer):
            line, printed, altered = block["witness_line"], block.printed(), block.is_altered()
        asked = sorted(item for item in settings.items() if item[0] not in _NOT_IN_ANCHORS)
        anchor = self._anchor(answer, "example", line, asked)
        is_block, table = block is not None, shuma_nodes.table_of(answer)
        return Example(
            answer.line or 1, anchor, line, printed, settings, altered, inputs, is_block, table
        )

    def _note_source_lines(self) -> None:
        places = [(node["witness_line"], node.line) for node in self._all(shuma_nodes.specimen)]
        places += [(f.witness_line, f.source_line) for f in self.undo.fragments if f.text]
        for witness_line, source_line in dict.fromkeys(places):
            if witness_line and source_line:
                self.page.source_lines.setdefault(witness_line, []).append(source_line)

    def _name_paragraphs(self) -> None:
        """Give each paragraph of the book an id from its witness line, which never moves."""
        for node in self._all(nodes.paragraph) if self.page.witness_lines else ():
            if not (node["classes"] or isinstance(node.parent, nodes.entry)) and (
                line := self.undo.witness_line(node)
            ):
                node["ids"].insert(0, self._anchor(node, "line", line, None))

    def _claim(self) -> None:
        transcript = self.undo.transcript
        self.page.claims = [
            (f.witness_line or 0, f.text, f.source_line) for f in transcript.claims if f.text
        ]
        for fragment in transcript.main:
            if fragment.text:
                message = f"on a shared page 「{fragment.text}」 must name its witness line"
                self.page.report(fragment.source_line, ProblemKind.FIDELITY, message)

    def _collate(self) -> None:
        page, path = self.page, witness_path(self.env, self.page.book)
        self.env.note_dependency(path)
        try:
            witness = read_witness(path)
            if max(page.witness_lines) > len(witness):
                raise ShumaError(f"{path.name} ends at line {len(witness)}")
        except ShumaError as error:
            page.report(page.witness_declared_at, ProblemKind.FIDELITY, str(error))
            return
        lines = line_texts(witness, page.witness_lines)
        name = f"{self.config.shuma_witness_dir}/{path.name}"
        differences = list(collate(self.undo.transcript, lines, name))
        if page.spaces_count and not differences:
            spaced = spaced_lines(witness, page.witness_lines)
            differences += check_spacing(self.undo.transcript, spaced, name)
        for line, message in differences:
            page.report(line, ProblemKind.FIDELITY, message)

    def _anchor(self, node: nodes.Element, kind: str, line: int | None, content: object) -> str:
        """An id from the witness line, which never moves, or else from the content."""
        stem = f"{kind}-{line or sha256(repr(content).encode()).hexdigest()[:6]}"
        self._anchors[stem] += 1
        anchor = stem if self._anchors[stem] == 1 else f"{stem}-{self._anchors[stem]}"
        node["anchor"] = anchor
        return anchor

    def _mark(self, node: shuma_nodes.mark) -> PlacedMark:
        line = self.undo.witness_line(node)
        if node["mark"].kind == "exception" and not isinstance(node.parent, shuma_nodes.cell):
            self.page.report(
                node.line, ProblemKind.MARKUP, "{sic} belongs in a cell of a data-table"
            )
        anchor = self._anchor(node, "mark", line, node["mark"])
        return PlacedMark(node["mark"], anchor, line, node.line or 1)

    def _entry(self, node: shuma_nodes.listed_word) -> LooseRow:
        word, line = edited_text(node), self.undo.witness_line(node)
        node["ids"].append("-".join([node["table"], *(f"u{ord(ch):x}" for ch in word)]))
        marks = tuple(each["mark"] for each in node.findall(shuma_nodes.mark))
        name, values = node["table"], {"word": word, "means": node["means"] or None}
        title, columns = f"{name.capitalize()} named in the text", tuple(map(Column, values))
        return LooseRow(name, title, columns, values, node["ids"][0], line, marks)

    def _specimen(self, node: shuma_nodes.specimen) -> LooseRow:
        marks = tuple(each["mark"] for each in node.findall(shuma_nodes.mark))
        table = node.table_name, node.table_title, node.columns
        return LooseRow(*table, node.values(), node["ids"][0], node["witness_line"], marks)

    def _part(self, node: shuma_nodes.data_table) -> TablePart:
        rows = []
        for r, row in enumerate(node["rows"]):
            cells = tuple(
                self._cell(node, content, self.undo.witness_line(node, r, c))
                for c, content in enumerate(row)
            )
            found = next((cell.witness_line for cell in cells if cell.text), None)
            rows.append(SourceRow(node["row_lines"][r], node["witness_lines"][r] or found, cells))
        node["found_lines"] = [row.witness_line for row in rows]
        head = tuple(self._cell(node, content, None).text for content in node["head"])
        return TablePart(node["table"], node.line or 1, node["options"], head, tuple(rows))

    def _cell(self, table: shuma_nodes.data_table, content: str | int, line: int | None) -> Cell:
        if isinstance(content, str):
            return Cell(content, line)
        node = table.children[content]
        text = edited_text(node) or " ".join(g.astext() for g in node.findall(shuma_nodes.gloss))
        return Cell(text, line, tuple(m["mark"] for m in node.findall(shuma_nodes.mark)))
