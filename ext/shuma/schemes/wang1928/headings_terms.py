"""Breaking terms into items, and putting the items in order: subject rules 1 to 4, 7 and 8."""

from typing import NamedTuple

from shuma.core.model import Step, Steps
from shuma.errors import ShumaError
from shuma.schemes.wang1928.headings_model import DASH, Vocabulary


def rule(number: int | str) -> str:
    """The label of a subject rule."""
    return f"wang1928-subject-{number}"


class _Item(NamedTuple):
    text: str
    spoken: tuple[int, int, int]
    """Its place in ordinary word order: larger place, smaller place, period, class name."""


class Terms:
    """The items of one heading, as they are found.

    :param places: The places that the user names, the smallest first.
    :param periods: The periods that the user names.
    """

    def __init__(
        self, words: Vocabulary, steps: Steps, places: list[str], periods: list[str]
    ) -> None:
        self.words, self.steps = words, steps
        self.given = list(dict.fromkeys(places))
        self.places, self.periods = list(self.given), list(dict.fromkeys(periods))
        self.items: list[_Item] = []

    def take(self, term: str) -> bool:
        """Keep a term if it is a place or a period, and say whether it was."""
        if term in self.places or term in self.periods:
            return True
        period = term[:-1] if term[-1] in "代朝" and term[:-1] in self.words.periods else term
        for name, known, found, kind in (
            (term, self.words.places, self.places, "place"),
            (period, self.words.periods, self.periods, "period"),
        ):
            if name in known:
                if name not in found:
                    found.append(name)
                    said = f"{name} is a {kind} in the tables."
                    self.steps.add(said, rule(2), known[name], columns=("name", "zh"))
                return True
        return False

    def take_two_countries(self, name: str) -> str:
        """A class name without the initials of two countries that open it, if they do."""
        pair = [self.words.initials.get(initial, "") for initial in name[:2]]
        if not all(pair) or not self.words.is_class(name[2:]):
            return name
        said = f"{name[:2]} is assumed to mean {' and '.join(pair)}."
        self._add_for_class(said, rule(7), name[2:])
        for country in pair:
            self.take(country)
        return name[2:]

    def _add_for_class(self, said: str, label: str, name: str) -> None:
        """Write down a step that rests on a name being the caption of a class."""
        rows = self.words.classes.get(name) or self.words.classes[f"{name}學"]
        self.steps.add(said, label, rows[0], columns=("zh",))

    def add(self, name: str, nouns: list[str], whole: bool) -> None:
        """Add a class name, broken as rule 1 says."""
        if whole:
            self.steps.add(f"{name} is judged to be one name, and stays whole.", rule("1b"))
        else:
            name = self._without_setting(name, nouns)
            self._tell_of_setting(name)
        place = len(self.items)
        for part in [name] if whole else self._break(name, nouns):
            if all(part != item.text for item in self.items):
                self.items.append(_Item(part, (2, place, name.index(part))))

    def _without_setting(self, name: str, nouns: list[str]) -> str:
        """A name without the places and periods that open it, where known words follow them."""
        lexicon = self.words.lexicon
        for size in range(len(name) - 2, 1, -1):
            opening, rest = name[:size], name[size:].removeprefix("的").removeprefix("之")
            tail = next((noun for noun in nouns if rest.endswith(noun)), self.words.form_of(rest))
            stem = rest.removesuffix(tail)
            known = not stem or lexicon.is_words(stem) or lexicon.is_words(rest)
            given = opening in (*self.places, *self.periods) or rest in nouns
            if (
                rest
                and (given or (known and not lexicon.across(name, size)))
                and self.take(opening)
            ):
                return self._without_setting(rest, nouns)
        return name

    def _break(self, name: str, nouns: list[str]) -> list[str]:
        if len(name) < 4:
            self.steps.add(f"{name} has fewer than four characters, and stays whole.", rule(1))
            return [name]
        if noun := next((n for n in nouns if name.endswith(n) or name.startswith(n)), ""):
            rest = name.removesuffix(noun) if name.endswith(noun) else name.removeprefix(noun)
            return self._in_two(name, noun, rest, "is given as the noun")
        if form := self.words.form_of(name):
            said = f"{name} ends in {form}, one of the nine forms, and stays whole (A)."
            self.steps.add(said, rule("1a"), self.words.forms[form], columns=("name", "zh", "word"))
            return [name]
        lexicon, is_class = self.words.lexicon, self.words.is_class
        leads = is_class(name[:2]) and name[:2] not in self.words.places
        if len(name) == 4 and leads and not is_class(name[2:]) and not lexicon.across(name, 2):
            said = f"Only {name[:2]} names a class, so {name} is assumed whole (B)."
            self._add_for_class(said, rule("1b"), name[:2])
            return [name]
        for cut in range(2, len(name) - 1):
            if name[cut:] in lexicon.nouns and lexicon.parts_at(name, cut):
                why = "is a word of the tables, and is assumed to be the noun"
                parts = self._in_two(name, name[cut:], name[:cut], why)
                self._tell_of_pair(name, name[:cut], name[cut:])
                return parts
        said = (
            f"{name} is left whole, because the tables do not show where its words part. "
            "Give --noun to break it, or --whole if it is one name."
        )
        self.steps.append(Step(said, rule(1), notice=True))
        return [name]

    def _tell_of_pair(self, name: str, first: str, second: str) -> None:
        """Give notice where the first word could stand alone too, so that it may not qualify."""
        if first in self.words.lexicon.nouns:
            said = (
                f"{first} is taken to qualify {second}. If {name} names both side by side, "
                "give --whole; if the two are equal, --prefer."
            )
            self.steps.append(Step(said, rule(1), notice=True))

    def _tell_of_setting(self, name: str) -> None:
        """Give notice of a place that may open a name, and was not taken out of it."""
        if place := next((p for p in self.words.places if name[:-2].startswith(p)), ""):
            said = f"{place} is left in {name}. If it is the place, put a space after it."
            self.steps.append(Step(said, rule(2), notice=True))

    def _in_two(self, name: str, noun: str, rest: str, why: str) -> list[str]:
        rest = rest.removesuffix("的").removesuffix("之")
        if not rest:
            self.steps.add(f"{name} is given as one noun, and stays whole.", rule(1))
            return [name]
        said = f"{name} is broken. {noun} {why}, so it goes before {rest}."
        if self.words.is_class(noun):
            self._add_for_class(said, rule(1), noun)
        else:
            self.steps.add(said, rule(1))
        return [noun, rest]

    def prefer(self, item: str) -> tuple[tuple[str, str], ...]:
        """Put one of the first two items in front. The order that is not used is returned."""
        pair = [each.text for each in self.items[:2]]
        if len(pair) < 2 or item not in pair:
            raise ShumaError(f"{item!r} is not one of two leading class items: {' '.join(pair)}")
        self.items[:2] = sorted(self.items[:2], key=lambda each: each.text != item)
        other = self.items[1].text
        said = f"{item} and {other} are judged equal. {item} leads, and {other} gets a see card."
        self.steps.add(said, rule(8))
        return ((other, item),)

    def headings(self) -> list[str]:
        """The heading, or one for each country where no country is said to hold the other."""
        found = [place for place in self.places if place not in self.given]
        continents = [place for place in found if place.endswith("洲")]
        countries = [place for place in found if place not in continents]
        if len(countries) < 2 and len(continents) < 2:
            return [self._join([*self.given, *countries, *continents])]
        peers = countries if len(countries) > 1 else found
        self.steps.add(f"{' and '.join(peers)} each get a heading.", rule(7))
        larger = [place for place in found if place not in peers]
        return [self._join([*self.given, peer, *larger]) for peer in peers]

    def _join(self, places: list[str]) -> str:
        if places or self.periods:
            self.steps.add("The class comes first, then the place, then the period.", rule(2))
        if len(places) > 1:
            how = "as given" if places == self.given else "the tables' being assumed larger"
            self.steps.add(f"The smaller place leads, {how}: {', '.join(places)}.", rule(3))
        items = [*self.items]
        items += [_Item(place, (0, -i, 0)) for i, place in enumerate(places)]
        items += [_Item(period, (1, i, 0)) for i, period in enumerate(self.periods)]
        texts = [item.text for item in items]
        if len(items) > 3:
            texts[2:] = ["".join(item.text for item in sorted(items[2:], key=lambda i: i.spoken))]
            said = f"There are three items at most, so the rest stays unbroken: {texts[2]}."
            self.steps.add(said, rule(4))
        return DASH.join(texts)
