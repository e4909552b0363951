"""A fact about a character, with where it came from."""

from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

Origin = Literal["data", "override", "supplied", "variant"]
SHAPES = ("single", "left-right", "top-bottom", "mixed")
NOTHING = "-"  # in a data file or a supplied fact: known to be empty, where a blank is unknown
T_co = TypeVar("T_co", covariant=True)


@dataclass(frozen=True)
class Fact(Generic[T_co]):
    """One value for one character.

    ``note`` is a sentence for an explanation, empty when the origin is ``data``. An override's
    ``evidence`` is ``sequence``, ``parallel``, ``sense`` or ``rule``; the last means that it was
    drawn from a worked example in order to make that example agree.
    """

    character: str
    value: T_co
    origin: Origin = "data"
    note: str = ""
    evidence: str = ""
