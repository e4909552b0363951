"""The facts for a card, from a record in CMARC, CNMARC or MARC 21."""

import re
from collections.abc import Iterator

from shuma.catalog.cards.credits import qualifier
from shuma.catalog.cards.draft import Drafter
from shuma.catalog.marc.record import MARK, MarcRecord, every, first
from shuma.names.lists import HAN
from shuma.text import han_only

_has_han = re.compile(f"[{HAN}]").search
_NOT_FILED = re.compile("[\x88\x89\x98\x9c]|<<|>>")
_CLOSING = re.compile(rf"[\s/:;=,]+$|(?<=[{HAN}\])]) ?\.$")
_UNIMARC = {
    "title": "200",
    "authors": "7[012][012]",
    "edition": "205",
    "imprint": "210",
    "extent": "215",
    "series": "225",
    "notes": r"3\d\d",
    "subjects": r"60\d|610",
}
_MARC21 = {
    "title": "245",
    "authors": "[17](?:00|10|11)|720",
    "edition": "250",
    "imprint": "26[04]",
    "extent": "300",
    "series": "4[49]0",
    "notes": r"5\d\d",
    "subjects": r"6[0-5]\d",
}
_NOT_ONE_BOOK = {
    "a": "a part of a larger work",
    "b": "a part of a serial",
    "c": "a collection",
    "d": "a part of a collection",
    "i": "a work that is kept up to date",
    "s": "a serial",
}
"""The bibliographic levels, in place 7 of the leader."""
_RELATORS = {
    word: role
    for role, words in {
        "著": "aut author 070",
        "編": "edt editor 340",
        "輯": "com compiler 220",
        "譯": "trl translator 730",
        "繪": "ill illustrator 440",
    }.items()
    for word in words.split()
}


def _bare(text: str) -> str:
    """Without the signs that catalogue rules put between subfields."""
    return _CLOSING.sub("", _NOT_FILED.sub("", text))


def _texts(field: str, codes: str) -> list[str]:
    return [text for text in map(_bare, every(field, codes)) if text]


def _fields(record: MarcRecord) -> Iterator[tuple[str, str]]:
    """Each field. An 880 takes the place of the romanized field that it is linked to."""
    linked = {first(each, "6").partition("/")[0]: each for each in record.fields("880")}
    for tag, field in zip(record.tags, record.values, strict=True):
        link = re.match(r"880-(\d+)", first(field, "6"))
        if link and _has_han(other := linked.pop(f"{tag}-{link[1]}", "")):
            yield tag, other
        elif tag != "880":
            yield tag, field
    for each in record.fields("880"):
        link_text = first(each, "6").partition("/")[0]
        if link_text in linked or link_text.endswith("-00"):
            yield link_text[:3] or "880", each


def draft_marc(record: MarcRecord, drafter: Drafter) -> set[str]:
    """Give the drafter a record's description. Return the tags that have no place in it."""
    is_unimarc, unused, names = record.is_unimarc, set(), []
    tags = _UNIMARC if is_unimarc else _MARC21
    if kind := _NOT_ONE_BOOK.get(record.leader[7:8]):
        drafter.doubt(f"The leader says that this is {kind}, but its cards are those of one book.")
    fields = sorted(_fields(record), key=lambda pair: not _has_han(pair[1]))
    has_title = False
    for tag, field in fields:
        fact = next((fact for fact in tags if re.fullmatch(tags[fact], tag)), "")
        if fact == "authors":
            names.append((tag, field))
        elif fact == "title" and has_title:
            drafter.leave(fact, " ".join(_texts(field, "a")))
        elif fact and (tag != "264" or field[1:2] == "1"):
            has_title |= fact == "title"
            used = _describe(fact, field, is_unimarc, drafter)
            # Digits are codes and links, and capitals are pinyin.
            others = "".join(set("abcdefghijklmnopqrstuvwxyz") - set(used))
            drafter.leave(
                "publisher" if fact == "imprint" else fact, " ".join(_texts(field, others))
            )
        elif MARK in field:
            unused.add(tag)
    has_statement = bool(drafter.authors)
    for tag, field in sorted(names, key=lambda pair: (pair[0][0], pair[0][2] == "2")):
        _add_name(tag, field, is_unimarc, has_statement, drafter)
    return unused


def _describe(fact: str, field: str, is_unimarc: bool, drafter: Drafter) -> str:
    """Read one field, and return the codes of the subfields that are dealt with."""
    if fact == "title":
        subtitle, part, credit, medium = (
            ("e", "hi", "fg", "bz") if is_unimarc else ("b", "np", "c", "h")
        )
        title, *others = sorted(_texts(field, "a"), key=lambda text: not _has_han(text)) or [""]
        drafter.title(title, _texts(field, subtitle), " ".join(_texts(field, part)))
        drafter.leave(fact, "; ".join(others))
        drafter.statement(";".join(_texts(field, credit)))
        return f"a{subtitle}{part}{credit}{medium}"
    if fact == "imprint":
        codes = "acd" if is_unimarc else "abc"
        for each, code in zip(("place", "publisher", "date"), codes, strict=True):
            for text in _texts(field, code):
                drafter.imprint(each, text)
        return codes
    if fact == "extent":
        drafter.extent(";".join(_texts(field, "acd" if is_unimarc else "abc")))
        return "acd" if is_unimarc else "abc"
    if fact == "subjects":
        names = _texts(field, "ab")
        heading = re.sub(f"(?<=[{HAN}]),? (?=[{HAN}])", "", " ".join(names))
        text = "——".join([heading, *_texts(field, "jvxyz")])
        if _has_han(heading):
            drafter.add(fact, re.sub(r"(?<=\D) ?-+ ?", "——", text))
        else:
            drafter.leave(fact, text)
        return "abjvxyz"
    for text in _texts(field, "a"):
        (drafter.add if fact == "notes" else drafter.imprint)(fact, text)
    return "a"


def _add_name(
    tag: str, field: str, is_unimarc: bool, has_statement: bool, drafter: Drafter
) -> None:
    """A heading completes its name in the statement, or stands for a statement that is lacking."""
    parts = _texts(field, "ab")
    name = han_only("".join(parts)) or " ".join(parts)
    agents = [
        agent for agent in drafter.authors if name in (agent["name"], han_only(agent["name"]))
    ]
    relators = [text.strip(".") for text in _texts(field, "4" if is_unimarc else "e4")]
    role = next((_RELATORS.get(r, r) for r in relators if r in _RELATORS or _has_han(r)), "")
    if not agents and name:
        if has_statement or first(field, "t") or (relators and not role):
            drafter.leave("authors", f"{' '.join([name, *relators])}, in the field {tag}")
            return
        before = len(drafter.authors)
        drafter.statement(name, role)
        agents = drafter.authors[before:]
    for agent in agents:
        facts = {"role": role} if role else {}
        for text in _texts(field, "scf" if is_unimarc else "cd"):
            facts |= (read := qualifier(text))
            drafter.leave("authors", "" if read else f"{text}, of {name}")
        agent |= facts | agent
