"""Sphinx settings for the edition: ``sphinx-build -c . source OUT``."""

from importlib.resources import files

from shuma import __version__

project = "Shuma 書碼"
author = "The Shuma project"
version = release = __version__

extensions = ["shuma.edition", "sphinx.ext.autodoc"]
nitpicky = True
myst_enable_extensions = ["colon_fence", "substitution"]
_notices = (files("shuma.han") / "NOTICE").read_text(encoding="utf-8")
myst_substitutions = {"notices": f"```text\n{_notices}```"}
myst_footnote_transition = False
myst_heading_anchors = 2

shuma_made_by = "model-made"

autodoc_member_order = "bysource"
autodoc_typehints = "none"

html_theme = "furo"
html_title = project
html_show_copyright = False
html_copy_source = False
html_favicon = str(files("shuma.edition") / "static" / "favicon.svg")
