"""Dates and times as people write them, taken apart."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import lru_cache
from typing import NamedTuple

from app.formats.tables.cells.numbers import plain
from app.formats.tables.options import zone_named
from app.formats.tables.sheet import Cell, as_text

ORDERS = ("dmy", "mdy", "ymd")
_NAMES = (
    "january february march april may june july august september october november december",
    "januar februar märz april mai juni juli august september oktober november dezember",
)
_MONTHS = {
    name[:length]: n for names in _NAMES for n, name in enumerate(names.split(), 1) for length in (3, 4, 9)
} | {"mrz": 3}
_HALF = r"[ap]\.?m\.?|上午|下午|午前|午後"
_MONTH = "[a-zä]{3,9}"
_CLOCK = (
    rf"(?P<before>{_HALF})? ?(?P<hour>\d\d?)(?:[:.時时点點](?P<minute>[0-5]\d)分?"
    rf"(?:[:.]?(?P<second>[0-5]\d(?:[.,:]\d{{1,9}})?)秒?)?|[時时点點]|(?= ?(?:[ap]|uhr)))"
    rf"(?: ?(?P<after>{_HALF})| ?uhr)?"
)
_TIME_OF_DAY = re.compile(_CLOCK)
_PATTERN = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun|die|mit|don|fre|sam|son)[a-z]*\.?,? |(?:mo|di|mi|do|fr|sa|so)\.?,? )?"
    rf"(?P<date>(?:\d{{1,4}}|{_MONTH})[-/., 年]+(?:\d{{1,2}}|{_MONTH})(?:st|nd|rd|th)?[-/., 月]+\d{{1,4}}"
    r"|\d\d?[a-z]{3}\d\d(?:\d\d)?)(?:[日.]| ?\(\w{1,3}\)){0,2}"
    rf"(?:(?:[t:-]|,? |(?<=[日)])){_CLOCK}"
    r" ?(?P<zone>z|utc|gmt|(?:utc|gmt)?[-+]\d\d?(?::?[0-5]\d)?|[a-z]+/[a-z_/-]+)?)?"
)
_COMPACT = re.compile(r"^(20\d\d)(\d\d)(\d\d)[t _-]?(\d\d):?(\d\d)(?::?(\d\d))?(?!\d)")
_WEEK = re.compile(
    r"(?:(?P<year>20\d\d|\d\d)[-/ .年]*)?(?:ww|wk|cw|kw|w|week|第(?=\d+[週周]))[ .-]?(?P<week>\d\d?)[週周]?"
    r"(?:[.-](?P<day>[1-7]))?(?:[-/ ',.]+(?P<after>20\d\d|\d\d))?"
)


class Written(NamedTuple):
    days: dict[str, date]  # by each order of day, month and year in which it is a real date
    fixed: bool  # its own form shows the order, so it says nothing of other dates
    dotted: bool
    clock: timedelta | None
    zone: tzinfo | None


def take_apart(text: str) -> Written | None:
    text = _COMPACT.sub(lambda part: "{}-{}-{} {}:{}:{}".format(*part.groups("00")), _tidy(text))
    found = _PATTERN.fullmatch(text)
    if found is None:
        return None
    days, fixed = _days(found["date"])
    clock = zone = None
    if found["hour"] and (clock := _clock(found)) is None:
        return None
    if name := found["zone"]:
        try:
            zone = UTC if name.isalpha() else zone_named(name.title() if "/" in name else name)
        except ValueError:
            return None
    return Written(days, fixed, found["date"].count(".") == 2, clock, zone) if days else None


def time_of_day(cell: Cell) -> timedelta | None:
    """Also as a spreadsheet's fraction of a day, and as HHMM or HHMMSS."""
    if isinstance(cell, time):
        return datetime.combine(date.min, cell) - datetime.min
    if isinstance(cell, timedelta):
        return cell if timedelta() <= cell <= timedelta(days=1) else None
    text = _tidy(as_text(cell))
    if re.fullmatch(r"0|0[.,]\d{1,20}", text, re.ASCII):
        return timedelta(seconds=round(float(text.replace(",", ".")) * 86400))
    if re.fullmatch(r"\d{3,6}", text, re.ASCII):
        text = ":".join(re.findall(r"\d\d", text.zfill(len(text) + len(text) % 2)))
    return _clock(found) if (found := _TIME_OF_DAY.fullmatch(text)) else None


def day_of_week_number(text: str, near: date) -> tuple[date, bool] | None:
    """The Monday of an ISO week such as 2026-W52 or WW52, or its day if that is given too, and whether it is.

    Without a year, it is the week of that number nearest to `near`.
    """
    if (found := _WEEK.fullmatch(_tidy(text))) is None:
        return None
    year = found["year"] or found["after"]
    days = []
    for each in [2000 + int(year) % 100] if year else range(near.year - 1, near.year + 2):
        with suppress(ValueError):
            days.append(date.fromisocalendar(each, int(found["week"]), int(found["day"] or 1)))
    return (min(days, key=lambda day: abs(day - near)), bool(found["day"])) if days else None


def _tidy(text: str) -> str:
    return " ".join(plain(text[:200]).lower().split())


def _clock(found: re.Match[str]) -> timedelta | None:
    hour, half = int(found["hour"]), found["before"] or found["after"]
    if half and hour > 12:
        return None
    if half:
        hour = hour % 12 + 12 * half.startswith(("p", "下", "午後"))
    second = float(re.sub("[,:]", ".", found["second"] or "0"))
    clock = timedelta(hours=hour, minutes=int(found["minute"] or 0), seconds=second)
    return clock if clock <= timedelta(days=1) else None


@lru_cache(maxsize=4096)
def _days(text: str) -> tuple[dict[str, date], bool]:
    parts = re.findall(r"\d+|[a-zä]{3,}", text)
    named = not all(part.isdigit() for part in parts)
    days = {}
    for order in ORDERS:
        year, month, day = (parts[order.index(letter)] for letter in "ymd")
        if len(year) in (2, 4) and len(day) <= 2 and not (named and month.isdigit()):
            with suppress(ValueError):
                full_year = int(year) + 2000 * (len(year) == 2)
                days[order] = date(full_year, _MONTHS.get(month) or int(month), int(day))
    if named and len(days) > 1:
        days.pop("ymd")  # 02-Mar-26 is a spreadsheet's own form
    return days, named or (len(parts[0]) == 4)
