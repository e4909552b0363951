"""Turn pinyin into Wade-Giles."""

import re
import unicodedata

_INITIALS = {
    **{"b": "p", "p": "p'", "d": "t", "t": "t'", "g": "k", "k": "k'", "r": "j"},
    **{"j": "ch", "q": "ch'", "x": "hs", "zh": "ch", "ch": "ch'", "z": "ts", "c": "ts'"},
}
_FINALS = {
    **{"e": "ê", "en": "ên", "eng": "êng", "er": "êrh", "ong": "ung", "iong": "iung"},
    **{"ie": "ieh", "ian": "ien", "üe": "üeh"},
}
_WHOLE = {
    **{"zi": "tzu", "ci": "tz'u", "si": "ssu", "ge": "ko", "ke": "k'o", "he": "ho", "e": "o"},
    **{"yi": "i", "ye": "yeh", "yan": "yen", "you": "yu", "gui": "kuei", "kui": "k'uei"},
}


def wade_giles(pinyin: str) -> str:
    """Convert one syllable, dropping its tone.

    >>> [wade_giles(syllable) for syllable in ("zhāng", "xǔ", "luó", "guō", "shí")]
    ['chang', 'hsü', 'lo', 'kuo', 'shih']
    """
    toneless = re.sub("[\u0300\u0301\u0304\u030c]", "", unicodedata.normalize("NFD", pinyin))
    syllable = unicodedata.normalize("NFC", toneless)
    if syllable in _WHOLE:
        return _WHOLE[syllable]
    match = re.match("[zcs]h|[bpmfdtnlgkhjqxrzcsyw]", syllable)
    initial = match[0] if match else ""
    final = syllable[len(initial) :]
    if initial in ("j", "q", "x", "y") and final.startswith("u"):
        final = "ü" + final[1:]
    elif final == "i" and initial in ("zh", "ch", "sh", "r"):
        final = "ih"
    elif final == "uo" and initial not in ("g", "k", "h", "sh"):
        final = "o"
    return _INITIALS.get(initial, initial) + _FINALS.get(final, final)
