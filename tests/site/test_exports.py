"""Which downloads a build writes and lists, and the description that asks for them."""

import os
import re
import subprocess
import sys

import pytest
from lxml import etree, html

from shuma.core.registry import SCHEMES
from shuma.edition.exports.description import read_description
from shuma.errors import ShumaError


def test_the_page_lists_every_file(site):
    page = html.fromstring((site / "downloads.html").read_bytes())
    files = [*site.glob("_exports/**/*.*"), *site.glob("_tables/*/*.json")]
    assert {site / href for href in page.xpath("//a[@download]/@href")} == set(files)
    (size,) = page.xpath("//tr[.//a[@href='_exports/wan.xml']]/td[last()]/p/text()")
    assert 0 <= int(size.split()[0]) * 1000 - (site / "_exports/wan.xml").stat().st_size < 1000


def build(project, out="html", *options):
    command = [sys.executable, "-m", "sphinx", "-q", *options, "-c", ".", "source", out]
    run = subprocess.run(command, cwd=project.path, capture_output=True, text=True, check=False)
    folder = project.path / out / "_exports"
    return run, {path.relative_to(folder).as_posix(): path for path in folder.rglob("*.*")}


def describe(project, text):
    with (project.path / "conf.py").open("a") as file:
        file.write('shuma_exports = "exports.toml"\n')
    (project.path / "source/exports.toml").write_text(text)


def test_a_description_keeps_its_text_as_written(tmp_path):
    (tmp_path / "exports.toml").write_text('rights = ""\n[tei.a]\ntitle = " a\\n  b\\u200b"')
    description = read_description(tmp_path / "exports.toml")
    assert (description.rights, description.tei["a"].title) == ("", " a\n  b\u200b")


@pytest.mark.parametrize(
    ("builder", "file"), [("epub", "extras.xhtml"), ("text", "extras.txt"), ("latex", "*.tex")]
)
def test_other_builders_get_words_and_none_of_the_site(small, builder, file):
    describe(small, '[tei.book]\ntitle = "A book"')
    small.append("conf.py", 'extensions.append("shuma.edition.compare")\nshuma_search = True')
    small.append("index.md", "```{toctree}\nextras\n```")
    others = " ".join(scheme for scheme in SCHEMES if scheme != "boone")
    (small.path / "source/names.txt").write_text("丁玲 王維", "utf-8")
    (small.path / "source/extras.md").write_text(
        "# Extras\n```{calculator}\n```\n```{download-list} tei\n```\n"
        f"```{{scheme-comparison}} names.txt\n:without: {others}\n```\n"
    )
    run, files = build(small, "out", "-b", builder, "-d", "trees")
    assert (run.returncode, files) == (0, {}), run.stderr
    (page,) = (small.path / "out").glob(file)
    text = " ".join(page.read_text("utf-8").split())
    for said in ("The calculator runs on", "The files are on", "boone: 0 of 2 displaced"):
        assert said in text
    assert not re.search("<svg|<form|_exports|compare.css|calculator.js", text)
    written = {path.name for path in (small.path / "out").rglob("*")}
    assert written.isdisjoint({"calculator", "compare.css", "shuma-search.js"})
    if builder == "epub":
        etree.parse(page)


def test_nothing_is_exported_unasked(small):
    run, files = build(small)
    assert (run.returncode, files) == (0, {})


def test_a_rebuild_writes_only_what_changed_and_equals_a_clean_build(small):
    def append(name, text):
        with (small.path / "source" / name).open("a", encoding="utf-8") as file:
            file.write(text)

    describe(small, '[tei.book]\ntitle = "A <book> & more"')
    append("index.md", "\n```{download-list} tei\n```\n")
    run, files = build(small)
    assert run.returncode == 0, run.stderr
    assert etree.parse(files["book.xml"]).findtext(".//{*}title") == "A <book> & more"
    for path in files.values():
        os.utime(path, (1, 1))
    files["book/surnames.csv"].unlink()
    append("book/text.md", f"\n```{{editorial}}\n{'Long. ' * 400}\n```\n")
    _, files = build(small)
    written = {key for key, path in files.items() if path.stat().st_mtime > 1}
    assert written == {"book.xml", "book/surnames.csv"}
    _, clean = build(small, "clean", "-j", "2")
    assert {k: p.read_bytes() for k, p in files.items()} == {
        k: p.read_bytes() for k, p in clean.items()
    }
    assert len({(small.path / out / "index.html").read_bytes() for out in ("html", "clean")}) == 1
    describe(small, "")
    assert set(build(small)[1]) == set(files) - {"book.xml"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[tei.other]\ntitle = "x"', "no page of other transcribes a witness"),
        ('[skos."book/surnames"]\ntitle="x"\nbase="urn:x:"\nlabels={a="en"}', "has no column 'a'"),
    ],
)
def test_a_description_of_what_is_not_there_fails_the_build(small, text, message):
    describe(small, text)
    run, _ = build(small)
    assert run.returncode == 1
    assert message in run.stderr
    assert "Traceback" not in run.stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[", "not TOML"),
        ("[skos.a]\ntitle='x'\nbase='urn:x:'\nlabels={}", "name no column"),
        ("tei = {a = 1}", "tei.a must be a table"),
        ("[tei.a]\ntitle='x'\ndate = 1925", "tei.a.date must be text"),
        ("[tei.a]\ntitel = 'x'", "unknown field tei.a.titel; did you mean title"),
        ("identifier = 'a b'", "the identifier 'a b' is not an absolute IRI"),
        ("[tei.a]", "tei.a.title is missing"),
        ("[skos.a]\ntitle='x'\nbase='a b'\nlabels={a='en'}", "not an absolute IRI"),
        ("[skos.a]\ntitle='x'\nbase='urn:x:'\nlabels={a='e n'}", "not a language tag"),
    ],
)
def test_a_malformed_description_is_refused(tmp_path, text, message):
    (tmp_path / "exports.toml").write_text(text)
    with pytest.raises(ShumaError, match=message):
        read_description(tmp_path / "exports.toml")
