"""Reading which passage each label names, and which each translation renders."""

from collections.abc import Iterator

from docutils import nodes

from shuma.edition import nodes as shuma_nodes
from shuma.edition.reading.undo import Undo
from shuma.edition.records import Label, Translation

_OPENING = 16


def labels(targets: list[nodes.target], undo: Undo) -> Iterator[Label]:
    """Each label, with the first words of the book that follow it."""
    for node in targets:
        if node["names"] and not node.get("refuri"):
            words, line = "", None
            for fragment in undo.fragments[undo.positions.get(id(node), 0) :]:
                if len(words) >= _OPENING:
                    break
                words += fragment.text
                line = line or (fragment.witness_line if fragment.text else None)
            yield Label(node["names"][0], node.line or 1, line, words[:_OPENING])


def translations(blocks: list[shuma_nodes.translation], undo: Undo) -> Iterator[Translation]:
    """Each translation, with the witness line on which its original ends."""
    for node in blocks:
        before = reversed(undo.fragments[: undo.positions.get(id(node), 0)])
        line = next((fragment.witness_line for fragment in before if fragment.text), None)
        yield Translation(node.line or 1, line, " ".join(node.astext().split()))
