"""Numbers and lengths of time, as people write them."""

import math
import re
import unicodedata
from collections.abc import Iterable
from datetime import datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from pydantic import TypeAdapter

from app.domain.objective import Exact
from app.formats.tables.headers.measures import UNIT_WORDS
from app.formats.tables.sheet import Cell, CellError

_EXPONENT = r"(?:[eE][-+]?\d\d?)?"
_BY_MARK = {
    "point": re.compile(
        rf"[-+]?(?=\.?\d)(?:\d{{0,30}}|[1-9]\d{{0,2}}(?:[, ']\d{{3}}){{1,9}})(?:\.\d{{0,30}})?{_EXPONENT}",
        re.ASCII,
    ),
    "comma": re.compile(
        rf"[-+]?(?=,?\d)(?:\d{{0,30}}|[1-9]\d{{0,2}}(?:[. ']\d{{3}}){{1,9}})(?:,\d{{1,30}})?{_EXPONENT}",
        re.ASCII,
    ),
}
_CLOCK = re.compile(r"(\d{1,6}):([0-5]\d)(?::([0-5]\d))?", re.ASCII)
_AMOUNT = re.compile(r"([\d.,]+)\s*([^\W\d]+)\.?\s*")
_ISO = re.compile(r"P([\d.,]+[WD])*(T([\d.,]+[HMS])+)?", re.ASCII)
_TIMEDELTA = TypeAdapter(timedelta)


def plain(text: str) -> str:
    """Without full-width digits, typographic signs and unusual spaces."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFKC", text).replace("\u2212", "-").replace("\u2019", "'")


def as_json(value: Exact) -> int | float:
    return int(value) if value.denominator == 1 else float(value)


def is_short_clock(cell: Cell) -> bool:
    """Whether it is written like 4:30, which does not show its units."""
    found = _CLOCK.fullmatch(plain(cell)) if isinstance(cell, str) else None
    return found is not None and found[3] is None


def _readings(text: str) -> dict[str, Exact]:
    readings: dict[str, Exact] = {}
    for mark, pattern in _BY_MARK.items():
        if pattern.fullmatch(text):
            digits = (
                re.sub("[, ']", "", text) if mark == "point" else re.sub("[. ']", "", text).replace(",", ".")
            )
            readings[mark] = Fraction(Decimal(digits))
    return readings


class Numbers:
    """Reads one table's numbers. Those that can be read only one way show how to read the others."""

    def __init__(self, texts: Iterable[str], decimal: str | None, delimiter: str | None) -> None:
        self._texts = texts
        self._given = decimal
        self._delimiter = delimiter

    @cached_property
    def _marks_shown(self) -> set[str]:
        marked = (_readings(plain(text)) for text in self._texts if "," in text or "." in text)
        return {next(iter(readings)) for readings in marked if len(readings) == 1}

    def maybe(self, cell: Cell) -> Exact | None:
        if isinstance(cell, str):
            if cell.isascii() and cell.isdigit() and len(cell) < 30:
                return int(cell)
            return None if ":" in cell else self._written(plain(cell))
        if isinstance(cell, bool) or not isinstance(cell, int | float) or not math.isfinite(cell):
            return None
        # A spreadsheet shows 15 digits; beyond them lies only the noise of its arithmetic.
        return int(cell) if cell % 1 == 0 else Fraction(Decimal(f"{cell:.15g}"))

    def number(self, cell: Cell) -> Exact:
        if (value := self.maybe(cell)) is None:
            raise CellError("is not a number.", "wrong_type")
        return value

    def seconds(self, cell: Cell, unit_seconds: Exact, clock: str | None = "h:mm") -> Exact:
        """`clock` says how to read 4:30: `h:mm`, `m:ss`, or None if it may be either."""
        if (value := self.maybe(cell)) is not None:
            return value * unit_seconds
        if isinstance(cell, time):
            cell = datetime.combine(datetime.min, cell) - datetime.min
        if isinstance(cell, str):
            text = plain(cell)
            if found := _CLOCK.fullmatch(text):
                if found[3] is None and clock is None:
                    fix = "Write it as H:MM:SS, or put (hh:mm) or (mm:ss) in the header."
                    raise CellError(f"may be hours or minutes. {fix}", "ambiguous_duration")
                if found[3] is None and clock == "m:ss":
                    return int(found[1]) * 60 + int(found[2])
                return int(found[1]) * 3600 + int(found[2]) * 60 + int(found[3] or 0)
            if _ISO.fullmatch(text):
                try:
                    cell = _TIMEDELTA.validate_python(text)
                except ValueError:
                    raise CellError("is not an ISO 8601 duration.", "invalid_time") from None
            elif len(text) < 60 and not _AMOUNT.sub("", text):
                amounts = _AMOUNT.findall(text.lower())
                if all(unit in UNIT_WORDS for _, unit in amounts):
                    return sum(self.number(amount) * UNIT_WORDS[unit] for amount, unit in amounts)
        if isinstance(cell, timedelta):
            return Fraction(round(cell / timedelta(milliseconds=1)), 1000)
        raise CellError('is not a length of time. Write it like 90, "1:30" or "1.5 h".', "invalid_time")

    def _written(self, text: str) -> Exact | None:
        readings = _readings(text)
        if len(readings) == 1 and not self._given:
            return readings.popitem()[1]
        if self._given and readings and self._given not in readings:
            raise CellError(f"is not a number with a decimal {self._given}. Mend it, or change `decimal`.")
        if len(set(readings.values())) < 2:
            return next(iter(readings.values()), None)
        if self._given or len(self._marks_shown) == 1:
            return readings[self._given or next(iter(self._marks_shown))]
        if not self._marks_shown and self._delimiter == "," and "." in text:
            return readings["point"]  # where commas part the cells, a point is a decimal point
        point, comma = (as_json(value) for value in readings.values())
        raise CellError(f"may be {point} or {comma}. Set `decimal` to point or comma.", "ambiguous_number")
