"""Cells that hold names, lists, choices or JSON."""

import re
from datetime import date, time

from app.formats.faults import InvalidInputError
from app.formats.json_text import decode_json
from app.formats.tables.headers.headings import folded
from app.formats.tables.sheet import Cell, CellError, as_text

_FLAGS = dict.fromkeys(
    ("true", "yes", "y", "1", "x", "是", "ja", "j", "はい", "有", "wahr"), True
) | dict.fromkeys(("false", "no", "n", "0", "否", "nein", "いいえ", "無", "无", "falsch"), False)
_BLANKS = {
    *("", "-", "--", "---", "\u2013", "\u2014", "n/a", "na", "null", "(null)", "\\n", "none", "nan", "nat"),
    *("tbd", "tba", "tbc", "offen", "k.a.", "未定", "待定", "なし", "無", "无"),
}
_AS_FORMULA = re.compile(r'="[^"]+"')  # how exports protect leading zeros
_LIST_MARKS = re.compile("[,;|\n\u3001\uff0c]")
_PAIR_MARKS = re.compile(r"[;|\n]|,(?=[^,;=]*=)")


def is_blank(cell: Cell) -> bool:
    """Whether it is one of the things that people and programs write for nothing."""
    return isinstance(cell, str) and cell.lower() in _BLANKS


def read_name(cell: Cell) -> str:
    if isinstance(cell, date | time):
        raise CellError("is a date, which a spreadsheet may have made of a name. Format the column as text.")
    if isinstance(cell, float) and abs(cell) >= 1e15:
        raise CellError(
            "has more digits than a spreadsheet keeps. Format the column as text, and type it again."
        )
    text = as_text(cell)
    return text[2:-1] if _AS_FORMULA.fullmatch(text) else text


def read_names(cell: Cell) -> object:
    text = read_name(cell)
    return parse_json(text) if text.startswith("[") else split_names(text)


def split_names(text: str) -> list[str]:
    return [] if text.lower() in ("none", "-") else [*filter(None, map(str.strip, _LIST_MARKS.split(text)))]


def split_pairs(text: str, fault: str) -> dict[str, str]:
    """Of a text like "T1=30; T2=45". Raises the fault unless each name has one value."""
    pairs = [pair.partition("=") for pair in _PAIR_MARKS.split(text) if pair.strip()]
    values = {name.strip(): value.strip() for name, _, value in pairs if value.strip()}
    if len(values) < len(pairs):
        raise CellError(fault)
    return values


def parse_json(cell: Cell) -> object:
    try:
        return decode_json(as_text(cell).encode())
    except InvalidInputError as error:
        raise CellError(f"cannot be read. {error.faults[0].message}", "invalid_json") from None


def read_json_or_text(cell: Cell) -> object:
    return parse_json(cell) if as_text(cell).startswith(("{", "[")) else as_text(cell)


def flag_in(text: str) -> bool | None:
    """None unless it is a yes or a no. A data frame writes them as 1.0 and 0.0."""
    return _FLAGS.get(folded(text.removesuffix(".0")))


def read_flag(cell: Cell) -> object:
    if (name := folded(as_text(cell))) not in _FLAGS:
        raise CellError("is not yes or no.")
    return _FLAGS[name]
