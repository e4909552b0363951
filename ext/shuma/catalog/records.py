"""Reading bibliographic records from TOML or JSON."""

import json
import tomllib

from shuma.catalog.decoding import decode_lines
from shuma.errors import ShumaError
from shuma.schemes.qiu1931.record import Record, read_record


def read_records(data: bytes, name: str, encoding: str | None = None) -> list[Record]:
    """One record, a JSON list of them, or a list under the key ``record``."""
    text = "\n".join(decode_lines(data, name, encoding))
    is_json = name.lower().endswith(".json") or "".join(text[:200].split()).startswith(("{", "[{"))
    try:
        parsed = json.loads(text) if is_json else tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise ShumaError(f"{name} is not {'JSON' if is_json else 'TOML'}: {error}") from None
    if isinstance(parsed, dict) and set(parsed) == {"record"}:
        parsed = parsed["record"]
    records = []
    for place, each in enumerate(parsed if isinstance(parsed, list) else [parsed], 1):
        try:
            records.append(read_record(each))
        except ShumaError as error:
            raise ShumaError(f"{name}, record {place}: {error}") from None
    if not records:
        raise ShumaError(f"{name} has no records")
    return records
