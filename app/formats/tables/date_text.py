"""Dates and times as people write them, taken apart."""

import re
from contextlib import suppress
from datetime import UTC, date, timedelta, tzinfo
from functools import lru_cache
from typing import NamedTuple

from app.formats.tables.numbers import plain
from app.formats.tables.options import zone_named

ORDERS = ("dmy", "mdy", "ymd")
_NAMES = "january february march april may june july august september october november december"
_MONTHS = {name[:length]: n for n, name in enumerate(_NAMES.split(), 1) for length in (3, 4, 9)}
_HALF = r"[ap]\.?m\.?|上午|下午"
_PATTERN = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
    r"(?P<date>(?:\d{1,4}|[a-z]{3,9})[-/., 年]+(?:\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?[-/., 月]+\d{1,4})[日.]?"
    rf"(?:(?:t|,? )(?P<before>{_HALF})? ?(?P<hour>\d\d?)(?::(?P<minute>[0-5]\d)"
    rf"(?::(?P<second>[0-5]\d(?:[.,]\d{{1,9}})?))?|(?= ?[ap]))(?: ?(?P<after>{_HALF}))?"
    r" ?(?P<zone>z|utc|gmt|(?:utc|gmt)?[-+]\d\d?(?::?[0-5]\d)?)?)?"
)


class Written(NamedTuple):
    days: dict[str, date]  # by each order of day, month and year in which it is a real date
    fixed: bool  # its own form shows the order, so it says nothing of other dates
    dotted: bool
    clock: timedelta | None
    zone: tzinfo | None


def take_apart(text: str) -> Written | None:
    found = _PATTERN.fullmatch(" ".join(plain(text).lower().split()))
    if found is None:
        return None
    days, fixed = _days(found["date"])
    clock = zone = None
    if found["hour"]:
        hour, half = int(found["hour"]), found["before"] or found["after"]
        if half and hour > 12:
            return None
        if half:
            hour = hour % 12 + 12 * half.startswith(("p", "下"))
        second = float((found["second"] or "0").replace(",", "."))
        clock = timedelta(hours=hour, minutes=int(found["minute"] or 0), seconds=second)
        if clock > timedelta(days=1):
            return None
    if found["zone"]:
        try:
            zone = UTC if found["zone"].isalpha() else zone_named(found["zone"])
        except ValueError:
            return None
    return Written(days, fixed, found["date"].count(".") == 2, clock, zone) if days else None


@lru_cache(maxsize=4096)
def _days(text: str) -> tuple[dict[str, date], bool]:
    parts = re.findall(r"\d+|[a-z]{3,}", text)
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
