"""Reading a specimen card out of its nodes."""

from docutils import nodes

from shuma.edition import nodes as book
from shuma.edition.reading.undo import edited_text
from shuma.edition.records import Specimen
from shuma.schemes.cardlines import Line


def card_of(answer: book.answer) -> book.card | None:
    """The card that an answer stands for, if it stands for a whole one."""
    return answer.parent.parent if answer["settings"].get("check") == "card" else None  # type: ignore[return-value]


def _having(card: book.card, name: str) -> list[nodes.paragraph]:
    return [node for node in card.findall(nodes.paragraph) if name in node["classes"]]


def card_lines(card: book.card) -> list[Line]:
    """A card's lines as the edition reads them."""
    lines = []
    for node in _having(card, "shuma-card-line"):
        zones = {
            part["zone"]: edited_text(part) for part in node.findall(nodes.inline) if "zone" in part
        }
        if zones.keys() - {"hole"}:
            text, margin, right = (zones.get(zone, "") for zone in ("text", "margin", "right"))
            lines.append(Line(node["indent"], text, margin, right))
    return lines


def is_altered(card: book.card) -> bool:
    """Whether the wording of a card differs from the witness's."""
    texts = (node for node in card.findall(nodes.inline) if node.get("zone") == "text")
    marks = (node["mark"] for text in texts for node in text.findall(book.mark))
    return any(mark.reading != mark.witness for mark in marks)


def specimen(card: book.card, witness_line: int | None) -> Specimen:
    """What is kept of a card."""
    captions = _having(card, "shuma-caption")
    return Specimen(
        card["name"],
        card["ids"][0],
        witness_line,
        " ".join(map(edited_text, captions)),
        " ".join(gloss.astext() for node in captions for gloss in node.findall(book.gloss)),
        tuple(card_lines(card)),
        tuple(node["mark"] for node in card.findall(book.mark)),
    )
