"""XML as strings, which can be stored page by page and joined at no cost."""

import re

from docutils import nodes

WITNESS = "witness"
_SPECIAL = re.compile('[&<>"\x00-\x08\x0b-\x1f\ufffe\uffff]')
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': '"'}
_NAMES = {"id": "xml:id", "lang": "xml:lang"}


def text(plain: str) -> str:
    r"""Character data. A character that XML forbids becomes a ``g`` with its code point.

    >>> text("a<\x01")
    'a&lt;<g n="U+0001"/>'
    """
    return _SPECIAL.sub(_escape, plain)


def _escape(found: re.Match[str]) -> str:
    return _ENTITIES.get(found[0]) or f'<g n="U+{ord(found[0]):04X}"/>'


def _escape_value(found: re.Match[str]) -> str:
    return "&quot;" if found[0] == '"' else _ENTITIES.get(found[0]) or f"U+{ord(found[0]):04X}"


def tag(name: str, content: str = "", /, **attributes: str | None) -> str:
    """An element around ``content``, which is XML. Empty attributes are left out.

    >>> tag("p", text("a & b"), id="one", n=None)
    '<p xml:id="one">a &amp; b</p>'
    """
    start = name
    for key, value in attributes.items():
        if value:
            start += f' {_NAMES.get(key, key)}="{_SPECIAL.sub(_escape_value, value)}"'
    return f"<{start}>{content}</{name}>" if content else f"<{start}/>"


def maker_id(made_by: str) -> str:
    """The id of the header's statement of who made the marks and translations."""
    return f"by-{nodes.make_id(made_by) or 'edition'}"
