"""Two methods that ignore the author (Du 1925, §2 E).

>>> from shuma import Shelf
>>> shelf = Shelf("arrival")
>>> [shelf.add(name, class_number="120").call_number for name in ("莊周", "韓非")]
['120 1', '120 2']
"""

from shuma.errors import ShumaError
from shuma.schemes.base import Scheme
from shuma.schemes.holdings import Holdings
from shuma.schemes.model import Book, Option, Part, Steps


class Accession(Scheme):
    """The book's number in the accession register is its author number."""

    id = "accession"
    title = "The accession number"
    pattern = r"\d+"
    options = (Option("accession", "The book's number in the register.", identifies=True),)

    def assign(self, book: Book, held: Holdings, steps: Steps) -> str:
        if not book["accession"]:
            raise ShumaError(f"the scheme accession needs the option accession for {book}")
        number = self.parse(book["accession"])[0]
        steps.add(f"The accession number, {number}, serves.", "du1925-method-accession")
        return number

    def decode(self, number: str) -> list[Part]:
        meaning = "The accession number. It says nothing of the author."
        return [Part(self.parse(number)[0], "accession", meaning, "du1925-method-accession")]


class Arrival(Scheme):
    """The books of a class are numbered as they arrive."""

    id = "arrival"
    title = "Order of arrival in the class"
    pattern = r"\d+"

    def assign(self, book: Book, held: Holdings, steps: Steps) -> str:
        number = held.next_free(str)
        steps.add(f"This is book {number} of its class.", "du1925-method-arrival")
        return number

    def decode(self, number: str) -> list[Part]:
        number = self.parse(number)[0]
        meaning = f"Book {number} of its class. It says nothing of the author."
        return [Part(number, "arrival", meaning, "du1925-method-arrival")]
