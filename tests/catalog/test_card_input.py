"""Cards from MARC and from tables. The records are model-made, in the shape of real ones."""

import json
import re
from dataclasses import replace

import openpyxl
import pymarc
import pytest

from shuma.catalog.cards.credits import read_agents
from shuma.catalog.cards.phrases import read_date, read_edition, read_extent
from shuma.core.model import Step
from shuma.schemes.qiu1931 import Qiu1931

TITLE_CARD = [
    "紅樓夢",
    "曹霑(清)著；王希廉(清)評",
    "民二二，上海，商務，再版(萬有文庫)\u3000\u3000一二加三二〇面，圖，長一九公分",
]
CMARC = r"""=LDR  00000nam0\2200000\\\450\
=001  1
=200  1\$a紅樓夢$f(清)曹霑著$g王希廉評
=205  \\$a再版
=210  \\$a上海$c商務印書館$d民22[1933]
=215  \\$a12,320面$c圖$d19公分
=225  1\$a萬有文庫
=300  \\$a據程乙本排印
=606  \\$2csh$a小說$y中國
=681  \\$a857.49$b5514
=700  \1$s清$a曹$b霑$4著
=702  \1$s清$a王$b希廉$4評
"""
CNMARC = r"""=LDR  00000nam0\2200000\\\450\
=200  1\$a紅樓夢$9hong lou meng$f(清)曹霑著$g(清)王希廉評
=205  \\$a2版
=210  \\$a上海$c商務印書館$d1933.10
=215  \\$a12,320页$c图$d19cm
=225  2\$a萬有文庫
=300  \\$a據程乙本排印
=606  0\$a小說$y中國
=701  \0$c(清)$a曹霑$4著
=905  \\$d857.49$e5514
"""
MARC21 = r"""=LDR  00000nam\a2200000\a\4500
=084  \\$a857.49$b5514$2ncsclt
=100  1\$6880-01$aCao, Zhan.
=245  10$6880-02$aHong lou meng /$cCao Zhan zhu ; Wang Xilian ping.
=250  \\$a2nd ed.
=264  \1$6880-03$aShanghai :$bShang wu yin shu guan,$c1933.
=264  \4$c©1930
=300  \\$axii, 320 p. :$bill. ;$c19 cm.
=490  0\$a萬有文庫
=500  \\$a據程乙本排印.
=650  \7$a小說$z中國.$2lcstt
=880  1\$6100-01$a曹霑.
=880  10$6245-02$a紅樓夢 /$c[清] 曹霑著 ; [清] 王希廉評.
=880  \1$6264-03$a上海 :$b商務印書館,$c民國22 [1933]
"""
CSV = """書名,作者,出版地,出版者,出版年,版次,頁數,叢書,主題,附註,索書號,價格
紅樓夢,清·曹霑著；清·王希廉評,上海,商務印書館,民國二十二年,再版,"12,320面 : 圖 ; 19公分",萬有文庫,小說--中國,據程乙本排印,857.49 5514,3
"""  # noqa: E501


