"""Stroke order: the mainland's, with each period component put in its place."""

from shuma.han import store
from shuma.han.generate.shapes import Shape, parse, written_inside_first
from shuma.han.generate.sources import Sources

UNKNOWN = "?"
# Strokes that stand for each other as a component changes place: 土 ends in 提 on the left.
_KIND = str.maketrans("ligcerpvoaqwbhuxztnmy", "kjf" + "c" * 18)
_CLOSED_LAST = frozenset("囗匚匸")


def _sequence(shape: Shape, parts: list[str]) -> str:
    """Join the orders of a shape's parts in the order of writing."""
    first, outer = parts[0], shape.parts[0].head
    if written_inside_first(shape):
        return parts[1] + first
    if shape.head in "⿱⿳" and outer == "雨":  # As a head it has a dot and a hook for its sides.
        return "jke" + "".join(parts)[3:]
    if shape.head in "⿴⿷" and (outer in _CLOSED_LAST or outer == "口"):
        return first[:-1] + parts[1] + first[-1]
    if shape.head == "⿴" and outer in "行衣":
        cut = 3 if outer == "行" else 2
        return first[:cut] + parts[1] + first[cut:]
    if shape.head == "⿹" and outer in "戈弋𢦏":
        cut = -3 if outer != "弋" else -2
        return first[:cut] + parts[1] + first[cut:]
    return "".join(parts) if shape.head in "⿰⿱⿲⿳⿴⿵⿷⿸⿹⿺⿻" else UNKNOWN


def _by_length(orders: list[str]) -> list[str]:
    """Keep the first order of each length."""
    kept: dict[int, str] = {}
    for order in orders:
        kept.setdefault(len(order), order)
    return list(kept.values())


class Orders:
    """Work out stroke orders through the characters' descriptions."""

    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        self._listed = dict(sources.orders)
        # cnchar-trad starts 門 with its second stroke, in every character that holds it.
        self._traditional = {
            name: order.replace("cjjffrjj", "fcjjfrjj")
            for name, order in sources.traditional_orders.items()
        }
        self._rules: dict[str, list[str]] = {}
        for names, modern, period in store.rows("components.tsv"):
            for name in names.split():
                if modern != "-":
                    self._listed[name] = modern
                if period != "-":
                    self._rules[name] = period.split()
        self._modern: dict[str, str] = {}
        self._period: dict[str, list[str]] = {}

    def modern(self, character: str) -> str:
        """Return the mainland order, as far as it is known."""
        return self._modern_of(Shape(character)).partition(UNKNOWN)[0]

    def period(self, character: str, count: int) -> str:
        """Return the period order nearest in length to ``count``, as far as it is known."""
        orders = self._period_of(Shape(character))
        best = min(orders, key=lambda order: (UNKNOWN in order, abs(len(order) - count)))
        return best.partition(UNKNOWN)[0]

    def _shapes(self, character: str) -> list[Shape]:
        shapes = map(parse, self._sources.ids.get(character, []))
        return [shape for shape in shapes if shape.parts]

    def _modern_of(self, shape: Shape) -> str:
        if shape.parts:
            return _sequence(shape, [self._modern_of(part) for part in shape.parts])
        name = shape.head
        if name in self._listed:
            return self._listed[name]
        if name not in self._modern:
            self._modern[name] = UNKNOWN  # ends a circular description
            orders = [self._modern_of(option) for option in self._shapes(name)]
            composed = min(orders, key=lambda o: UNKNOWN in o, default=UNKNOWN)
            listed = self._traditional.get(name)
            self._modern[name] = listed if listed and not self._trusts(name, composed) else composed
        return self._modern[name]

    def _trusts(self, name: str, composed: str) -> bool:
        """Say whether an order made from parts should displace cnchar-trad's, which has slips."""
        counts = self._sources.unihan["kTotalStrokes"].get(name, "").split()
        expected = {len(self._traditional[name]), *map(int, counts)}
        return (
            UNKNOWN not in composed
            and len(composed) in expected
            and self._shapes(name)[0].head in "⿰⿱⿲⿳⿵⿸⿺"
        )

    def _period_of(self, shape: Shape) -> list[str]:
        """List the period orders of a shape, one for each length, the likeliest first."""
        if shape.parts:
            choices: list[list[str]] = [[]]
            for part in shape.parts:
                choices = [[*done, order] for done in choices for order in self._period_of(part)]
            return _by_length([_sequence(shape, choice) for choice in choices])
        name = shape.head
        if name in self._rules:
            return self._rules[name]
        if name not in self._period:
            self._period[name] = [self._modern_of(shape)]
            orders = [o for option in self._shapes(name) for o in self._rewrite(name, option)]
            known = [order for order in orders if UNKNOWN not in order]
            self._period[name] = _by_length(known or orders) or self._period[name]
        return self._period[name]

    def _rewrite(self, name: str, shape: Shape) -> list[str]:
        """Swap each part of a listed order for its period forms, so that the rest is kept."""
        whole = self._modern_of(Shape(name))
        if name not in self._listed and whole != self._traditional.get(name):
            return self._period_of(shape)
        parts = [(self._modern_of(part), self._period_of(part)) for part in shape.parts]
        if all(period == [modern] for modern, period in parts):
            return [whole]
        if shape.head == "⿺" and written_inside_first(shape):
            parts.reverse()
        orders, done, searched = [""], 0, 0
        kinds = whole.translate(_KIND)
        for index, (modern, period) in enumerate(parts):
            find = kinds.rfind if index == len(parts) - 1 else kinds.find
            at = find(modern.translate(_KIND), searched)
            if period != [modern]:
                if at < 0:  # the listed order does not hold this part in one piece
                    return [whole] if shape.head == "⿻" else [*self._period_of(shape), whole]
                written = whole[at : at + len(modern)]
                forms = [written if form == modern else form for form in period]
                orders = [order + whole[done:at] + form for order in orders for form in forms]
                done = searched = at + len(modern)
        return [order + whole[done:] for order in orders]
