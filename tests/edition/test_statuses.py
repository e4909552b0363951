import pytest


def outcomes(project, text):
    with (project.path / "source/index.md").open("a", encoding="utf-8") as file:
        file.write(f"\n{text}\n")
    report = project.verify().report
    return [(o.status, o.computed) for o in report.outcomes if o.page.docname == "index"]


@pytest.mark.parametrize(
    ("text", "status", "computed"),
    [
        ("{author}`王` {call}`21; scheme=lookup`", "agrees", "21"),
        ("{call}`150/21; scheme=lookup` {author}`王`", "agrees", "150/21"),
        ("{author}`王` {call}`?; scheme=lookup`", "agrees", "21"),
        ("{author}`趙` {call}`598; scheme=lookup`", "emended", "598"),
        ("{author}``{emend}`王 < 壬; sense` `` {call}`21; scheme=lookup`", "emended", "21"),
        ("{author}`王` {call}``{emend}`21 < 12; rule`; scheme=lookup``", "emended", "21"),
        ("{author}`王` {call}``2{supplied}`1; sense`; scheme=lookup``", "emended", "21"),
        ("{author}`王` {call}`12; scheme=lookup; disputed=21; note=Why.`", "disputed", "21"),
        ("{author}`王` {call}`12; unchecked=Why.`", "unchecked", None),
        ("{author}`王` {call}`12; scheme=lookup`", "failed", "21"),
    ],
)
def test_status(small, text, status, computed):
    assert outcomes(small, text) == [(status, computed)]


def test_a_collision_with_an_emended_example_is_emended_too(small):
    text = """```{example} du1925
- {author}``丁{emend}`大 < 犬; sense` `` {call}`2`
- {author}`丁口` {call}`2.3`
- {author}`杜甫` {call}`148`
```"""
    assert outcomes(small, text) == [("emended", "2"), ("emended", "2.3"), ("agrees", "148")]


def test_inline_calls_share_a_shelf_only_by_name(small):
    calls = [
        "{call}`2; author=丁大; shelf=a",
        "{call}`2; author=丁口",
        "{call}`2.3; author=丁口; shelf=a",
    ]
    text = "\n\n".join(f"{call}; scheme=du1925`" for call in calls)
    assert outcomes(small, text) == [("agrees", "2"), ("agrees", "2"), ("agrees", "2.3")]


def test_a_project_with_no_examples_fails(small):
    small.replace("book/text.md", "{author}`趙氏` {call}`150/598; scheme=lookup`", "趙氏 150 598")
    assert small.problems() == [("index.md", 1, "the project has no examples")]


def test_a_step_must_cite_a_label_that_exists(small):
    small.replace("book/text.md", "(book-rule-1)=", "(book-rule-2)=")
    assert "a step cites book-rule-1" in small.problems()[0][2]
