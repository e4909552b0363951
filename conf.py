"""Sphinx settings for the edition: ``sphinx-build -c . source OUT``."""

import csv
import os
from importlib.resources import files
from pathlib import Path

from shuma import __version__

project = "Shuma 書碼"
author = "The Shuma project"
version = release = __version__

extensions = ["shuma.edition", "shuma.edition.compare", "sphinx.ext.autodoc"]
nitpicky = True
myst_enable_extensions = ["colon_fence", "substitution"]
_notices = (files("shuma.han") / "NOTICE").read_text(encoding="utf-8")
myst_substitutions = {"notices": f"```text\n{_notices}```"}
myst_footnote_transition = False
myst_heading_anchors = 3
myst_ref_domains = ["std", "py"]

shuma_made_by = "model-made"
shuma_strict = True
shuma_require_ledger = True
shuma_exports = "exports.toml"
shuma_search = True
shuma_short_sidebar = True
shuma_books = {
    "du1925": "杜定友《著者號碼編製法》(1925)",
    "wang1928": "王雲五《中外圖書統一分類法》(1928)",
    "qiu1931": "裘開明《中國圖書編目法》(1931)",
    "wan": "《漢字母筆排列法著者號碼表》(undated)",
    "du1954": "杜定友《新著者號碼表說明》(1954)",
}

shuma_former_anchors: dict[str, dict[str, int]] = {}
with (Path(__file__).parent / "source/former-anchors.tsv").open(encoding="utf-8") as _file:
    for _row in csv.DictReader(_file, dialect="excel-tab"):
        shuma_former_anchors.setdefault(_row["page"], {})[_row["anchor"]] = int(_row["line"])

autodoc_member_order = "bysource"
autodoc_typehints = "none"

html_baseurl = os.environ.get("SHUMA_SITE_ADDRESS", "")
html_theme = "furo"
html_title = project
html_show_copyright = False
html_copy_source = False
html_css_files = ["front.css"]
html_favicon = str(files("shuma.edition") / "static" / "favicon.svg")

epub_basename = "shuma"
epub_copyright = "See the page on rights."
epub_css_files: list[str] = []
epub_exclude_files = [".buildinfo.bak"]
epub_identifier = epub_uid = "shuma"
epub_show_urls = "no"

shuma_refused_builders = {
    "latex": "The whole edition exhausts TeX's memory. For one file to read, run: make epub",
}
