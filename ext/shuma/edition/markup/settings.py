"""The ``key=value; key=value`` settings of an example."""

import re

from shuma.errors import ShumaError


def parse_settings(text: str) -> dict[str, str]:
    """Read settings. A ``note`` or ``unchecked`` comes last, and takes all the rest.

    >>> parse_settings("kind=society; note=One; two.")
    {'kind': 'society', 'note': 'One; two.'}
    """
    settings: dict[str, str] = {}
    while text := text.strip("; "):
        found = re.match(r"(note|unchecked)=(.*)|([a-z][a-z_]*)=([^;]*)", text)
        if not found:
            raise ShumaError(f"{text.partition(';')[0]!r} is not a setting, key=value")
        key, value = found[1] or found[3], (found[2] or found[4] or "").strip()
        if key in settings:
            raise ShumaError(f"{key} is set twice")
        settings[key] = value
        text = text[found.end() :]
    return settings
