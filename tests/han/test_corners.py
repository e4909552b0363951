"""Four-corner codes, and the count of horizontals that breaks their ties."""

import re
from pathlib import Path

import pytest

from shuma.han import CharacterError, Characters, MissingFactError, store

HAN = Characters()
WITNESS = Path(__file__).parents[2] / "source" / "witness" / "wang1928.txt"


@pytest.mark.parametrize(
    ("character", "code"),
    [("顏", "01286"), ("截", "43250"), ("因", "60430"), ("芒", "44710"), ("潞", "37164")],
)
def test_codes_from_the_data(character: str, code: str) -> None:
    fact = HAN.corners(character)
    assert (fact.value, fact.origin) == (code, "data")


@pytest.mark.parametrize(
    ("character", "period", "modern"),
    [("修", "27222", "28222"), ("流", "30113", "34113"), ("鉛", "8716", "88160")],
)
def test_period_forms(character: str, period: str, modern: str) -> None:
    fact = HAN.corners(character)
    assert (fact.value, fact.origin, fact.evidence) == (period, "override", "parallel")
    assert Characters(overrides=False).corners(character).value == modern
    assert HAN.all_corners(character) == (modern, period)


def test_one_of_several_codes_is_chosen_and_all_are_kept() -> None:
    assert HAN.corners("本").value == "50230"
    assert HAN.all_corners("本") == ("40403", "50230")


def test_overrides_from_the_index_cite_it_truly() -> None:
    lines = WITNESS.read_text(encoding="utf-8").split("\n")
    cited = 0
    for (character, fact), (code, evidence, reason) in store.overrides().items():
        if (fact, evidence) == ("corners", "parallel"):
            line = int(re.findall(r"wang1928\.txt:(\d+)", reason)[0])
            assert character in lines[line - 1]
            if "first corner" in reason:
                entry = re.search(rf"(\d{{4}}) ?(\w*{character})", lines[line - 1])
                assert entry and entry[1][len(entry[2]) - 1] == code[0], character
                continue
            assert any(code[:4] in above for above in lines[line - 14 : line]), character
            cited += 1
    assert cited


def test_overrides_by_sense_only_choose_among_unihans_codes() -> None:
    plain = Characters(overrides=False)
    for (character, fact), (code, evidence, _) in store.overrides().items():
        if (fact, evidence) == ("corners", "sense") and fact in store.record(character):
            assert code in plain.all_corners(character)


def test_a_compatibility_ideograph_borrows_its_codes() -> None:
    fact = HAN.corners("\uf9ca")
    assert (fact.value, fact.origin) == ("30113", "variant")
    assert HAN.all_corners("\uf9ca") == HAN.all_corners("流")


def test_a_simplified_character_does_not_borrow_from_its_traditional_form() -> None:
    with pytest.raises(MissingFactError, match=r"no four-corner code .*'蒇 corners=…'"):
        HAN.corners("蒇")


@pytest.mark.parametrize(("character", "code"), [("传", "2523"), ("该", "3078"), ("审", "3050")])
def test_a_character_that_unihan_lacks_is_coded_from_its_parts(character: str, code: str) -> None:
    assert (HAN.corners(character).value, HAN.taiwan_corners(character).value) == (code, code)


@pytest.mark.parametrize(
    ("text", "code"), [("40601", "40601"), ("4060.1", "40601"), ("００４０", "0040")]
)
def test_a_supplied_code_stands_alone(text: str, code: str) -> None:
    han = Characters({"本": {"corners": text}})
    assert (han.corners("本").value, han.all_corners("本")) == (code, (code,))


@pytest.mark.parametrize(
    ("fact", "text"),
    [("corners", "406"), ("corners", "406012"), ("corners", "4060."), ("horizontals", "-1")],
)
def test_bad_supplied_facts(fact: str, text: str) -> None:
    with pytest.raises(CharacterError, match=f"bad {fact} '{text}'"):
        Characters({"本": {fact: text}})


@pytest.mark.parametrize(
    ("character", "count"), [("市", 2), ("帝", 3), ("川", 0), ("山", 1), ("江", 3), ("元", 3)]
)
def test_horizontals(character: str, count: int) -> None:
    assert HAN.horizontals(character).value == count


def test_horizontals_are_not_counted_from_the_first_strokes_alone() -> None:
    with pytest.raises(MissingFactError, match="horizontals="):
        HAN.horizontals("襶")
    assert Characters({"襶": {"horizontals": "0"}}).horizontals("襶").value == 0
