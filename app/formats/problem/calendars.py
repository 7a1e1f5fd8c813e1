"""The time zone, and the calendars that count in it."""

import re
from datetime import date, tzinfo
from functools import cache
from typing import get_args
from zoneinfo import ZoneInfo, available_timezones

from app.domain.calendars import DAY, Calendar, OpenHours
from app.formats.faults import FaultLog
from app.formats.problem.names import Names
from app.formats.problem.salvage import entries
from app.formats.problem.times import Clock
from app.formats.problem.wire import ProblemIn
from app.formats.problem.wire_calendars import CalendarIn, Day, OpenHoursIn
from app.formats.wording import nearest, quote

_DAYS = get_args(Day)
_TIME_OF_DAY = re.compile(r"(\d?\d):([0-5]\d)(?::([0-5]\d))?", re.ASCII)
_DATE = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)


@cache
def _zone_names() -> dict[str, None]:
    return dict.fromkeys(sorted(available_timezones() - {"localtime", "Factory"}))  # neither is a place


def read_zone(name: str | None, pointer: str, log: FaultLog) -> tzinfo | None:
    if name is None:
        return None
    if name in _zone_names():
        return ZoneInfo(name)
    by_city = {zone.rpartition("/")[2]: zone for zone in _zone_names()}
    near = by_city.get(nearest(name, by_city, 0.9) or "") or nearest(name, _zone_names(), 0.8)
    fix = f"Did you mean {quote(near)}?" if near else 'Give an IANA name, such as "Asia/Taipei".'
    log.add(pointer, "unknown_time_zone", f"There is no time zone {quote(name)}. {fix}")
    return None


class Calendars:
    def __init__(self, wire: ProblemIn, pointer: str, clock: Clock, log: FaultLog) -> None:
        self._clock = clock
        self._log = log
        self.zone = read_zone(wire.time_zone, f"{pointer}/time_zone", log)
        self._names = Names("calendar", wire.calendars, f"{pointer}/calendars", log)
        self._by_id = {item.id: self._calendar(item, at) for at, item in self._names.entries}
        if self._by_id and clock.origin is None and not log.touches(f"{pointer}/origin"):
            text = "Calendars need the problem's `origin`, which gives the day and hour of time 0. Add one."
            log.add(f"{pointer}/calendars", "origin_needed", text)

    def named(self, name: str | None, pointer: str) -> Calendar | None:
        """None if there is no name, or a fault is logged."""
        return self._by_id[name] if name is not None and self._names.check(name, pointer) else None

    def _calendar(self, item: CalendarIn, at: str) -> Calendar | None:
        hours = [self._hours(each, where) for where, each in entries(item.open, f"{at}/open")]
        closed = [self._date(text, where) for where, text in entries(item.closed, f"{at}/closed")]
        opened = tuple(dict.fromkeys(each for each in hours if each and each.days))
        if not opened and not self._log.touches(f"{at}/open"):
            fix = 'Give it hours on some day, such as {"from": "06:00", "to": "22:00"}.'
            self._log.add(f"{at}/open", "never_open", f"Calendar {quote(item.id)} is never open. {fix}")
        origin = self._clock.origin
        if origin is None or origin.tzinfo is None or self._log.touches(at):
            return None
        return Calendar(item.id, opened, origin, self.zone or origin.tzinfo, frozenset(filter(None, closed)))

    def _hours(self, item: OpenHoursIn, at: str) -> OpenHours | None:
        start = self._time_of_day(item.start, f"{at}/from", DAY - 1)
        end = self._time_of_day(item.to, f"{at}/to", DAY)
        if start is None or end is None:
            return None
        return OpenHours(frozenset(map(_DAYS.index, _DAYS if item.days is None else item.days)), start, end)

    def _time_of_day(self, text: str, pointer: str, latest: int) -> int | None:
        if found := _TIME_OF_DAY.fullmatch(text):
            hours, minutes, seconds = map(int, found.groups("0"))
            if (time := 3600 * hours + 60 * minutes + seconds) <= latest:
                return time
        fix = f'Write it like "06:30", from "00:00" to "{latest // 3600}:{latest // 60 % 60:02}".'
        self._log.add(pointer, "invalid_time", f"{quote(text)} is not a time of day. {fix}")
        return None

    def _date(self, text: str, pointer: str) -> date | None:
        cause = 'is not a date. Write it like "2026-12-25".'
        if _DATE.fullmatch(text):
            try:
                day = date.fromisoformat(text)
            except ValueError as error:
                cause = f"is not a real date: {error}."
            else:
                return day if self._clock.check_date(day, pointer) else None
        self._log.add(pointer, "invalid_time", f"{quote(text)} {cause}")
        return None
