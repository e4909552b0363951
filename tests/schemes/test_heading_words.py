"""Subject headings never cut a word in two. The expected headings are model-made."""

import pytest

from shuma.core.registry import get_scheme
from shuma.schemes.wang1928.headings import Judgement, subject_heading

BROKEN = str.split("""
化學——有機 化學——無機 化學——分析 化學——工業 教育——高等 教育——職業
教育——師範 教育——中等 心理學——兒童 心理學——教育 心理學——變態 心理學——實驗
生理學——植物 解剖學——比較 幾何——解析 幾何——平面 力學——應用 地理——人文
地理——經濟 行政——地方 行政——教育 小說——歷史 小說——偵探 保險——人壽
電報——無線 衛生——公共 圖書館——兒童 經濟學——政治 宗教學——比較 會計——銀行
""")
WHOLE = str.split("""
圖書館學 經濟學原理 政治學通論 社會學概論 教育雜誌 醫學辭典
哲學原理 法學通論 經濟思想史 社會主義 三民主義 無政府主義
帝國主義 微生物學 古生物學 形而上學 保加利亞 羅馬尼亞
莎士比亞 三國志演義 印度尼西亞 農業政策 商業實踐 文藝復興
本草綱目 紅十字會
""")
HEADINGS = {
    **{"".join(reversed(heading.split("——"))): heading for heading in BROKEN},
    **{term: term for term in WHOLE},
    "中國哲學史": "哲學史——中國",
    "日本高等教育": "教育——高等——日本",
    "英國憲法": "憲法——英國",
    "日本語文法": "文法——日本語",
}
UNTOLD = str.split("""
分析化學 師範教育 變態心理學 人文地理 偵探小說 人壽保險
無線電報 兒童圖書館 日本語文法
""")
"""Terms that the rule breaks, but whose parts the tables do not both know."""


def heading(term, **judgement):
    return subject_heading(get_scheme("wang1928"), term, Judgement(clear=True, **judgement))


@pytest.mark.parametrize("term", HEADINGS)
def test_a_term_gets_its_heading_or_stays_whole_with_a_notice(term):
    made = heading(term)
    if term in UNTOLD:
        assert made.heading == term
        assert any("--noun" in notice for notice in made.notices)
        assert heading(term, nouns=(HEADINGS[term].split("——")[0],)).heading == HEADINGS[term]
    else:
        assert made.heading == HEADINGS[term]


@pytest.mark.parametrize("term", ["西比利亞", "圖書館屋整理", "古文字學", "石炭酸類", "耳與喉頭"])
def test_a_listed_term_is_not_cut_where_a_word_appears_by_chance(term):
    assert heading(term).heading == term


@pytest.mark.parametrize("term", ["電報電話", "音樂美術", "植物動物"])
def test_a_pair_is_not_turned_round_without_a_notice(term):
    assert any("--whole" in notice for notice in heading(term).notices)
    assert (heading(term, whole=True).heading, heading(term, whole=True).notices) == (term, [])
    assert heading(term, nouns=(term[2:],)).notices == []


def test_a_word_that_only_qualifies_gets_no_notice():
    assert heading("有機化學").notices == []


def test_a_place_that_stays_in_a_name_gets_a_notice():
    made = heading("中國鄉村教育", nouns=("教育",))
    assert any("中國 is left in" in notice for notice in made.notices)


def test_a_long_series_runs_over_several_cards(shuma):
    books = ["--contains", "周易", "--contains", "尚書", "--contains", "毛詩"]
    lines = shuma("heading", "--title", "四部叢刊", *books, "--per-card", "2").stdout.split()
    assert lines == ["四部叢刊", "周易", "尚書", "四部叢刊", "毛詩"]
