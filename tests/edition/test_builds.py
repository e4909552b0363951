"""The builders, run as sphinx-build runs them."""

import json
import os
import re
import subprocess
import sys
import time

from shuma.edition.driver import build_edition


def sphinx(project, builder, *options, out=None):
    out = project.path / (out or builder)
    command = [sys.executable, "-m", "sphinx", "-q", "-c", ".", "-b", builder, *options]
    done = subprocess.run(
        [*command, "source", out], cwd=project.path, capture_output=True, encoding="utf-8"
    )
    return done, out


def edit_table(project):
    project.replace("book/tables.md", "598 < 698", "599 < 698")
    later = time.time() + 2
    os.utime(project.path / "source/book/tables.md", (later, later))


def test_the_page_shows_wording_status_and_linked_steps(small):
    done, out = sphinx(small, "html", "-W", "-n")
    assert (done.returncode, done.stderr) == (0, "")
    page = (out / "book/text.html").read_text(encoding="utf-8")
    assert "戊己庚辛。" in page
    assert 'lang="zh-Hant"' in page
    assert 'aria-label="≈ emended: show the steps"' in page
    assert 'href="tables.html#surnames-598"' in page
    assert 'href="#rule-1"' in page
    assert {"text", "rule-1", "note-1", "example-7"} <= set(re.findall(r' id="([^"]+)"', page))
    assert not re.search(r' id="id\d', page)
    assert '<tr id="surnames-598" data-line="' in (out / "book/tables.html").read_text(
        encoding="utf-8"
    )


def test_editing_a_table_rechecks_and_rewrites_other_pages(small):
    assert sphinx(small, "html", "-d", "cache")[0].returncode == 0
    edit_table(small)
    assert sphinx(small, "verify", "-d", "cache")[0].returncode == 1
    for _ in range(2):  # With nothing to read, the failure is still there.
        done, out = sphinx(small, "html", "-d", "cache")
        assert done.returncode == 1
        assert "text.md:10: WARNING: example 趙氏 failed" in done.stderr
    assert "✗ 599" in (out / "book/text.html").read_text(encoding="utf-8")
    assert "✗ failed</span> 1" in (out / "index.html").read_text(encoding="utf-8")


def test_verify_reports_like_doctest(small):
    edit_table(small)
    done, out = sphinx(small, "verify")
    report = 'File "source/book/text.md", line 10, in lookup\nFailed example:\n    趙氏\n'
    report += "Printed:\n    150/598\nComputed:\n    150/599\n"
    assert done.returncode == 1
    assert report in done.stderr
    assert report in (out / "output.txt").read_text(encoding="utf-8")


def test_tables_builder_writes_typed_rows_and_drops_old_tables(small):
    _, out = sphinx(small, "tables")
    rows = json.loads((out / "book/grid.json").read_bytes())["rows"]
    assert [(row["letter"], row["number"], row["name"], row["line"]) for row in rows] == [
        ("A", "11", "Aa", 14),
        ("A", "12", "Ab", 15),
        ("B", "11", "Ba", 14),
        ("B", "12", "Bc", 15),
    ]
    [mark] = json.loads((out / "book/surnames.json").read_bytes())["rows"][-1]["marks"]
    assert (mark["column"], mark["reading"], mark["witness"]) == ("number", "598", "698")
    small.replace("book/tables.md", "book/grid", "book/letters")
    sphinx(small, "tables", "-E")
    assert sorted(path.name for path in out.glob("book/*")) == ["letters.json", "surnames.json"]


def test_the_edition_is_warning_free_and_the_same_in_parallel(edition_copy):
    sites = []
    for jobs in "12":
        done, out = sphinx(edition_copy, "html", "-W", "-n", "-j", jobs, "-d", f"d{jobs}", out=jobs)
        assert (done.returncode, done.stderr) == (0, "")
        sites.append({p.relative_to(out): p.read_bytes() for p in out.rglob("*") if p.is_file()})
    assert sites[0].keys() == sites[1].keys()
    assert [path for path in sites[0] if sites[0][path] != sites[1][path]] == []


def test_the_manual_shows_how_to_register_a_scheme(root, tmp_path):
    manual = (root / "source/manual/extension.md").read_text(encoding="utf-8")
    blocks = re.findall(
        r"^(`{3,})\{code-block\}.*?:caption: (\S+)\n\n(.*?)^\1$", manual, re.S | re.M
    )
    (tmp_path / "source").mkdir()
    for _, name, text in blocks:
        (tmp_path / name).write_text(text, encoding="utf-8")
    command = [sys.executable, "-m", "shuma", "build", "--project", "."]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    assert "2 examples: 2 agrees" in done.stdout
    assert (tmp_path / "_build/tables/guide/letters.json").is_file()


def test_bold_beside_chinese_punctuation_and_anchors_that_do_not_shift(small):
    before = re.findall(
        r' id="([^"]+)"', (sphinx(small, "html")[1] / "book/text.html").read_text("utf-8")
    )
    note = "(book-new)=\n## {gloss}`New`\n\n```{editorial}\n見**「著者號碼」**一節\n```\n\n"
    small.replace("book/text.md", "(book-rule-1)=", f"{note}(book-rule-1)=")
    page = (sphinx(small, "html", "-E")[1] / "book/text.html").read_text("utf-8")
    assert "見<strong>「著者號碼」</strong>一節" in page
    assert set(before) <= set(re.findall(r' id="([^"]+)"', page))


def test_only_a_books_page_keeps_its_straight_quotes(small):
    small.append("book/tables.md", '```{editorial}\nIt says "so".\n```')
    small.append("index.md", 'It says "so".')
    _, out = sphinx(small, "html")
    assert "It says &quot;so&quot;." in (out / "book/tables.html").read_text(encoding="utf-8")
    assert "It says “so”." in (out / "index.html").read_text(encoding="utf-8")


def test_a_rebuild_lists_the_tables_in_the_order_of_a_clean_build(tmp_path):
    (tmp_path / "conf.py").write_text(
        'extensions = ["shuma.edition"]\nshuma_require_examples = False\n'
        'shuma_book_folders = {"own": "."}\n'
    )
    table = "```{data-table} own/numbers\n:columns: n:int\n\n| n |\n|---|\n| 1 |\n```"
    (tmp_path / "index.md").write_text(f"# Own\n\n{{entry}}`word <words>`\n\n{table}\n")
    clean, again = (list(build_edition(tmp_path, tmp_path / "out").report.tables) for _ in "12")
    assert clean == again == ["own/words", "own/numbers"]
