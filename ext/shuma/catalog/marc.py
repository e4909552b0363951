"""MARC files, in ISO 2709 or MARCXML, through pymarc."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, BinaryIO
from xml.etree.ElementTree import Element, ParseError, indent, tostring

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring
from pymarc import (
    Field,
    Indicators,
    Leader,
    RawField,
    Record,
    Subfield,
    marc8_to_unicode,
    record_to_xml_node,
)

from shuma.catalog.catalogue import Catalogue, Changes
from shuma.catalog.columns import NUMBER
from shuma.catalog.decoding import ADVICE, decode_text, find_encoding
from shuma.catalog.marc_fields import describe, put_number
from shuma.errors import ShumaError

_END = b"\x1d"
_LONGEST_RECORD, _LONGEST_FIELD = 99_999, 9_999
_OPENING = b"""<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
"""
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f]")


@dataclass
class _Item:
    """A record. One from ISO 2709 keeps its bytes, and a damaged one has nothing else."""

    record: Record | None
    data: bytes = b""
    offset: int | None = None
    codec: str = "utf-8"


def _recoded(record: Record, kind: type[Field], convert: Callable[[Any], Any]) -> Record:
    """A copy whose values are text, or bytes."""
    copy = Record(to_unicode=False)
    copy.leader = Leader(str(record.leader))
    for field in record.fields:
        subfields = [Subfield(code, convert(value)) for code, value in field.subfields]
        data = convert(field.data) if field.control_field else None
        copy.fields.append(kind(field.tag, field.indicators, subfields, data))
    return copy


def _as_bytes(record: Record, codec: str) -> bytes:
    raw = _recoded(record, RawField, lambda text: text.encode(codec))
    data = raw.as_marc()
    if len(data) > _LONGEST_RECORD or any(len(f.as_marc()) > _LONGEST_FIELD for f in raw.fields):  # type: ignore[call-arg]
        raise ValueError("it is too long for ISO 2709; write MARCXML")
    return data


def _is_utf8(data: bytes) -> bool:
    return data.decode("utf-8", "ignore").encode() == data


def _local(element: Element) -> str:
    return element.tag.rpartition("}")[2]


class Marc(Catalogue):
    """A row for each record. As a table it has the whole record in its column ``marc``."""

    def __init__(self, data: bytes, name: str, encoding: str | None, is_xml: bool) -> None:
        self.name, self.damaged, self.warnings = name, {}, []
        self.head = [["record", "class", "author", "title", "marc", NUMBER]]
        self.columns = {
            role: place for place, role in enumerate(self.head[0]) if role not in ("record", "marc")
        }
        self._items: list[_Item] = []
        self._read_xml(data, encoding) if is_xml else self._read_iso(data, encoding)
        self.width, self.size = len(self.head[0]), len(self._items)
        if len(self.damaged) == self.size:
            cause = f": {self.place(0)} is damaged: {self.damaged[0]}" if self.damaged else ""
            raise ShumaError(f"{name} has no MARC record that can be read{cause}")

    def _read_iso(self, data: bytes, encoding: str | None) -> None:
        # The leader and field 100 are often wrong about the encoding, so the bytes decide.
        pieces = [
            (found.start(), found[0])
            for found in re.finditer(rb"[^\x1d\r\n\x1a][^\x1d]*\x1d?", data)
        ]
        legacy = [piece for _, piece in pieces if not _is_utf8(piece)]
        samples = (b"".join(legacy), *legacy[:20])  # One damaged record must not hide the rest's.
        found = (
            find_encoding(sample.replace(b"\0", b""), self.name, encoding) for sample in samples
        )
        codec = next((each for each in found if each != "utf-8"), "utf-8")
        for offset, piece in pieces:
            item = _Item(None, piece, offset, codec if encoding or not _is_utf8(piece) else "utf-8")
            try:
                item.record = self._parse(item)
            except UnicodeError:
                self.damaged[len(self._items)] = f"its text is not {item.codec}; {ADVICE}"
            except Exception as error:  # pymarc has no one class for all that can be wrong.
                self.damaged[len(self._items)] = str(error) or type(error).__name__
            self._items.append(item)

    @staticmethod
    def _parse(item: _Item) -> Record:
        data = item.data
        if not (
            data[:5].isdigit() and int(data[:5]) == len(data) and data.endswith(b"\x1e" + _END)
        ):
            raise ValueError("its length is not what its leader says")
        base = int(data[12:17])
        for length, start in re.findall(rb"...(....)(.....)", data[24 : base - 1], re.DOTALL):
            field = data[base + int(start) - 1 : base + int(start) + int(length)]
            if not (field[:1] == field[-1:] == b"\x1e" and field.count(b"\x1e") == 2):
                raise ValueError("its directory does not match its fields")
        raw = Record(data, to_unicode=False)
        if "245" in raw and raw.leader[9] == " " and b"\x1b" in data:
            item.codec = "utf-8"  # MARC-8 is read, and a changed record is written in UTF-8.
            record = _recoded(raw, Field, lambda value: marc8_to_unicode(value, True))
            record.leader.coding_scheme = "a"
            return record
        return _recoded(raw, Field, lambda value: value.decode(item.codec))

    def _read_xml(self, data: bytes, encoding: str | None) -> None:
        declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", data)
        text = decode_text(
            data, self.name, encoding or (declared[1].decode() if declared else None)
        )
        try:
            root = fromstring(text.lstrip(), forbid_dtd=True)
        except DefusedXmlException:
            raise ShumaError(f"{self.name} has a DOCTYPE, and entities are not expanded") from None
        except ParseError as error:
            raise ShumaError(f"{self.name} is not well-formed XML: {error}") from None
        for element in root.iter():
            if _local(element) == "record" and any(
                _local(c).endswith(("field", "leader")) for c in element
            ):
                try:
                    self._items.append(_Item(self._from_element(element)))
                except ValueError as error:
                    self.damaged[len(self._items)] = str(error)
                    self._items.append(_Item(None, tostring(element, encoding="utf-8")))

    @staticmethod
    def _from_element(element: Element) -> Record:
        record = Record(to_unicode=False)
        for child in element:
            tag, kind = child.get("tag", ""), _local(child)
            if kind == "leader" and re.fullmatch("[ -~]{24}", child.text or ""):
                record.leader = Leader(child.text or "")
                continue
            marks = child.get("ind1") or " ", child.get("ind2") or " "
            subfields = [Subfield(each.get("code", ""), each.text or "") for each in child]
            field = Field(tag or "000", Indicators(*marks), subfields, child.text or "")
            signs = (*marks, *(code for code, _ in subfields))
            is_sound = re.fullmatch("[0-9A-Za-z]{3}", tag) and all(
                re.fullmatch("[ -~]", s) for s in signs
            )
            if not is_sound or kind != ("controlfield" if field.control_field else "datafield"):
                raise ValueError(f"its {kind} {tag}".rstrip() + " is malformed")
            record.fields.append(field)
        return record

    def rows(self) -> Iterator[list[str]]:
        for number, item in enumerate(self._items, 1):
            if item.record is None:
                yield [
                    str(number),
                    "",
                    "",
                    "",
                    item.data.decode("ascii", "backslashreplace").translate(
                        {n: f"\\x{n:02x}" for n in range(32)}
                    ),
                    "",
                ]
            else:
                *book, author_number = describe(item.record)
                yield [
                    str(number),
                    *book,
                    " | ".join(line[1:] for line in str(item.record).splitlines()),
                    author_number,
                ]

    def place(self, index: int) -> str:
        offset = self._items[index].offset
        return f"record {index + 1}" + (f" at byte {offset}" if offset is not None else "")

    def save(self, changes: Changes, form: str, file: BinaryIO) -> bool:
        if form not in ("mrc", "xml"):
            return False
        if form == "xml":
            file.write(_OPENING)
        for index in range(self.size) if changes.order is None else changes.order:
            try:
                file.write(
                    self._written(
                        self._items[index], changes.numbers[index] if changes.numbers else "", form
                    )
                )
            except ValueError as error:
                raise ShumaError(f"{self.where(index)} cannot be written: {error}") from None
        file.write(b"</collection>\n" if form == "xml" else b"")
        return True

    @staticmethod
    def _written(item: _Item, number: str, form: str) -> bytes:
        record, is_own_form = item.record, (item.offset is None) == (form == "xml")
        if record is None:
            if not is_own_form:
                raise ValueError("it is damaged, and can be kept only in its own format or a table")
            return item.data
        if number:
            put_number(record, describe(record)[0], number)
        if form == "mrc" and is_own_form:
            return _as_bytes(record, item.codec) if number else item.data
        if "245" in record:
            record.leader.coding_scheme = "a"
        if form == "mrc":
            return _as_bytes(record, "utf-8")
        element = record_to_xml_node(record)  # type: ignore[no-untyped-call]
        if _NOT_XML.search("".join(element.itertext())):
            raise ValueError("it has a control character, which XML cannot hold")
        indent(element)
        return tostring(element, encoding="unicode").encode() + b"\n"
