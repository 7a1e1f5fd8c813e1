"""Dates that have lost their format, and the dates that stand for none."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta

from app.domain.objective import Exact
from app.formats.tables.cells.date_text import take_apart
from app.formats.tables.sheet import Cell

_SERIAL_ZERO = datetime(1899, 12, 30)
_SERIALS = (40_000, 60_000)  # the years 2009 to 2064
_UNIX = (1_500_000_000, 2_500_000_000)  # 2017 to 2049
_FORMS = {6: "%y%m%d", 7: "%Y%j", 8: "%Y%m%d", 10: "%Y%m%d%H", 12: "%Y%m%d%H%M", 14: "%Y%m%d%H%M%S"}
_NEVER_NUMBERS = {
    73_050,
    401_768,
    2_958_465,
    20_991_231,
    29_991_231,
    99_991_231,
    99_999_999,
    999_999,
    999_952,
}
_YEAR_LAST = re.compile(r"(\d\d)(\d\d)(20[2-4]\d)")
_ZEROS = set("0-./: ")


def number_as_date(number: Exact, is_week: bool = False) -> date | str | None:
    """A spreadsheet's day number, YYYYMMDD and the like, or Unix time. As text: a week, or DDMMYYYY."""
    if _SERIALS[0] <= number < _SERIALS[1]:
        moment = _SERIAL_ZERO + timedelta(seconds=round(number * 86400))
        return moment.date() if number.denominator == 1 else moment
    if number.denominator != 1 or number <= 0:
        return None
    digits = str(number)
    year, week = divmod(int(number), 100)
    if 1 <= week <= 53 and (2015 <= year <= 2049 or (is_week and year < 50)):
        return f"{year:02}-W{week}" if year else f"W{week}"
    if form := _FORMS.get(len(digits)):
        with suppress(ValueError):
            moment = datetime.strptime(digits, form)
            if (2020 if len(digits) == 6 else 2000) <= moment.year < (2040 if len(digits) == 6 else 2100):
                return moment.date() if len(digits) <= 8 else moment
    if (found := _YEAR_LAST.fullmatch(digits.zfill(8))) and take_apart(text := "/".join(found.groups())):
        return text
    for seconds in (int(number), int(number) // 1000):
        if _UNIX[0] <= seconds < _UNIX[1]:
            return datetime.fromtimestamp(seconds, UTC)
    return None


def is_never_number(number: Exact) -> bool:
    """The last day of 2099, 2999 or 9999, or all nines."""
    return int(number) in _NEVER_NUMBERS


def stand_in(cell: Cell) -> str | None:
    """Whether it is a date that systems write for `never`, such as 9999-12-31, or for one that is `unset`."""
    if isinstance(cell, str):
        if len(cell) >= 8 and set(cell) <= _ZEROS:
            return "unset"
        written = take_apart(cell)
        if written is None:
            return None
        cell = next(iter(written.days.values()))
    if not isinstance(cell, date):
        return None
    day = (cell.year, cell.month, cell.day)
    if cell.year >= 2999 or day in ((2099, 12, 31), (2099, 1, 1)):
        return "never"
    return "unset" if cell.year <= 1900 or day in ((1970, 1, 1), (1969, 12, 31), (1904, 1, 1)) else None
