"""Which code points are Han characters."""

from functools import lru_cache

from shuma.han.errors import CharacterError, describe

# Whole blocks and planes, so that the answer does not depend on Python's version of Unicode.
_RANGES = (
    (0x4E00, 0x9FFF),  # unified ideographs
    (0x3400, 0x4DBF),  # Extension A
    (0xF900, 0xFAFF),  # compatibility ideographs
    (0x20000, 0x2FFFD),  # Supplementary Ideographic Plane
    (0x30000, 0x3FFFD),  # Tertiary Ideographic Plane
    (0x3007, 0x3007),  # 〇
)


@lru_cache(maxsize=8192)
def is_han(character: str) -> bool:
    """Say whether the text is exactly one Han character.

    >>> [is_han(text) for text in ("杜", "𠮷", "は", "杜定")]
    [True, True, False, False]
    """
    return len(character) == 1 and any(low <= ord(character) <= high for low, high in _RANGES)


def require_han(character: str) -> None:
    """Raise unless the text is exactly one Han character."""
    if not is_han(character):
        raise CharacterError(f"{describe(character)} is not a single Han character")
