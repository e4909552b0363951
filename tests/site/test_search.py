"""The search: on a small book whose every answer is known, then on the edition."""

import json
import re
import subprocess
import sys
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

WITNESS = "以爲著老號碼註\n𠮷田皇后\n頭髮藏書章\n812 淮南鴻\n烈集解\nAmb Bayn\n"
PAGE = """\
(book-text)=
# {gloss}`A small book`

```{witness} 1-6
```

(book-first)=
以爲著{emend}`者 < 老; sense; high; Only in a popup.`號碼註

```{translation}
Ch’ên's `<b>` numbers, as a.c.
```

(book-second)=
𠮷田皇后

(book-third)=
頭髮{surplus}`藏書章; sense`

```{card} 1
812 | 淮南鴻
| 烈集解
```

```{data-table} book/names
:columns: first, second

| | |
|---|---|
| Amb | Bayn |
```
"""
FILES = {
    "conf.py": "extensions = ['shuma.edition']\nshuma_require_examples = False\n"
    "shuma_search = True\n",
    "index.md": "# Front\n\n```{toctree}\n:glob:\n\nbook/*\n```\n",
    "witness/book.txt": WITNESS,
    "book/text.md": PAGE,
    "book/apparatus.md": "# Apparatus\n\n```{apparatus} book\n```\n\nAfterword\n",
    "book/witness.md": "# Uncorrected\n\n```{witness-text} book\n```\n",
}


def write_project(folder):
    for name, text in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def build(project, out, *options):
    command = [sys.executable, "-m", "sphinx", "-qW", *options, project, out]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return out


@pytest.fixture(scope="module")
def little(tmp_path_factory):
    """The small book in Sphinx's default theme, to be opened as files."""
    folder = tmp_path_factory.mktemp("search")
    return build(write_project(folder / "source"), folder / "html").as_uri() + "/"


def search(page, query, site="", **more):
    page.goto(f"{site}search.html?{urlencode({'q': query, **more})}")
    expect(page.get_by_role("status")).to_contain_text(re.compile("passage|at most|no book"))
    return page.locator(".shuma-search-results li")


def links(results):
    return results.locator("a").evaluate_all("all => all.map(a => a.getAttribute('href'))")


@pytest.mark.parametrize(
    ("query", "marked", "note"),
    [
        ("爲", ["爲"], ""),
        ("為", ["爲"], ""),
        ("为", ["爲"], ""),
        ("著者号码", ["著者號碼"], ""),
        ("著老號", ["著老號"], "witness reading"),
        ("髮藏書", ["髮藏書"], "witness reading"),
        ("號碼\u3000以", ["以", "號碼"], ""),
        ("𠮷", ["𠮷"], ""),
        ("吉田", ["𠮷田"], ""),
        ("发", ["髮"], ""),
        ("鴻烈", ["鴻 / 烈"], "card"),
        ("８１２", ["812"], "card"),
        ("BAYN", ["Bayn"], "table"),
        ("ch'en", ["Ch’ên"], "translation"),
        ("<b>", ["<b>"], "translation"),
        ('"numbers, as"', ["numbers, as"], "translation"),
        ("afterword", ["Afterword"], ""),
    ],
)
def test_it_finds_and_marks(page, little, query, marked, note):
    results = search(page, query, little)
    assert results.count() == 1
    assert results.locator("mark").all_inner_texts() == marked
    assert results.locator("small").inner_text().removeprefix("book").strip(" ·") == note


@pytest.mark.parametrize(
    "query",
    [
        *("發", "後"),  # other words, though they simplify as 髮 and 后 do
        *("𠮶", "爲 𠮷", '"as numbers"', "AmbBayn"),
        *("popup", "Grounds", "Uncorrected", "Marks:"),
        *("a.b", ".*", "[", "\\", "<img src=x>"),
    ],
)
def test_it_finds_nothing_else(page, little, query):
    assert search(page, query, little).count() == 0
    expect(page.get_by_role("status")).to_contain_text("No passage has")
    assert page.locator("#shuma-search img").count() == 0


@pytest.mark.parametrize("query", ["皇后", "鴻烈", "Bayn", "著者"])
def test_a_result_lands_on_its_passage(page, little, query):
    search(page, query, little).locator("a").click()
    assert query in re.sub(r"\s", "", page.locator(":target").inner_text())
    assert page.locator("section:target").count() == 0


def test_a_match_in_a_translation_opens_it(page, little):
    search(page, "numbers", little).locator("a").click()
    expect(page.locator(".shuma-translation")).to_be_visible()
    expect(page.locator(":target")).to_contain_text("以爲")


def test_a_bad_address_is_explained(page, little):
    assert search(page, "爲", little, book="nowhere").count() == 0
    expect(page.get_by_role("status")).to_have_text("There is no book “nowhere”.")
    assert search(page, "爲" * 201, little).count() == 0
    expect(page.get_by_role("status")).to_contain_text("at most 200 characters")


