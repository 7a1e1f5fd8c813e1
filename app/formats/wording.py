"""How a fault's message quotes a value, points at it and suggests another."""

import json
from collections.abc import Collection, Iterable
from itertools import islice

from rapidfuzz import fuzz, process

_LONGEST_QUOTE = 60
_MOST_COMPARED = 10_000
_NAMED = 3
_UNIT_SYMBOLS = {1: "s", 60: "min", 3600: "h"}


def child(pointer: str, key: str | int) -> str:
    """The JSON pointer (RFC 6901) of a member of the value at `pointer`."""
    return f"{pointer}/{_printable(str(key)).replace('~', '~0').replace('/', '~1')}"


def quote(value: object) -> str:
    """The value as the user wrote it, shortened."""
    if isinstance(value, dict) and value:
        return "an object"
    if isinstance(value, list) and value:
        return "a list"
    if isinstance(value, str):
        value = value[:_LONGEST_QUOTE]
    text = _printable(json.dumps(value, ensure_ascii=False, default=str))
    return text if len(text) <= _LONGEST_QUOTE else f"{text[: _LONGEST_QUOTE - 3]}..."


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The most similar name, whatever its case. Its cost is bounded: it looks at the first names only."""
    found = process.extractOne(
        word[:200].strip(),
        list(islice(known, _MOST_COMPARED)),
        scorer=fuzz.ratio,
        processor=str.casefold,
        score_cutoff=100 * cutoff,
    )
    return found[0] if found else None


def named(noun: str, names: Iterable[str], plural: str | None = None) -> str:
    """Such as `lot "L1"`, or `lots "L1", "L2", "L3" and 4 more`."""
    distinct = list(dict.fromkeys(names))
    more = f" and {len(distinct) - _NAMED:,} more" if len(distinct) > _NAMED else ""
    noun = noun if len(distinct) == 1 else plural or f"{noun}s"
    return f"{noun} {', '.join(map(quote, distinct[:_NAMED]))}{more}"


def suggest(word: object, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, else a few of them. Empty when none is known."""
    names = known if isinstance(known, Collection) else list(known)
    if (near := nearest(str(word), names)) is not None:
        return f"Did you mean {quote(near)}?"
    more = f" and {len(names) - 16} more" if len(names) > 16 else ""
    return f"Use one of {', '.join(map(quote, islice(names, 16)))}{more}." if names else ""


def span(seconds: int, unit_seconds: int) -> str:
    """A length of time in the user's unit, or in seconds where two decimals would not be exact."""
    unit = 1 if seconds * 100 % unit_seconds else unit_seconds
    return f"{seconds / unit:,.12g} {_UNIT_SYMBOLS[unit]}"


def _printable(text: str) -> str:
    """A message must itself be storable, whatever it complains of."""
    return text.encode("utf-8", "backslashreplace").decode().replace("\0", "\\u0000")
