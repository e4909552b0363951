"""The language of each page, and the Chinese pages in a browser."""

import re

import pytest
from sphinx.cmd.build import build_main

BOOKS = ["du1925", "wang1928", "qiu1931", "wan", "du1954"]
CHINESE = [f"zh/{name}" for name in ("index", "method", *BOOKS)]


def language_of(file):
    return re.search(r'<html[^>]* lang="([^"]*)"', file.read_text("utf-8"))[1]


def test_the_chinese_pages_and_no_others_are_in_chinese(site):
    found = {
        file.relative_to(site).with_suffix("").as_posix(): language_of(file)
        for file in site.rglob("*.html")
        if not file.relative_to(site).parts[0].startswith("_")
    }
    others = {name: language for name, language in found.items() if language != "en"}
    assert others == dict.fromkeys([*CHINESE, "manual/cataloguing-zh"], "zh-Hant")


def test_a_language_that_is_no_tag_is_reported_and_not_used(tmp_path, capsys):
    (tmp_path / "conf.py").write_text(
        'extensions = ["shuma.edition"]\nshuma_require_examples = False\n'
    )
    (tmp_path / "index.md").write_text("---\nlang: Traditional Chinese\n---\n\n# Page\n")
    build_main(["-q", "--no-color", str(tmp_path), str(tmp_path / "out")])
    said = capsys.readouterr().err
    assert re.search(r"index\.md.*'Traditional Chinese' is not a language tag", said)
    assert language_of(tmp_path / "out/index.html") == "en"


def test_the_chinese_front_page_fits_one_screen(page):
    page.set_viewport_size({"width": 1280, "height": 800})
    page.goto("zh/index.html")
    box = page.locator(".shuma-front").bounding_box()
    assert box["y"] + box["height"] <= 800
    assert page.locator(".shuma-front-books a").count() == 5
    assert page.locator(".shuma-front .shuma-tally tbody a").count() == 5
    assert page.locator(".shuma-tally").evaluate("table => table.scrollWidth <= table.clientWidth")


def test_the_chinese_front_page_hands_a_name_to_the_calculator(page, address):
    page.goto("zh/index.html")
    page.route("**/calculator.html*", lambda route: route.fulfill(body=""))
    page.get_by_label("換個姓名試試").fill("杜甫")
    page.get_by_role("button", name="取號").click()
    page.wait_for_url(f"{address}calculator.html?name=%E6%9D%9C%E7%94%AB")


@pytest.mark.parametrize("name", CHINESE)
def test_no_chinese_page_scrolls_sideways_on_a_phone(page, name):
    page.set_viewport_size({"width": 375, "height": 800})
    page.goto(f"{name}.html")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_chinese_page_opens_the_workbench_in_chinese(site):
    assert 'href="../workbench.html?lang=zh"' in (site / "zh/index.html").read_text("utf-8")
    assert "?lang=zh" not in (site / "index.html").read_text("utf-8")


def test_a_chinese_pages_sidebar_begins_with_all_that_is_in_chinese(page):
    page.goto("zh/wan.html")
    first = page.locator(".sidebar-tree > ul a")
    assert first.evaluate_all("links => links.map(link => link.getAttribute('href'))") == [
        "index.html",
        *("#" if book == "wan" else f"{book}.html" for book in BOOKS),
        "method.html",
        "../manual/cataloguing-zh.html",
        "../workbench.html?lang=zh",
    ]
    assert page.locator(".sidebar-tree .current").all_inner_texts() == [first.nth(4).inner_text()]
    rest = page.locator(".sidebar-tree [lang=en] a").all_inner_texts()
    assert "Glossary" in rest
    assert not set(rest) & set(first.all_inner_texts())
    assert page.get_by_placeholder("搜尋").count() == 1


def test_a_tally_is_in_the_language_of_its_page(page):
    def tally(name):
        page.goto(name)
        return page.locator(".shuma-front-tally").inner_text()

    chinese, english = tally("zh/index.html"), tally("index.html")
    assert re.findall(r"\d+", chinese) == re.findall(r"\d+", english)
    assert set(re.findall(r"[A-Za-z]\w*", chinese)) == set(BOOKS)
    assert "unchecked" in english
