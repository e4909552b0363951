"""A clean build against plain Sphinx on the raw witnesses, and a rebuild after one edit.

A shared machine's speed drifts, so the builds take turns, and each figure is a median.
An argument sets the number of rounds.
"""

import compileall
import shutil
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import shuma

ROOT = Path(__file__).parents[2]
ONE_PROCESS, EVERY_CORE = "one process", "every core"


def timed(*arguments, cwd):
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", *arguments], cwd=cwd, check=True, capture_output=True)
    return time.perf_counter() - start


def plain(folder, jobs):
    folder.mkdir()
    for witness in ROOT.glob("source/witness/*.txt"):
        shutil.copy(witness, folder / f"{witness.stem}.md")
    (folder / "index.md").write_text("# Plain\n\n```{toctree}\n:glob:\n\n*\n```\n")
    (folder / "conf.py").write_text("extensions = ['myst_parser']\nhtml_theme = 'furo'\n")
    return timed("sphinx", "-b", "html", "-j", jobs, ".", "_build", cwd=folder)


def build(folder, jobs):
    return timed("shuma", "build", "--jobs", jobs, "--project", ".", cwd=folder)


def clean(folder, jobs):
    shutil.copytree(ROOT / "source", folder / "source")
    shutil.copy(ROOT / "conf.py", folder)
    return build(folder, jobs)


def rebuilds(folder):
    """The time of a rebuild in one process, after each of three edits."""
    note = "```{editorial}\nA new note.\n```\n\n```{witness}"
    edits = {
        "a prose page": ("du1925/purpose.md", "```{witness}", note),
        "a table's page": ("wang1928/schedules-300.md", "```{witness}", note),
        "a cell": ("wang1928/schedules-300.md", "The caption is lost.", "Lost."),
    }
    for kind, (name, old, new) in edits.items():
        page = folder / "source" / name
        text = page.read_text(encoding="utf-8")
        assert old in text, f"{name} no longer has {old}"
        page.write_text(text.replace(old, new), encoding="utf-8")
        yield f"rebuild after {kind}", build(folder, "1")


def one_round(scratch):
    """Seconds for each build, and the size of the largest page."""
    times = {
        f"plain, {ONE_PROCESS}": plain(scratch / "a", "1"),
        f"clean, {ONE_PROCESS}": clean(scratch / "b", "1"),
        f"plain, {EVERY_CORE}": plain(scratch / "c", "auto"),
        f"clean, {EVERY_CORE}": clean(scratch / "d", "0"),
        **dict(rebuilds(scratch / "b")),
    }
    return times, max(page.stat().st_size for page in (scratch / "b").rglob("*.html"))


def compare(rounds, name, base):
    ratios = [times[name] / times[base] for times in rounds]
    seconds = [median(times[each] for times in rounds) for each in (name, base)]
    print(
        f"{name} ({seconds[0]:.1f} s) against {base} ({seconds[1]:.1f} s): "
        f"{median(ratios):.2f}, from {min(ratios):.2f} to {max(ratios):.2f}"
    )


def main(count=7):
    # Installing compiles Sphinx, but not a package that is installed from its own folder.
    compileall.compile_dir(Path(shuma.__file__).parent, quiet=1)
    rounds = []
    for _ in range(count):
        with TemporaryDirectory() as scratch:
            times, largest = one_round(Path(scratch))
        rounds.append(times)
    compare(rounds, f"clean, {EVERY_CORE}", f"plain, {ONE_PROCESS}")
    compare(rounds, f"clean, {EVERY_CORE}", f"plain, {EVERY_CORE}")
    compare(rounds, f"clean, {ONE_PROCESS}", f"plain, {ONE_PROCESS}")
    for name in rounds[0]:
        if name.startswith("rebuild"):
            compare(rounds, name, f"clean, {ONE_PROCESS}")
    print(f"largest page {largest / 1e6:.2f} MB")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
