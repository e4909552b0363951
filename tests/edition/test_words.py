"""The search for words, against the pattern that states its rule."""

import re

from hypothesis import given, settings
from hypothesis import strategies as st

from shuma.edition.words import find_words


def pattern(words, spaces_count):
    squeezed = "".join(words.split())
    pieces = map(re.escape, words.split() if spaces_count else squeezed)
    before = r"(?<![0-9])(?<![0-9]\.)" if squeezed[0].isdigit() else ""
    after = "(?![0-9])" if squeezed[-1].isdigit() else ""
    return re.compile(before + (r"\s+" if spaces_count else r"\s*").join(pieces) + after)


@settings(derandomize=True, max_examples=1500, deadline=None)
@given(
    words=st.text("12.杜 ", min_size=1, max_size=3).filter(str.strip),
    text=st.text("12.杜 \u3000", max_size=16),
    start=st.integers(0, 3),
    end=st.integers(3, 18),
    spaces_count=st.booleans(),
)
def test_words_are_found_where_the_pattern_finds_them(words, text, start, end, spaces_count):
    expected = pattern(words, spaces_count).finditer(text, start, end)
    found = find_words(words, text, start, end, spaces_count=spaces_count)
    assert found == [range(*each.span()) for each in expected]


def test_blank_words_stand_nowhere():
    assert find_words(" ", "a b") == []
