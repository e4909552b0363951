"""Shapes, components and remainders."""

import pytest

from shuma.han import CharacterError, Characters, Fact, MissingFactError

HAN = Characters()
DATA = Characters(overrides=False)

# Every character that Du classes in 1954, without the scan's misreadings 虧, 歡 and 茫.
DU = {
    "single": "米火于王丁車廿戌尤尹史畢年牛朱毛千丘白九口日目平大",
    "left-right": "沈汪江許謝施鄭郎殷顧祁惲胡耿杜張時錢鄧孔穆鄒何劉徐姚褚閔闔越旭陳楊昭",
    "top-bottom": "梁宋高交青章曾雲古黃李麥吳嚴羅全金翁簡黎熊岳谷進建馬盛同風包秦俞昌",
    "mixed": "唐病房虎危司武哉回國來夾周區友",
}


def test_dus_lists_hold() -> None:
    assert [c for shape, listed in DU.items() for c in listed if HAN.shape(c).value != shape] == []


def test_only_what_the_data_misses_is_overridden_and_it_counts_as_emended() -> None:
    listed = {c: shape for shape, characters in DU.items() for c in characters}
    missed = [c for c, shape in listed.items() if DATA.shape(c).value != shape]
    assert (len(listed), missed) == (107, list("畢吳馬"))
    assert [c for c in listed if HAN.shape(c).origin != "data"] == missed
    assert {HAN.shape(c).evidence for c in missed} == {"rule"}


@pytest.mark.parametrize(
    ("shape", "characters"),
    [
        ("single", "一山文方田石永生民東长车书水心"),
        ("left-right", "湘街班聞闻鬧趙魁勉刘"),
        ("top-bottom", "蔚裏道廷鳳凤岡句感孟苏"),
        ("mixed", "康廖厲屈盧扁圖匡或戴左有氣乘爽函"),
    ],
)
def test_shapes_that_du_does_not_list(shape: str, characters: str) -> None:
    assert [HAN.shape(c) for c in characters] == [Fact(c, shape) for c in characters]


@pytest.mark.parametrize(
    ("character", "layout", "components", "remainder"),
    [
        ("蔚", "⿱", "艹尉", "尉"),
        ("湘", "⿰", "氵相", "相"),
        ("斯", "⿰", "其斤", "斤"),
        ("進", "⿺", "隹辶", "隹"),
        ("越", "⿺", "走戉", "戉"),
        ("國", "⿴", "囗或", "或"),
        ("街", "⿲", "彳圭亍", "圭"),
        ("胡", "⿰", "古月", "月"),
        ("泰", "⿱", "𡗗氺", "氺"),
        ("劉", "⿰", "?刂", "刂"),
        ("贏", "⿱", "吂?", "月"),
        ("來", "⿻", "木从", ""),
        ("王", "", "", ""),
    ],
)
def test_parts(character: str, layout: str, components: str, remainder: str) -> None:
    assert HAN.layout(character) == Fact(character, layout)
    assert HAN.components(character) == Fact(character, tuple(components))
    assert HAN.remainder(character) == Fact(character, remainder)


def test_a_character_ruled_single_has_no_parts() -> None:
    fact = HAN.components("畢")
    assert (fact.value, fact.origin, fact.evidence) == ((), "override", "rule")
    assert DATA.components("畢").value[0] == "田"
    assert Characters({"湘": {"shape": "single"}}).remainder("湘").value == ""


def test_a_compatibility_ideograph_has_the_parts_of_its_unified_form() -> None:
    fact = HAN.components("\uf9e1")
    assert (fact.value, fact.origin) == (("木", "子"), "variant")


def test_supplied_facts_fill_a_gap() -> None:
    facts = {"shape": "Top-Bottom", "layout": "⿱", "components": "龖 ?", "remainder": "龍"}
    han = Characters({"𪚥": facts})
    found = [method("𪚥") for method in (han.shape, han.layout, han.components, han.remainder)]
    assert [fact.value for fact in found] == ["top-bottom", "⿱", ("龖", "?"), "龍"]
    assert {fact.origin for fact in found} == {"supplied"}


def test_a_supplied_remainder_outranks_the_data() -> None:
    han = Characters({"王": {"remainder": "土"}, "湘": {"remainder": "-"}}, overrides=False)
    assert [han.remainder(c).value for c in "王湘"] == ["土", ""]


@pytest.mark.parametrize("fact", ["shape", "layout", "components", "remainder"])
def test_errors(fact: str) -> None:
    with pytest.raises(MissingFactError, match=f"supply it as '𪚥 {fact}=…'"):
        getattr(HAN, fact)("𪚥")
    with pytest.raises(CharacterError, match="not a single Han character"):
        getattr(HAN, fact)("歐陽")
    for text in ("", "round", "口x"):
        with pytest.raises(CharacterError, match=f"bad {fact} '{text}' for 湘"):
            Characters({"湘": {fact: text}})


def test_a_rest_with_no_known_strokes_is_an_error_and_no_guess() -> None:
    with pytest.raises(MissingFactError, match="no remainder is known for 焉"):
        HAN.remainder("焉")
