"""Facts from the user."""

import pytest

from shuma.errors import ShumaError
from shuma.han import Characters, MissingFactError


def test_supplied_facts_fill_a_gap() -> None:
    han = Characters({"𪚥": {"strokes": "６４", "radical": "⿓", "order": "•一フ", "wade": "Che2"}})
    assert han.strokes("𪚥").value == 64
    assert han.radical("𪚥").value == "龍"
    assert han.wade_giles("𪚥").value == "che"
    strokes = [(stroke.start, stroke.turns) for stroke in han.order("𪚥").value]
    assert strokes == [("丶", False), ("一", False), ("一", True)]
    with pytest.raises(MissingFactError):
        Characters().strokes("𪚥")


def test_a_supplied_fact_outranks_the_rest_and_leaves_other_facts_alone() -> None:
    han = Characters({"剿": {"strokes": "14"}, "單": {"wade": "tan"}})
    fact = han.strokes("剿")
    assert (fact.value, fact.origin, fact.evidence) == (14, "supplied", "")
    assert "strokes=14" in fact.note
    assert han.radical("剿").origin == "data"
    assert han.wade_giles("單", surname=True).value == "tan"


@pytest.mark.parametrize(
    ("facts", "message"),
    [
        ({"strokes": "0"}, "bad strokes '0'"),
        ({"strokes": "six"}, "bad strokes 'six'"),
        ({"radical": "口口"}, "bad radical '口口'"),
        ({"order": ""}, "bad order ''"),
        ({"order": "一x"}, "not a stroke sign"),
        ({"wade": "吉"}, "bad wade '吉'"),
        ({"colour": "red"}, "unknown fact 'colour'"),
        ({"strokes": "1", "order": "一丨"}, "has 2 strokes, but strokes is 1"),
    ],
)
def test_bad_facts(facts: dict[str, str], message: str) -> None:
    with pytest.raises(ShumaError, match=message) as raised:
        Characters({"𠮷": facts})
    assert "𠮷 (U+20BB7)" in str(raised.value)


def test_facts_belong_to_one_character() -> None:
    with pytest.raises(ShumaError, match="'歐陽' is not a single Han character"):
        Characters({"歐陽": {"strokes": "15"}})
