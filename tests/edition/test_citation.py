"""The edition's CITATION.cff."""

import yaml

import shuma


def test_it_cites_this_version_and_the_manual_gives_the_same_title(root):
    citation = yaml.safe_load((root / "CITATION.cff").read_text("utf-8"))
    assert citation["version"] == shuma.__version__
    assert citation["authors"] == [{"name": "The Shuma project"}]
    assert citation["title"] in (root / "source/manual/citing.md").read_text("utf-8")
