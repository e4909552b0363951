import pytest

from shuma import Shelf, ShumaError, author_number, decode, shelf_order


@pytest.mark.parametrize(
    ("name", "boone", "stjohns"),
    [
        ("江標", "6水", "C6"),
        ("曾國藩", "12曰", "T12"),
        ("單士釐", "12口", "S12"),
        ("刘向", "6刀", "L6"),
    ],
)
def test_first_character(name, boone, stjohns):
    assert (author_number(name, "boone"), author_number(name, "stjohns")) == (boone, stjohns)


def test_a_collision_gets_the_edition_s_serial():
    shelf = Shelf("stjohns")
    numbers = [shelf.add(name) for name in ("王力", "王充", "文天祥")]
    assert numbers == ["W4", "W4-2", "W4-3"]
    assert "the edition" in numbers[1].steps[-1].text


def test_own_spelling():
    assert author_number("孫文", "stjohns", romanized="Xun") == "X10"


def test_decode_and_sort():
    assert "趙" in decode("612 14 走", "boone")[2].names
    assert {"王", "文"} <= set(decode("W4", "stjohns")[1].names)
    assert shelf_order(["14走", "4玉", "14水"], "boone") == ["4玉", "14水", "14走"]


def test_accession_numbers_are_given_once():
    shelf = Shelf("accession")
    assert shelf.add("墨翟", accession=56756) == "56756"
    with pytest.raises(ShumaError, match="56756 cannot go to 莊周"):
        shelf.add("莊周", accession=56756)
    with pytest.raises(ShumaError, match="needs the option accession"):
        shelf.add("莊周")