def cards(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def as_pymarc(text):
    leader, *lines = text.replace("\\", " ").splitlines()
    record = pymarc.Record(leader=leader[6:], force_utf8=True)
    for line in lines:
        signs, *parts = line[6:].split("$")
        subfields = [pymarc.Subfield(part[0], part[1:]) for part in parts]
        tag = line[1:4]
        record.add_field(
            pymarc.Field(tag, [*signs], subfields) if parts else pymarc.Field(tag, data=signs)
        )
    return record


def check(result):
    assert result.exit_code == 0, result.stderr
    first, *others = cards(result)
    assert [line["text"] for line in first["elements"]] == [*TITLE_CARD, "據程乙本排印"]
    assert first["call_number"] == ["857.49", "5514"]
    assert (first["missing"], first["unread"], first["inferred"]) == ([], [], False)
    assert "小說——中國" in [card["elements"][0]["text"] for card in others]


@pytest.mark.parametrize("text", [CMARC, CNMARC, MARC21], ids=["cmarc", "cnmarc", "marc21"])
@pytest.mark.parametrize("form", ["mrk", "mrc", "xml"])
def test_every_form_of_marc_gives_the_same_card(shuma, tmp_path, text, form):
    record, path = as_pymarc(text), tmp_path / f"a.{form}"
    forms = {"mrk": text.encode(), "mrc": record.as_marc(), "xml": pymarc.record_to_xml(record)}
    path.write_bytes(forms[form])
    check(shuma("card", path, "--json"))


@pytest.mark.parametrize("text", [CMARC, MARC21], ids=["cmarc", "marc21"])
def test_a_record_that_is_not_of_one_book_gets_a_notice(shuma, text):
    assert "leader" not in shuma("card", "-", stdin=text).stderr
    for level, kind in (("s", "a serial"), ("a", "a part of a larger work"), ("c", "a collection")):
        result = shuma("card", "-", stdin=text.replace("00000nam", f"00000na{level}"))
        assert f"this is {kind}, but its cards are those of one book" in result.stderr


def test_a_table_takes_an_encoding_a_sheet_and_columns(shuma, tmp_path):
    (path := tmp_path / "a.csv").write_bytes(CSV.replace("出版者", "誰印").encode("cp950"))
    result = shuma("card", path, "--json", "--encoding", "big5", "--column", "publisher=誰印")
    check(result)
    assert "not read: 價格" in result.stderr
    book = openpyxl.Workbook()
    for name, title in (("甲", "論語"), ("乙", "孟子")):
        sheet = book.create_sheet(name)
        sheet.append(["書名", "出版年"])
        sheet.append([title, 1933])
    book.save(path := tmp_path / "a.xlsx")
    assert re.search("孟子.*民二二", shuma("card", path, "--sheet", "乙").stdout, re.S)
    assert "the roles are" in shuma("card", path, "--column", "x=書名").stderr


@pytest.mark.parametrize("form", ["toml", "json"])
@pytest.mark.parametrize("text", [CMARC, CSV], ids=["marc", "csv"])
def test_written_records_give_the_same_cards(shuma, form, text):
    check(
        shuma("card", "-", "--json", stdin=shuma("card", "-", "--records", form, stdin=text).stdout)
    )


def test_a_style_holds_for_a_catalogue(shuma):
    assert "商務印書館" in shuma("card", "-", "--style", "abbreviate=false", stdin=CSV).stdout
    assert "style.numerals" in shuma("card", "-", "--style", "numerals=x", stdin=CSV).stderr


def test_guides_stand_among_the_sorted_cards(shuma):
    result = shuma("card", "-", "--json", "--guides", "--class-name", "857.49=小說", stdin=CSV)
    guides = [card["elements"][0]["text"] for card in cards(result) if card["kind"] == "guide"]
    assert (guides[0], guides[-1]) == (cards(result)[1]["filing_number"][0][:4], "857.49 小說")
    others = [card for card in cards(result) if card["kind"] != "guide"]
    assert others == cards(shuma("card", "-", "--json", "--sort", stdin=CSV))
    result = shuma("card", "-", "--guides", stdin=CSV)
    assert "[guide]" in result.stdout
    assert "The class 857.49 has no name." in result.stderr


def test_an_ambiguous_year_and_a_latin_title_have_notices(shuma):
    result = shuma("card", "-", "--json", stdin="title,year\n論衡,1644\nClean code,2008\n")
    assert re.search("row 2: 1644 is in .*row 3: Clean code cannot be coded", result.stderr, re.S)
    assert "1644 is in" in cards(result)[0]["notices"][0]


def test_a_batch_goes_on_and_says_what_it_lacks(shuma):
    text = "書名,作者,出版年\n,王充著,1933\n論衡,王充著,94\n"
    result = shuma("card", "-", "--json", stdin=text)
    assert result.exit_code == 2
    assert "row 2: the field title is missing (no cards)" in result.stderr
    assert "row 3: could not read the date: 94" in result.stderr
    assert "row 3: not found: place, publisher, edition, extent" in result.stderr
    assert cards(result)[0]["unread"] == [{"fact": "date", "text": "94"}]
    written = shuma("card", "-", "--records", "toml", stdin=text).stdout
    assert written.count("[[record]]") == 2
    assert "# could not read the date: 94" in written


def test_a_step_s_notice_reaches_both_outputs(shuma, monkeypatch):
    made, step = Qiu1931.cards, replace(Step("Check this.", ""), notice=True)
    monkeypatch.setattr(
        Qiu1931, "cards", lambda *a, **k: [replace(c, steps=(step,)) for c in made(*a, **k)]
    )
    result = shuma("card", "-", "--json", stdin="title = '論衡'")
    assert result.stderr.count("record 1: Check this.") == 1
    assert cards(result)[0]["notices"] == ["Check this."]


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("(漢)司馬遷撰；(唐)張守節注", ["司馬遷 撰 漢", "張守節 注 唐"]),
        ("胡適、陳獨秀合著", ["胡適 著", "陳獨秀 著"]),
        ("王雲五等主編", ["王雲五 主編 True"]),
        ("(英)赫胥黎(T. H. Huxley)著；嚴復譯", ["赫胥黎 著 英 T. H. Huxley", "嚴復 譯"]),
        ("文／林良 圖／趙國宗", ["林良 文", "趙國宗 圖"]),
        ("(唐)釋玄奘譯", ["釋玄奘 譯 monk 唐"]),
        ("(元)胡三省音注；(南朝宋)裴駰集解", ["胡三省 音注 元", "裴駰 集解 南朝宋"]),
        ("[法]安東尼·聖修伯里著", ["聖修伯里 著 法"]),
        ("商務印書館編", ["商務印書館 編 body"]),
    ],
)
def test_credits_keep_their_own_words(statement, expected):
    agents, rest, _ = read_agents(statement)
    assert ([" ".join(map(str, a.values())) for a in agents], rest) == (expected, "")


@pytest.mark.parametrize(
    ("read", "text", "expected"),
    [
        (read_date, "清光緒甲申", {"dynasty": "清", "era": "光緒", "cyclic": "甲申"}),
        (read_date, "唐開元元年", {"dynasty": "唐", "era": "開元", "era_year": 1}),
        (read_date, "万历十年[1582]", {"era": "萬曆", "era_year": 10, "year": 1582}),
        (read_date, "[1933?]", {"year": 1933, "basis": "estimate"}),
        (read_date, "1917-1919", {"year": 1917, "until": 1919}),
        (read_date, "2005.6", {"year": 2005, "western": True}),
        (read_date, "民22[1935]", None),
        (read_date, "明光緒十年", None),
        (read_date, "[193-?]", None),
        (read_date, "1933-", None),
        (read_date, "1911-12", None),
        (read_edition, "增訂三版", {"edition": 3, "revision": "增訂"}),
        (read_edition, "初版三刷", None),
        (read_extent, "2冊(650面)", ({"volumes": 2, "pages": [650]}, "")),
        (read_extent, "[8],320面", ({"pages": [320]}, "[8]")),
        (read_extent, "1,320面", ({}, "1,320面")),
        (read_extent, "101-320面", ({}, "101-320面")),
        (read_extent, "第2冊", ({}, "第2冊")),
    ],
)
def test_phrases_are_read_or_refused(read, text, expected):
    assert read(text) == expected
