"""JSON as bytes. Reading is strict wherever a lenient reader would lose or invent data."""

import json
import math
import re
from collections import Counter
from dataclasses import dataclass
from itertools import chain
from typing import Any

from app.formats.faults import Fault, FaultLog, InvalidInputError
from app.formats.wording import child, quote

MAX_DEPTH = 64
_TOO_DEEP = "Lists and objects are nested more than {} deep. Flatten them."
_SUSPECT_ESCAPE = re.compile(r"\\u(?:0000|[dD][89a-fA-F])")
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


@dataclass(frozen=True, slots=True)
class _Refused:
    """Stands in for a value while parsing, because only a later walk knows its pointer."""

    code: str
    message: str


_NOT_PLAIN = frozenset((dict, list, _Refused))


def decode_json(raw: bytes, max_depth: int = MAX_DEPTH) -> object:
    """The value in UTF-8, UTF-16 or UTF-32 JSON, with or without a byte-order mark."""
    text = _text(raw)
    try:
        value: object = json.loads(text, object_pairs_hook=_object, parse_float=_float, parse_constant=_float)
    except json.JSONDecodeError as error:
        raise _invalid(_syntax_message(error)) from None
    except RecursionError:
        raise _invalid(_TOO_DEEP.format(max_depth)) from None
    except ValueError:
        raise _invalid("A number has thousands of digits. Shorten it, or write it as a string.") from None
    with_strings = bool(_SUSPECT_ESCAPE.search(text))
    if with_strings or not _is_sound(value, max_depth):
        log = FaultLog()
        _inspect(value, "", 0, max_depth, log, with_strings)
        log.raise_if_any()
    return value


def encode_json(value: object) -> bytes:
    """Compact UTF-8."""
    return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode()


def _invalid(message: str) -> InvalidInputError:
    return InvalidInputError([Fault("", "invalid_json", message)])


def _text(raw: bytes) -> str:
    encoding = json.detect_encoding(raw)
    try:
        return raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        name = encoding.removesuffix("-sig").upper()
        byte = f"0x{error.object[error.start]:02X}"
        raise _invalid(f"The byte {byte} on line {line} is not {name}. Save the JSON as UTF-8.") from None


def _syntax_message(error: json.JSONDecodeError) -> str:
    if not error.doc.strip():
        return "The input is empty. Send a JSON object."
    rest = error.doc[error.pos : error.pos + 20]
    found = f"at {quote(rest)}" if rest.strip() else "where the text ends"
    fix = ""
    if rest.startswith(("}", "]")) and error.doc[: error.pos].rstrip().endswith(","):
        fix = " Remove the comma before it."
    cause = error.msg.removesuffix(" at").removesuffix(" starting")
    return f"Not valid JSON at line {error.lineno}, column {error.colno}: {cause}, {found}.{fix}"


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    members = dict(pairs)
    if len(members) < len(pairs):
        for key, times in Counter(key for key, _ in pairs).items():
            if times > 1:
                members[key] = _Refused("duplicate_key", f"{quote(key)} is given {times} times. Keep one.")
    return members


def _float(text: str) -> float | _Refused:
    if math.isfinite(number := float(text)):
        return number
    return _Refused("invalid_value", f"{text[:30]} is not a finite number. Give one, or leave the field out.")


def _is_sound(value: object, max_depth: int) -> bool:
    """Level by level, which is far quicker than a walk that keeps its pointer."""
    level: list[Any] = [[value]]
    for _ in range(max_depth + 1):
        members = chain.from_iterable(each.values() if type(each) is dict else each for each in level)
        level = [member for member in members if type(member) in _NOT_PLAIN]
        if _Refused in map(type, level):
            return False
    return not level


def _inspect(
    value: object, pointer: str, depth: int, max_depth: int, log: FaultLog, with_strings: bool
) -> None:
    if isinstance(value, _Refused):
        log.add(pointer, value.code, value.message)
    elif isinstance(value, str):
        if found := _UNSTORABLE.search(value):
            what = "a NUL character" if found[0] == "\0" else "half of a surrogate pair"
            log.add(pointer, "invalid_text", f"{quote(value)} holds {what}. Remove it.")
    elif isinstance(value, dict | list):
        if depth == max_depth:
            log.add(pointer, "invalid_json", _TOO_DEEP.format(max_depth))
            return
        for key, member in value.items() if isinstance(value, dict) else enumerate(value):
            if with_strings:
                _inspect(key, child(pointer, key), depth, max_depth, log, with_strings)
            if with_strings or type(member) in _NOT_PLAIN:
                _inspect(member, child(pointer, key), depth + 1, max_depth, log, with_strings)
