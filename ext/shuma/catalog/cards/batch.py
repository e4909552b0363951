"""The cards for many records, of which some may be bad."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from shuma.catalog.cards.draft import Draft
from shuma.core.model import notices_of
from shuma.core.shelf import Shelf
from shuma.errors import ShumaError
from shuma.schemes.qiu1931 import Qiu1931
from shuma.schemes.qiu1931.card import Card, needed_places
from shuma.schemes.qiu1931.catalogues import subject_file
from shuma.schemes.qiu1931.record import Record, read_record


class Made(NamedTuple):
    """A card, the draft that it is from, and what its user must be told."""

    card: Card
    draft: Draft
    notices: list[str]


@dataclass
class Batch:
    """``inferred`` has the call numbers whose book numbers the records lack."""

    cards: list[Made] = field(default_factory=list)
    records: list[Record] = field(default_factory=list)
    inferred: set[str] = field(default_factory=set)
    notices: dict[str, list[str]] = field(default_factory=dict)
    """The notices of each record's cards, by its place."""


def checked(draft: Draft, qiu: Qiu1931, printed: bool = False) -> Record | None:
    """The record, if cards can be made of it. If not, the draft gets its error."""
    if not draft.error:
        try:
            record = read_record(draft.data)
            qiu.with_filing_numbers(qiu.cards(record, printed))
        except ShumaError as error:
            draft.error = str(error)
        else:
            return record
    return None


def make_cards(drafts: Sequence[Draft], qiu: Qiu1931, printed: bool = False) -> Batch:
    """The cards of the good records, with their filing numbers."""
    shelf, batch = Shelf(qiu), Batch()
    for draft in drafts:
        _hold(draft, shelf)
    made: list[tuple[Card, Draft]] = []
    for draft in drafts:
        if record := checked(draft, qiu, printed):
            try:
                made += [(card, draft) for card in qiu.cards(record, printed, shelf)]
                batch.records.append(record)
            except ShumaError as error:
                draft.error = str(error)
    numbers = {number.call_number: number for number in shelf.numbers()}
    batch.inferred = set(numbers)
    made = [made[place] for place in needed_places(card for card, _ in made)]
    filed = qiu.with_filing_numbers(card for card, _ in made)
    for card, (_, draft) in zip(filed, made, strict=True):
        number = numbers.get(" ".join(card.call_number))
        notices = notices_of([*card.steps, *(number.steps if number else ())])
        batch.notices.setdefault(draft.where, []).extend(notices)
        batch.cards.append(Made(card, draft, notices))
    return batch


def subject_cards(batch: Batch, qiu: Qiu1931) -> list[Made]:
    """A card for each subject that the batch uses."""
    cards = subject_file(batch.records, (made.card for made in batch.cards))
    return [Made(card, Draft(""), []) for card in qiu.with_filing_numbers(cards)]


def with_guides(
    cards: Sequence[Made], qiu: Qiu1931, every: int, class_names: Mapping[str, str]
) -> list[Made]:
    """The cards in filing order, with guide cards among them."""
    filed = sorted(cards, key=lambda made: qiu.card_key(made.card))
    own = iter(filed)
    return [
        Made(card, Draft(""), notices_of(card.steps)) if card.kind == "guide" else next(own)
        for card in qiu.with_guide_cards((made.card for made in filed), every, class_names)
    ]


def _hold(draft: Draft, shelf: Shelf) -> None:
    """Keep a record's numbers from other books, even if it will get no cards."""
    data = draft.data if isinstance(draft.data, dict) else {}
    lists = (data.get(key) for key in ("contents", "appendices"))
    for item in [data, *(piece for each in lists if isinstance(each, list) for piece in each)]:
        if isinstance(item, dict) and isinstance(number := item.get("book_number"), str):
            with suppress(ShumaError):  # A number of another form cannot collide.
                shelf.hold(number, class_number=str(item.get("class_number", "")))
