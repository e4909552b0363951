"""``shuma assign`` and sort keys, each against a reference in the same run.

It needs the extra ``benchmark``. Every name and title is drawn at random, so few repeat.
"""

import csv
import os
import random
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import csan
import pycallnumber

from shuma import get_scheme, sort_key

SURNAMES = "陳林黃張李王吳劉蔡楊許鄭謝洪郭邱曾廖賴徐周葉蘇莊呂江何蕭羅高"
COMMON = [bytes([a, b]).decode("big5") for a in range(0xA5, 0xB5) for b in range(0xA1, 0xFF)]
COPY = """import csv, sys
with open(sys.argv[1], encoding="utf-8", newline="") as a:
    with open(sys.argv[2], "w", encoding="utf-8", newline="") as b:
        csv.writer(b).writerows(csv.reader(a))"""


def books(count, crowded=False):
    """With `crowded`, each class has 10,000 books of one surname."""
    draw = random.Random(count)
    for n in range(count):
        number = n // 10_000 if crowded else draw.randrange(5000)
        surname = "李" if crowded else draw.choice(SURNAMES)
        name, title = ("".join(draw.choices(COMMON, k=k)) for k in (2, draw.randint(2, 9)))
        yield f"{100 + number % 900}.{number // 900 + 1}", surname + name, title


def run(*arguments):
    """The seconds and megabytes of a Python process."""
    start = time.perf_counter()
    child = subprocess.Popen([sys.executable, *arguments], stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def assigning(folder, count, crowded=False):
    source, target = folder / "in.csv", folder / "out.csv"
    with source.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerow(("class", "author", "title"))
        csv.writer(file).writerows(books(count, crowded))
    command = "-m", "shuma", "assign", "-s", "taiwan", source, "-o", target
    turns = [(run("-c", COPY, source, target)[0], *run(*command)) for _ in range(5)]
    copy, taken, memory = map(median, zip(*turns, strict=True))
    print(
        f"{count:,} rows{', crowded' * crowded}: {taken:.1f} s, {taken / copy:.1f} times a copy, "
        f"{taken / count * 1e6:.1f} µs a row, {memory:.0f} MB"
    )


def rate(function, items):
    start = time.perf_counter()
    for item in items:
        function(item)
    return len(items) / (time.perf_counter() - start)


def compare(what, ours, other, theirs):
    print(f"{what}: {ours:,.0f} a second; {other} {theirs:,.0f}; ratio {ours / theirs:.2f}")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        for size in (100_000, 500_000, 1_000_000):
            assigning(Path(scratch), size)
        for size in (100_000, 1_000_000):
            assigning(Path(scratch), size, crowded=True)
    taiwan, sample = get_scheme("taiwan"), list(books(100_000))
    calls = [f"{book[0]} {n % 10_000:04}:{n % 7 + 2}" for n, book in enumerate(sample)]
    dewey = [f"{book[0]} M{n % 900 + 100}" for n, book in enumerate(sample[:2000])]
    theirs = rate(lambda text: pycallnumber.callnumber(text).for_sort(), dewey)
    compare("sort keys", rate(lambda text: sort_key(text, taiwan), calls), "pycallnumber", theirs)
    draw = random.Random(1)
    latin = ["".join(draw.choices("aeilmnorst", k=7)).title() for _ in sample]
    code, theirs = taiwan.coder({}).code, rate(lambda n: csan.cutter_sanborn("Paul", n), latin)
    compare("Chinese names", rate(lambda book: code(book[1], ""), sample), "csan", theirs)
    compare("Western names", rate(lambda n: code(f"{n}, Paul", ""), latin), "csan", theirs)
