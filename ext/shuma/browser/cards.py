"""Qiu's cards for the calculator, as ``shuma card`` makes them for one record."""

from collections.abc import Mapping
from typing import Any

from shuma.browser.record_form import record_data
from shuma.catalog.cardsheet import as_html
from shuma.core.model import notices_of
from shuma.core.shelf import Shelf
from shuma.schemes.qiu1931 import Qiu1931
from shuma.schemes.qiu1931.card import Card, needed_places
from shuma.schemes.qiu1931.faces import faces

_SWITCHES = "printed", "sort"


def make_cards(qiu: Qiu1931, fields: Mapping[str, str]) -> dict[str, Any]:
    """The ``cards``, their ``notices``, the ``record``, and the ``page`` that prints them.

    The fields are a record's, and the command's switches ``printed`` and ``sort``.
    """
    record = record_data({name: text for name, text in fields.items() if name not in _SWITCHES})
    shelf = Shelf(qiu)
    made = qiu.cards(record, bool(fields.get("printed")), shelf)
    cards = qiu.with_filing_numbers(made[place] for place in needed_places(made))
    if fields.get("sort"):
        cards.sort(key=qiu.card_key)
    numbers = shelf.numbers()
    inferred = ", ".join(number.call_number for number in numbers)
    note = f"Book numbers that the records lack: {inferred}. {qiu.caveat}" if inferred else ""
    steps = [step for card in cards for step in card.steps]
    steps += (step for number in numbers for step in number.steps)
    return {
        "cards": [*map(_card, cards)],
        "notices": [*filter(None, [note]), *notices_of(steps)],
        "record": record,
        "page": as_html(cards, note),
    }


def _card(card: Card) -> dict[str, Any]:
    sides = [face._asdict() | {"lines": [e._asdict() for e in face.lines]} for face in faces(card)]
    return {"kind": card.kind, "faces": sides, "steps": [step.as_json() for step in card.steps]}
