import pytest
from hypothesis import given
from hypothesis import strategies as st

from shuma.edition.reading.fidelity import Fragment, Transcript, collate

TEXT, TABLES = "book/text.md", "book/tables.md"


def test_a_faithful_transcription_passes(small):
    run = small.verify()
    assert run.ok, run.text


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        (TEXT, "，戊己", "，己", "the page omits 「戊」, which witness/book.txt:3 has"),
        (TEXT, "庚辛。", "辛。", "the page omits 「庚」, which witness/book.txt:7 has"),
        (TEXT, "庚辛。", "庚辛壬。", "the page adds 「壬」, which witness/book.txt:7 lacks"),
        (TEXT, "丙丁", "丙了", "the page reads 「了」 where witness/book.txt:3 has 「丁」"),
        (TEXT, "註文", "註", "the page omits 「文」, which witness/book.txt:5 has"),
        (TEXT, "`藏書章", "`藏章", "the page omits 「書」, which witness/book.txt:17 has"),
        (TABLES, "| 王 | 21", "| 王 | 22", "which does not have 「22」"),
        (TABLES, "598 < 698", "598 < 699", "which does not have 「699」"),
        (TABLES, "| Bc |", "| Bd |", "the page reads 「d」 where witness/book.txt:15 has 「c」"),
    ],
)
def test_an_unmarked_change_is_found_on_its_line(small, file, old, new, message):
    line = small.replace(file, old, new)
    [(found_file, found_line, found)] = small.problems()
    assert (found_file, found_line) == (file, line)
    assert message in found


def test_a_dropped_row_is_found(small):
    small.replace(TABLES, "| 10 | 王 | 21 |\n", "")
    assert "no cell has 「王21」" in small.problems()[0][2]


def test_cells_swapped_within_a_line_are_found(small):
    small.replace(TABLES, "| 10 | 丁 |", "| 10 | 某 |")
    small.replace(TABLES, "| 10 | 王 |", "| 10 | 丁 |")
    small.replace(TABLES, "| 10 | 某 |", "| 10 | 王 |")
    assert "in another order" in small.problems()[0][2]


def test_a_line_on_no_page_is_found(small):
    small.replace(TEXT, "1-7, 17", "1-7")
    small.replace(TEXT, "{surplus}`藏書章; sense; high; A stamp.`", "")
    assert small.problems() == [("witness/book.txt", 17, "no page transcribes witness/book.txt:17")]


def test_a_line_on_two_pages_is_found(small):
    small.replace(TEXT, "1-7, 17", "1-8, 17")
    assert small.problems() == [(TABLES, 4, "witness/book.txt:8 belongs to book/text.md already")]


def test_a_changed_witness_is_found(small):
    (small.path / "source/witness/SHA256SUMS").write_text(f"{'0' * 64}  book.txt\n")
    assert "witness/book.txt is missing or changed" in small.problems()[0][2]


@given(st.lists(st.text("甲乙丙丁", min_size=1, max_size=6), min_size=1, max_size=6), st.data())
def test_no_lost_character_goes_unseen(lines, data):
    witness = dict(enumerate(lines, 1))
    fragments = [Fragment(text, number) for number, text in witness.items()]
    assert not list(collate(Transcript(fragments), witness, "w"))
    assert [fragment.witness_line for fragment in fragments] == list(witness)
    victim = data.draw(st.sampled_from(fragments))
    at = data.draw(st.integers(0, len(victim.text) - 1))
    victim.text = victim.text[:at] + victim.text[at + 1 :]
    assert list(collate(Transcript(fragments), witness, "w"))


def test_the_lines_of_an_unedited_page_are_counted_apart(small):
    (small.path / "source/book/tables.md").write_text(
        "(book-tables)=\n# Tables\n\n```{witness} 8-16\n:unedited:\n```\n", encoding="utf-8"
    )
    small.replace(TEXT, "{call}`150/598; scheme=lookup`", "{call}`150/598; scheme=du1925`")
    run = small.verify()
    assert run.ok, run.text
    assert "8 witness lines collated, 9 not edited" in run.text
