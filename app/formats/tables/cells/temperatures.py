"""Cells that hold a temperature: a word, or degrees."""

import re
from fractions import Fraction

from app.formats.tables.cells.numbers import Numbers, as_json, plain
from app.formats.tables.headers.headings import folded
from app.formats.tables.sheet import Cell, CellError, as_text

_WORDS = {"room": "room", "ambient": "room", "high": "high", "hot": "high"}
_SCALE = r"(?:(?:°|deg(?:rees?)?\.?) ?)?(?P<scale>c(?:elsius)?|f(?:ahrenheit)?|k(?:elvin)?)"
_IN_CELL = re.compile(rf"(?P<number>.*\d) ?(?:{_SCALE}|°|deg(?:rees?)?)", re.IGNORECASE)
_IN_HEADER = re.compile(rf"(?<![a-z]){_SCALE}(?![a-z])", re.IGNORECASE)


def read_temperature(cell: Cell, header: str, numbers: Numbers) -> object:
    """`room`, `high` or degrees Celsius. The cell or else its header may name another scale."""
    text = _tidy(as_text(cell))
    if word := _WORDS.get(folded(text)):
        return word
    written, headed = _IN_CELL.fullmatch(text), _IN_HEADER.search(_tidy(header))
    degrees = numbers.maybe(written["number"] if written else text if isinstance(cell, str) else cell)
    if degrees is None:
        raise CellError("is not room, high or a number of degrees, such as -40.")
    scale = ((written and written["scale"]) or (headed and headed["scale"]) or "c")[0].lower()
    if scale == "f":
        degrees = round(Fraction(5, 9) * (degrees - 32), 2)
    return as_json(degrees - Fraction("273.15") if scale == "k" else degrees)


def _tidy(text: str) -> str:
    """People type a dash for a minus, and an ordinal sign for a degree."""
    return plain(text[:200].replace("\u2013", "-").replace("\u00ba", "°"))