def test_it_says_that_it_needs_javascript(browser, little):
    with browser.new_context(java_script_enabled=False) as context:
        tab = context.new_page()
        tab.goto(f"{little}search.html?q=x")
        assert "needs JavaScript" in tab.locator("#shuma-search").inner_text()
        assert not tab.locator("#shuma-search form").is_visible()


def test_it_says_when_the_index_is_missing(browser, address):
    with browser.new_context() as context:
        tab = context.new_page()
        tab.route("**/searchindex.js*", lambda route: route.abort())
        tab.goto(f"{address}search.html?q=x")
        expect(tab.get_by_role("status")).to_contain_text("could not be loaded")


def test_later_and_parallel_builds_give_the_same_index(tmp_path):
    project = write_project(tmp_path / "source")
    (project / "book/gone.md").write_text("# Withdrawn\n")
    index = build(project, tmp_path / "again") / "searchindex.js"
    assert b"Withdrawn" in index.read_bytes()
    (project / "book/gone.md").unlink()
    (project / "book/text.md").write_text(PAGE.replace("numbers", "figures"), encoding="utf-8")
    clean = (build(project, tmp_path / "clean", "-j2") / index.name).read_bytes()
    assert b"figures" in clean
    build(project, index.parent)
    assert index.read_bytes() == clean
    index.write_bytes(clean[:100])
    build(project, index.parent)
    assert index.read_bytes() == clean


def test_without_the_setting_sphinx_keeps_its_search(tmp_path):
    out = build(write_project(tmp_path / "source"), tmp_path / "html", "-Dshuma_search=0")
    assert (out / "searchindex.js").read_text(encoding="utf-8").startswith("Search.setIndex")
    assert not list(out.rglob("shuma-search*"))


@pytest.mark.parametrize(
    ("query", "marked"),
    [
        *((query, query) for query in ("著者號", "四角", "杜", "0040", "Cutter")),
        ("著者号码", "著者號碼"),
    ],
)
def test_the_edition_has_passages_for(page, query, marked):
    results = search(page, query)
    assert marked in results.locator("mark").all_inner_texts()
    assert results.filter(has_not=page.locator("mark")).count() == 0


def test_the_theme_box_leads_here(page):
    page.goto("du1925/index.html")
    page.locator("input.sidebar-search").fill("四角")
    page.keyboard.press("Enter")
    expect(page.locator("#shuma-search mark").first).to_have_text("四角")
    page.locator("#shuma-search input").fill("Cutter")
    expect(page.locator("#shuma-search mark").first).to_have_text("Cutter")
    assert page.url.endswith("search.html?q=Cutter")


def test_results_come_in_pages_and_by_book(page):
    results = search(page, "書")
    first = results.all_inner_texts()
    page.get_by_role("link", name="Next", exact=True).click()
    expect(page.get_by_role("status")).to_contain_text("Showing 26–50")
    assert results.all_inner_texts() != first
    page.go_back()
    expect(page.get_by_role("status")).to_contain_text("Showing 1–25")
    total, *each = page.locator(".shuma-search-books small").all_inner_texts()
    assert sum(int(n.replace(",", "")) for n in each) == int(total.replace(",", ""))
    page.locator(".shuma-search-books a[href$=qiu1931]").click()
    assert {link.split("/")[0] for link in links(results)} == {"qiu1931"}
    page.goto(f"{page.url}&page=9999")
    expect(results.first).to_be_visible()


def test_a_grid_result_lands_on_its_cell(page):
    search(page, "Chastil", book="du1925").locator("a").first.click()
    expect(page.locator("td:target")).to_contain_text("Chastil")


def test_it_fits_a_phone(page):
    page.set_viewport_size({"width": 375, "height": 700})
    search(page, "e")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


@pytest.fixture(scope="module")
def passages(site):
    """Each page's passages, as the browser is given them."""
    lines = (site / "searchindex.js").read_text(encoding="utf-8").split("\n")[1:-2]
    return json.loads("{" + "".join(lines).rstrip(",") + "}")


def test_every_anchor_is_on_its_page(site, passages):
    assert len(passages) > 100
    for name, found in passages.items():
        ids = set(re.findall(r' id="([^"]+)"', (site / f"{name}.html").read_text("utf-8")))
        anchors = {a for _, at, *_ in found for a in ([at] if isinstance(at, str) else at)}
        assert anchors - {""} <= ids, name


def test_every_index_term_and_class_number_is_whole(site, passages):
    texts = [
        text for name in passages if name.startswith("wang1928") for text, *_ in passages[name]
    ]
    cells = {cell for text in texts for cell in text.split("\t")}
    cells |= {cell.split(" ")[0] for cell in cells}
    wanted = {
        row[key]
        for file in site.glob("_tables/wang1928/*.json")
        for row in json.loads(file.read_bytes())["rows"]
        for key, beside in (("term", "under"), ("class", "parent"))
        if beside in row and row.get(key)
    }
    assert len(wanted) > 1000
    assert wanted - cells == set()
