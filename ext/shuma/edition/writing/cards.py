"""Showing the card that the rules give."""

from docutils import nodes

from shuma.schemes.cardlines import read_lines


def generated_card(computed: str) -> nodes.container:
    """A card whose elements run over wherever the browser breaks them."""
    face = nodes.container(classes=["shuma-card", "shuma-generated"])
    for line in read_lines(computed):
        indents = [f"shuma-indent-{line.indent}", f"shuma-runover-{line.runover or line.indent}"]
        text = nodes.inline("", line.text, classes=["shuma-card-text", *indents])
        face += nodes.paragraph("", "", text, classes=["shuma-card-line"])
    return face
