import sys
from types import ModuleType

from shuma import Scheme


class Lookup(Scheme):
    id = "lookup"

    def assign(self, book, held, steps):
        row = self.table("book/surnames").find("surname", book.author[0])
        steps.add(f"{row['surname']} is {row['number']}.", "book-rule-1", row)
        return row["number"]


module = sys.modules["small_schemes"] = ModuleType("small_schemes")
module.Lookup = Lookup

extensions = ["shuma.edition"]
shuma_schemes = ["small_schemes:Lookup"]
