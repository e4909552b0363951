"""How well the 母筆 collation matches the table that it should have produced."""

from itertools import pairwise

from shuma import get_scheme


def measure():
    """Adjacent pairs in the book's order, and characters put back within one cell."""
    wan = get_scheme("wan")
    listed, key = wan.grid.listed, wan.collation.key
    ordered = [key(one.name) <= key(other.name) for one, other in pairwise(listed)]
    cells = list(dict.fromkeys(entry.row for entry in listed))  # A common surname's nine are one.
    distances = [
        abs(cells.index(wan.grid.place(name, listed[:i] + listed[i + 1 :]).row) - cells.index(row))
        for i, (name, row) in enumerate(listed)
        if not row["pairs"]
    ]
    return ordered, distances


if __name__ == "__main__":
    ordered, distances = measure()
    print(f"adjacent pairs in order: {sum(ordered)} of {len(ordered)}")
    for reach in (1, 5, 20):
        near = sum(distance <= reach for distance in distances)
        print(f"put back within {reach}: {near} of {len(distances)}")
