"""A build in several processes finds what a build in one finds."""

import os
import subprocess
import sys

import pytest

from shuma.edition.driver import build_edition

OWN_LAW = """
import os
from shuma.edition.hooks import Law

def add(app, hooks):
    hooks.laws["here"] = Law(1, lambda case: f"tested in {os.getpid()}")

def setup(app):
    app.connect("shuma-hooks", add)
"""
OWN_FORM = """
import os
from shuma.edition.hooks import TableForm

class Noted(TableForm):
    def place(self, values, marks):
        return values | {"word": os.environ["WORD"]}, marks

def setup(app):
    app.connect("shuma-hooks", lambda app, hooks: hooks.table_forms.update(noted=Noted))
"""


@pytest.fixture
def project(tmp_path):
    """A project with no code of its own, so that its checks may leave the main process."""
    (tmp_path / "conf.py").write_text(
        'extensions = ["shuma.edition", "shuma.edition.compare"]\nshuma_require_examples = False\n'
    )
    return tmp_path


def write_table(project, numbers, options=":laws: rising n", before=""):
    rows = "".join(f"| {number} |\n" for number in numbers)
    table = f"```{{data-table}} own/numbers\n:columns: n:int\n{options}\n\n| n |\n|---|\n{rows}```"
    (project / "index.md").write_text(f"# Numbers\n\n{before}{table}\n")


def problems(project, jobs):
    run = build_edition(project, project / f"out{jobs}", jobs)
    return [(line, message) for _, line, _, message in run.report.problems]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_broken_law_fails_every_build_at_its_present_line(project, jobs):
    message = "table own/numbers: 2 does not rise above 3 (the law rising)"
    write_table(project, [1, 3, 2])
    assert problems(project, jobs) == problems(project, jobs) == [(11, message)]
    write_table(project, [1, 3, 2], before="Words.\n\n")
    assert problems(project, jobs) == [(13, message)]
    write_table(project, [1, 2, 3])
    assert problems(project, jobs) == []


def test_an_unknown_law_is_reported_from_another_process(project):
    write_table(project, [1], ":laws: soaring n")
    [(line, message)] = problems(project, 2)
    assert line == 3
    assert "unknown law 'soaring'" in message


def test_a_projects_own_law_stays_in_the_main_process(project):
    with (project / "conf.py").open("a") as conf:
        conf.write(OWN_LAW)
    write_table(project, [1], ":laws: here n")
    [(_, message)] = problems(project, 2)
    assert f"tested in {os.getpid()} " in message


def test_a_form_that_conf_py_defines_is_run_in_every_build(project, monkeypatch):
    with (project / "conf.py").open("a") as conf:
        conf.write(OWN_FORM)
    write_table(project, [1], ":noted:")
    for word in ("one", "two"):
        monkeypatch.setenv("WORD", word)
        [row] = build_edition(project, project / "out").report.tables["own/numbers"]
        assert row["word"] == word


def test_a_scheme_that_cannot_be_compared_is_reported_from_another_process(project):
    (project / "names.txt").write_text("丁玲 王維", encoding="utf-8")
    (project / "index.md").write_text("# Compared\n\n```{scheme-comparison} names.txt\n```\n")
    warnings = build_edition(project, project / "out", 2).warnings
    assert "index.md:3: WARNING: cannot compare the scheme accession" in warnings


def test_a_program_that_stops_does_not_wait_for_a_task():
    # The result is more than a pipe holds, so the task cannot end until it is read.
    program = "from shuma.edition.parallel import Task; Task(lambda: 'x' * 10**7, fork=True); 1 / 0"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=120)
    assert done.stderr.endswith(b"ZeroDivisionError: division by zero\n")
