"""The signs and words for statuses and marks, shared by the notes and the lists."""

from docutils import nodes

from shuma.edition.checking.report import Status
from shuma.tables import Mark

STATUS_SIGNS = {
    Status.AGREES: "✓",
    Status.EMENDED: "≈",
    Status.DISPUTED: "≠",
    Status.UNCHECKED: "?",
    Status.FAILED: "✗",
}
STATUS_MEANINGS = {
    Status.AGREES: "The computed value is the witness's, with nothing changed to fit.",
    Status.EMENDED: "It agrees once an emendation is applied, so it is no proof of the rule.",
    Status.DISPUTED: "The book contradicts its own rule or table.",
    Status.UNCHECKED: "It cannot be computed.",
    Status.FAILED: "The computed value is not the book's, and nothing explains it.",
}


def status_label(status: Status) -> nodes.inline:
    """A status, by sign, word and colour."""
    classes = ["shuma-status", f"shuma-status-{status}"]
    return nodes.inline("", f"{STATUS_SIGNS[status]} {status}", classes=classes)


def mark_grounds(mark: Mark) -> str:
    """A mark's evidence and certainty, or the laws of an exception."""
    if mark.laws:
        return f"law: {', '.join(mark.laws)}"
    return f"{mark.evidence}, {mark.certainty}"


def mark_sentence(mark: Mark) -> str:
    """What a mark does, in a sentence."""
    if mark.kind == "emended":
        if mark.reading == mark.witness:
            return f"Moved here from witness line {mark.moved_from}."
        place = f" on line {mark.moved_from}" if mark.moved_from else ""
        edition = mark.reading or "nothing"
        return f"The witness has {mark.witness}{place}; the edition reads {edition}."
    debris = f" It has only {mark.witness}." if mark.witness else ""
    return {
        "unclear": f"The witness has {mark.witness}, which is doubtful.",
        "gap": f"The witness has lost text here.{debris}",
        "supplied": f"The witness lacks {mark.reading}.{debris}",
        "surplus": "This is in the witness, but is no part of the book's text.",
        "exception": f"{mark.reading} breaks a law of the table, and is left as it stands.",
    }[mark.kind]
