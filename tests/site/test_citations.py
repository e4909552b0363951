"""What reference managers get: a page's metadata, BibTeX, RIS, and the TEI's declaration."""

import re
import subprocess
import sys

import pytest
from lxml import etree, html

from shuma import __version__

BOOKS = "du1925", "du1954", "qiu1931", "wan", "wang1928"
NS = {"t": "http://www.tei-c.org/ns/1.0"}


def metadata(path):
    return {tag.get("name"): tag.get("content") for tag in html.parse(path).xpath("//meta[@name]")}


@pytest.mark.parametrize("book", BOOKS)
def test_every_page_of_a_book_has_a_title_and_an_identifier(site, book):
    paths = list(site.glob(f"{book}/*.html"))
    assert paths
    for path in paths:
        tags = metadata(path)
        assert tags["DC.identifier"] == f"urn:shuma:{book}/{path.stem}"
        assert tags["citation_title"] == tags["DC.title"]
        assert tags["citation_inbook_title"]


def test_a_page_is_credited_to_whoever_wrote_it(site):
    assert metadata(site / "du1925/rules.html")["citation_author"] == "Du, Dingyou"
    introduction = metadata(site / "du1925/index.html")
    assert introduction["citation_author"] == "The Shuma project"
    assert "citation_publication_date" not in introduction
    # Zotero takes a contributor for the author, where none is named.
    unknown = {"citation_author", "citation_publication_date", "DC.creator", "DC.contributor"}
    assert not unknown & set(metadata(site / "wan/rules.html"))


def test_the_address_is_given_once_it_is_set(small):
    def build(*options):
        command = [sys.executable, "-m", "sphinx", "-q", "-W", "-c", ".", *options]
        subprocess.run([*command, "source", "html"], cwd=small.path, check=True)
        pages = sorted((small.path / "html").glob("*/*.html"))
        return next(path for path in pages if "DC.title" in metadata(path))

    assert "citation_public_url" not in metadata(build())
    path = build("-D", "html_baseurl=https://example.org/edition/")
    address = f"https://example.org/edition/{path.parent.name}/{path.name}"
    assert html.parse(path).xpath("//link[@rel='canonical']/@href") == [address]
    assert metadata(path)["citation_public_url"] == address


def test_a_passage_as_bibtex_and_ris(page, address):
    page.goto("qiu1931/chapter-01.html")
    page.locator("#rule-1-3 .shuma-cite").first.click()
    page.get_by_label("BibTeX").check()
    bibtex = page.locator(".shuma-reference").inner_text()
    assert bibtex.startswith("@incollection{shuma-qiu1931-chapter-01-rule-1-3,\n")
    assert "  author = {Qiu, Kaiming},\n" in bibtex and "  year = {1931},\n" in bibtex
    page.get_by_label("RIS").check()
    with page.expect_download() as download:
        page.locator(":popover-open").get_by_text("Download").click()
    lines = download.value.path().read_text(encoding="utf-8").splitlines()
    assert (lines[0], lines[-1]) == ("TY  - CHAP", "ER  - ")
    assert {
        "T2  - 中國圖書編目法",
        f"T3  - Shuma 書碼, version {__version__}",
        "N1  - rule 1-3, witness line 131, urn:shuma:qiu1931/chapter-01#rule-1-3",
        f"UR  - {address}qiu1931/chapter-01.html#rule-1-3",
    } <= set(lines)


@pytest.mark.parametrize(
    ("book", "reference", "words"),
    [
        ("du1925", "L627", "598"),
        ("du1925", "rules#rule-4", "4. 姓氏之普通者"),
        ("qiu1931", "chapter-12#card-12-1", "卷"),
    ],
)
def test_the_teis_patterns_lead_to_the_passage(site, book, reference, words):
    tei = etree.parse(site / f"_exports/{book}.xml")
    assert tei.xpath("string(//t:idno)", namespaces=NS) == f"urn:shuma:{book}"
    (pointer,) = [
        found.expand(pattern.get("replacementPattern").replace("$", "\\"))
        for pattern in tei.xpath("//t:refsDecl/t:cRefPattern", namespaces=NS)
        if (found := re.fullmatch(pattern.get("matchPattern"), reference))
    ]
    path = re.fullmatch(r"#xpath\((.*)\)", pointer)
    passages = tei.xpath(path[1] if path else f"//*[@xml:id='{pointer[1:]}']")
    assert any(words in "".join(passage.itertext()) for passage in passages)
