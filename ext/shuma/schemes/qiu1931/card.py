"""A card, and the kinds that there are."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from shuma.core.cardlines import Line
from shuma.core.model import Step
from shuma.schemes.qiu1931.filing import FilingHeading

STROKE = "\u0336"
"""Follows each character that is struck out."""
KINDS = {
    "title": "7-3",
    "author": "8-3",
    "joint": "8-3",
    "added": "9-3",
    "subject": "10-6",
    "analytic-title": "11-6",
    "analytic-author": "11-6",
    "analytic-subject": "11-6",
    "analytic-added": "11-6",
    "series": "12-2",
    "series-editor": "12-3",
    "serial": "13-3",
    "serial-notes": "13-3",
    "serial-editor": "13-3",
    "see": "2-4",
    "subject-record": "10-3-e",
    "see-also": "10-7",
    "general": "10-7",
    "shelf": "16-3",
    "classed": "17-2",
    "classed-analytic": "17-3",
    "classed-reference": "17-4",
}
"""Each kind of card, and the chapter and section that lay it out."""


@dataclass(frozen=True)
class Card:
    """A card before it is broken into lines. A long one takes several pieces of card."""

    kind: str
    elements: tuple[Line, ...]
    heading: FilingHeading | None = None
    """Its place in the dictionary catalogue. Shelf and classed cards have none."""
    call_number: tuple[str, ...] = ()
    red: int = 0
    """How many elements, from the first, are in red ink."""
    held_at: tuple[str, ...] = ()
    """On a card in a second class, the call number under which the book stands."""
    tracings: tuple[str, ...] = ()
    filing: tuple[str, ...] = ()
    steps: tuple[Step, ...] = field(default=(), compare=False, repr=False)
    """The rules that made this card, each once."""
    number_at_foot: bool = False
    """The call number is at the bottom left, and ``held_at`` at the top."""
    blank_top: bool = False
    """The first line is left for a heading, as on a printed card."""
    indexed: tuple[FilingHeading, ...] = ()
    """The class, title and authors under which a book catalogue's index has a classed card."""


def find_card(cards: Iterable[Card], kind: str, begins: str) -> Card | None:
    """The first card of a kind whose first line begins so."""
    return next(
        (c for c in cards if c.kind == kind and c.elements[0].text.startswith(begins)), None
    )


def needed_places(cards: Iterable[Card]) -> list[int]:
    """The places of the cards to keep. Two books by one author need its see cards only once."""
    first: dict[Card | int, int] = {}
    for place, card in enumerate(cards):
        first.setdefault(card if card.kind in ("see", "see-also", "general") else place, place)
    return list(first.values())
