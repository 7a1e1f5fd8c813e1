"""Cells of a calendar: days of the week and times of day."""

import re
from datetime import date, datetime, time, timedelta

from app.formats.tables.cells.date_text import time_of_day
from app.formats.tables.cells.numbers import plain
from app.formats.tables.cells.words import split_names
from app.formats.tables.headers.headings import folded
from app.formats.tables.sheet import Cell, CellError, as_text

_WEEK = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_SPELT = (
    "monday tuesday wednesday thursday friday saturday sunday",
    "montag dienstag mittwoch donnerstag freitag samstag sonntag",
)
_DAYS = {
    **{
        name[:length]: n
        for names in _SPELT
        for n, name in enumerate(names.split())
        for length in (2, 3, 4, 5, 10)
    },
    **{f"{word}{sign}": n for word in ("週", "周", "星期") for n, sign in enumerate("一二三四五六日")},
    **{f"{sign}{word}": n for word in ("", "曜", "曜日") for n, sign in enumerate("月火水木金土日")},
}
_SETS = {
    **dict.fromkeys(("all", "alldays", "daily", "everyday", "täglich", "每天", "毎日"), range(7)),
    **dict.fromkeys(("weekdays", "平日"), range(5)),
    **dict.fromkeys(("weekend", "weekends", "wochenende", "週末", "周末"), range(5, 7)),
}
_THROUGH = re.compile(r"\s*[-\u2013\u2014~\u301c至]\s*|\s+(?:to|through|bis)\s+")
# A spreadsheet holds a typed 24:00 as the number 1, which as a date is its first day.
_FIRST_DAYS = (date(1899, 12, 31), date(1900, 1, 1), date(1904, 1, 2))


def read_weekdays(cell: Cell) -> list[str]:
    days: set[int] = set()
    for part in split_names(re.sub(r"[/&+]|\s(?:and|und)\s", ",", plain(as_text(cell)).lower())):
        ends = [_DAYS.get(folded(end)) for end in _THROUGH.split(part)]
        listed = [_DAYS.get(folded(word)) for word in part.split()]
        first, last = ends[0], ends[-1]
        if folded(part) in _SETS:
            days.update(_SETS[folded(part)])
        elif len(ends) <= 2 and first is not None and last is not None:
            days.update((first + step) % 7 for step in range((last - first) % 7 + 1))
        elif len(ends) == 1 and None not in listed:
            days.update(day for day in listed if day is not None)
        else:
            days.clear()
            break
    if not days:
        raise CellError('names no days of the week. Write it like "Mon-Fri" or "Sat, Sun".')
    return [_WEEK[day] for day in sorted(days)]


def read_clock(cell: Cell) -> str:
    """As HH:MM, up to 24:00."""
    if isinstance(cell, datetime) and cell.time() == time():
        cell = cell.date()
    clock = timedelta(days=1) if cell in _FIRST_DAYS else time_of_day(cell)
    if clock is None:
        raise CellError('is not a time of day. Write it like "06:00" or "24:00".', "invalid_time")
    minutes, seconds = divmod(round(clock.total_seconds()), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
