"""The text of the five editorial marks, and of an exception to a law."""

import re

from shuma.errors import ShumaError
from shuma.tables import Mark

KINDS = {
    "emend": "emended",
    "unclear": "unclear",
    "gap": "gap",
    "supplied": "supplied",
    "surplus": "surplus",
}
EVIDENCE = ("sequence", "parallel", "sense", "rule")

_FIELDS = re.compile(
    rf"(?P<text>.*?);\s*(?P<evidence>{'|'.join(EVIDENCE)})\s*"
    r"(?:;\s*(?P<certainty>high|medium|low)\s*)?(?:;\s*(?P<note>.*))?"
)
_EMENDATION = re.compile(r"(?P<new>.*?)\s*<\s*(?P<old>.*?)(?:\s*@(?P<line>[1-9]\d*))?")
_EXCEPTION = re.compile(r"(?P<text>.+?);\s*(?P<laws>[a-z][a-z, -]*);\s*(?P<note>\S.*)")


def parse_mark(role: str, content: str) -> Mark:
    """Read ``READING; EVIDENCE; CERTAINTY; NOTE``.

    >>> mark = parse_mark("emend", "598 < 698; sequence")
    >>> mark.reading, mark.witness, mark.certainty
    ('598', '698', 'high')
    """
    fields = _FIELDS.fullmatch(content)
    if not fields:
        raise ShumaError(f"it needs '; EVIDENCE' after the text: one of {', '.join(EVIDENCE)}")
    reading = witness = fields["text"].strip()
    moved_from = None
    if role == "emend":
        change = _EMENDATION.fullmatch(reading)
        if not change or not change["old"]:
            raise ShumaError("it needs 'NEW < OLD'; text with no old reading is supplied")
        reading, witness = change["new"], change["old"]
        moved_from = int(change["line"]) if change["line"] else None
        if reading == witness and not moved_from:
            raise ShumaError("its new and old readings are the same")
    elif role == "gap":
        reading = ""
    elif not reading:
        raise ShumaError("it has no text")
    elif role == "supplied":
        reading, _, witness = (piece.strip() for piece in reading.partition(" < "))
    elif role == "surplus":
        reading = ""
    certainty = fields["certainty"] or ("low" if role == "unclear" else "high")
    note = fields["note"] or ""
    return Mark(KINDS[role], reading, witness, fields["evidence"], certainty, note, "", moved_from)


def parse_exception(content: str) -> tuple[str, tuple[str, ...], str]:
    """Read ``TEXT; LAWS; REASON``. The text may hold marks."""
    nested_end = content.rfind("`") + 1
    fields = _EXCEPTION.fullmatch("_" * nested_end + content[nested_end:])
    if not fields:
        raise ShumaError("it needs 'TEXT; LAW; REASON'")
    laws = tuple(law.strip() for law in fields["laws"].split(","))
    return content[: fields.end("text")].strip(), laws, fields["note"]
