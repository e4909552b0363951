"""A card's record as it is drafted from a catalogue, with what it lacks."""

import re
from dataclasses import dataclass, field
from typing import Any

from shuma.catalog.cards.credits import read_agents
from shuma.catalog.cards.phrases import NUMBER, read_date, read_edition, read_extent, read_number
from shuma.names.words import NO_AUTHOR
from shuma.text import clean_text

FACTS = (
    *("title", "authors", "place", "publisher", "date", "edition", "extent", "series"),
    *("subjects", "notes", "class number", "book number"),
)
_UNKNOWN = re.compile(r"不[詳详]|not identified|^\W*(?:s\. ?[ln]|n\. ?d)\W*$", re.IGNORECASE)


@dataclass
class Draft:
    """``data`` is a record as TOML or JSON would give it."""

    where: str
    data: Any = field(default_factory=dict)
    error: str = ""
    """Why the record could not be read at all."""
    missing: list[str] = field(default_factory=list)
    unread: list[tuple[str, str]] = field(default_factory=list)
    """Each fact that is not wholly on the cards, with the words that are left out."""
    doubts: list[str] = field(default_factory=list)

    def remarks(self) -> list[str]:
        """All that the user should be told of it."""
        missing = [f"not found: {', '.join(self.missing)}"] if self.missing else []
        unread = [f"could not read the {fact}: {text}" for fact, text in self.unread]
        return [*missing, *unread, *self.doubts]


class Drafter:
    """Takes a catalogue's words for each fact, and makes a draft of them."""

    def __init__(self, where: str) -> None:
        self._draft, self._found = Draft(where), set[str]()
        self._data: dict[str, Any] = self._draft.data
        self.authors: list[dict[str, Any]] = []

    def leave(self, fact: str, text: str) -> None:
        """Note words that will not be on the cards."""
        if text:
            self._found.add(fact)
            self._draft.unread.append((fact, " ".join(text.split())))

    def doubt(self, text: str) -> None:
        """Note why the cards may be wrong."""
        self._draft.doubts.append(text)

    def _takes(self, fact: str, text: str) -> bool:
        if "\ufffd" in text:
            self.leave(fact, text)
        elif text.strip():
            self._found.add(fact)
            return True
        return False

    def title(self, text: str, subtitles: list[str], part: str) -> None:
        """A count of 卷 after the title goes to the extent, and a subtitle to the notes."""
        if not self._takes("title", text):
            return
        text, *more = re.split(r" : |\s+(?=" + NUMBER + "卷$)", text)
        self._data["title"] = text.strip()
        if part:
            self._data["part"] = part
        for each in filter(None, [*more, *subtitles]):
            if re.fullmatch(f"{NUMBER}卷", each):
                self._data.setdefault("extent", {})["juan"] = read_number(each[:-1])
            else:
                self._data.setdefault("notes", []).append(f"副書名：{each}")

    def statement(self, text: str, role: str = "") -> None:
        """Add a statement's credits. ``role`` is for those that have none."""
        if re.fullmatch(r"\W*[佚闕失]名\W*[著撰]?", text):
            self._data["anonymous"] = "lost"
            self._found.add("authors")
        elif clean_text(text).casefold() not in NO_AUTHOR and self._takes("authors", text):
            agents, rest, doubts = read_agents(text)
            self.authors += [a | {"role": a.get("role", role)} if role else a for a in agents]
            self._draft.doubts += doubts
            self.leave("authors", rest and f"{rest}, in {text}")

    def imprint(self, fact: str, text: str) -> None:
        """The place, publisher, series, date or edition. A card has room for one of each."""
        if _UNKNOWN.search(text) or not self._takes(fact, text):
            return
        imprint = self._data.setdefault("imprint", {})
        read: dict[str, Any] | None = {fact: text}
        if fact == "date":
            read = (date := read_date(text)) and {"date": date}
        elif fact == "edition":
            read = read_edition(text)
        if read and imprint.keys().isdisjoint(read):
            imprint |= read
        else:
            self.leave(fact, text)

    def extent(self, text: str) -> None:
        """Add counts and illustrations."""
        if self._takes("extent", text):
            read, rest = read_extent(text)
            extent = self._data.setdefault("extent", {})
            clashes = any(extent.get(key, value) != value for key, value in read.items())
            extent |= {} if clashes else read
            self.leave("extent", text if clashes else rest)

    def add(self, fact: str, text: str) -> None:
        """Add to the ``subjects`` or the ``notes``."""
        if self._takes(fact, text) and text not in self._data.setdefault(fact, []):
            self._data[fact].append(text)

    def call_number(self, class_number: str, number: str) -> None:
        """The class and the book number, as the catalogue has them."""
        if self._takes("class number", class_number):
            self._data["class_number"] = class_number
            if self._takes("book number", number):
                self._data["book_number"] = number
        else:
            self.leave("book number", number and f"{number}, which has no class")

    def finish(self) -> Draft:
        """The draft, with the facts that were never given."""
        if self.authors:
            self._data["authors"] = self.authors
        if names := [agent["name"] for agent in self.authors if "role" not in agent]:
            self._draft.doubts.append(f"No role is given for {', '.join(names)}; 著 is assumed.")
        self._draft.missing = [fact for fact in FACTS if fact not in self._found]
        self._draft.data = {key: value for key, value in self._data.items() if value}
        return self._draft
