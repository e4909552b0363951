"""The signs and words for statuses and marks, shared by the notes and the lists."""

from docutils import nodes

from shuma.edition.records import RuleState
from shuma.edition.report import Cause, Outcome, Status
from shuma.language import N_, _
from shuma.tables import Mark

STATUS_SIGNS = {
    Status.AGREES: "✓",
    Status.EMENDED: "≈",
    Status.DISPUTED: "≠",
    Status.UNCHECKED: "?",
    Status.FAILED: "✗",
}
_STATUS_LABELS = {
    Status.AGREES: N_("{sign} agrees"),
    Status.EMENDED: N_("{sign} emended"),
    Status.DISPUTED: N_("{sign} disputed"),
    Status.UNCHECKED: N_("{sign} unchecked"),
    Status.FAILED: N_("{sign} failed"),
}
STATUS_MEANINGS = {
    Status.AGREES: "The computed value is the witness's, with no emendation or changed input.",
    Status.EMENDED: "It agrees only by an emendation or a changed input, so it proves no rule.",
    Status.DISPUTED: "The printed and the computed value differ.",
    Status.UNCHECKED: "It cannot be computed, or its agreement would prove nothing.",
    Status.FAILED: "The computed value is not the book's, and nothing explains it.",
}
CAUSE_MEANINGS = {
    Cause.BOOK: "The book contradicts its own rule or table",
    Cause.OPEN: "The book leaves the matter open",
    Cause.WITNESS: "The witness is suspect",
    Cause.EDITION: "The edition's engine, data or record falls short",
}
RULE_STATES = {
    RuleState.RUNS: "runs",
    RuleState.JUDGEMENT: "runs on a judgement that the user supplies",
    RuleState.NO_COMPUTATION: "not a computation",
    RuleState.COULD_RUN: "could run and does not",
}


def status_label(status: Status) -> nodes.inline:
    """A status, by sign, word and colour."""
    classes = ["shuma-status", f"shuma-status-{status}"]
    return nodes.inline("", _(_STATUS_LABELS[status], sign=STATUS_SIGNS[status]), classes=classes)


def credited(label: str, made_by: str) -> str:
    """A label, with who made the thing if the project says."""
    return f"{label} ({made_by})" if made_by else label


def mark_in_brief(mark: Mark) -> str:
    """What a mark does, in the few words that follow its reading where no note can open."""
    if mark.kind == "exception":
        return "sic"
    words = [mark.kind]
    if mark.witness and mark.witness != mark.reading and mark.kind != "surplus":
        words.append(f"witness: {mark.witness}")
    if mark.moved_from:
        words.append(f"moved from line {mark.moved_from}")
    return "; ".join(words)


def outcome_in_brief(outcome: Outcome) -> str:
    """An example's status, with the computed value if that differs from the printed one."""
    words = f"{STATUS_SIGNS[outcome.status]} {outcome.status}"
    differs = outcome.status in (Status.DISPUTED, Status.FAILED)
    if differs and outcome.computed and not outcome.example.is_specimen:
        return f"{words}; computed: {outcome.computed}"
    return words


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
