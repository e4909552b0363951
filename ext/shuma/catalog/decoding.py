"""Reading a user's text file, however it was saved."""

import codecs

from shuma.errors import ShumaError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def decode_lines(data: bytes, name: str, encoding: str | None = None) -> list[str]:
    """The lines of a file: by its byte-order mark, else in ``encoding``, else in UTF-8."""
    marked = next((codec for mark, codec in _MARKS.items() if data.startswith(mark)), None)
    codec = marked or encoding or "utf-8"
    try:
        text = data.decode(codec)
    except LookupError:
        raise ShumaError(f"unknown encoding {codec!r}") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        advice = "name its encoding, as --encoding big5 or --encoding gb18030"
        raise ShumaError(f"{name}, line {line}: this is not {codec}; {advice}") from None
    if "\0" in text:
        raise ShumaError(f"{name} is not {codec} text; if it is UTF-16, add --encoding utf-16-le")
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
