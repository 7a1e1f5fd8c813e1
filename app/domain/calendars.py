"""Weekly calendars in local time. They repeat for ever, so they are asked about a window of time."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import lru_cache

from app.domain.spans import Span, Spans

DAY = 24 * 3600
WEEK = 7 * DAY
# A calendar is closed from here on: no date could be written for much later times.
END_OF_TIME = 500 * 365 * DAY
_CHUNK = 4 * WEEK  # worked out at once
_CHUNKS_KEPT = 4096
_SECOND = timedelta(seconds=1)


@dataclass(frozen=True, slots=True)
class OpenHours:
    """In seconds on the local clock since midnight. An end that is not after the start is on the next day."""

    days: frozenset[int]  # on which it starts; Monday is 0
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Calendar:
    id: str
    open: tuple[OpenHours, ...]
    origin: datetime  # time 0
    zone: tzinfo
    closed: frozenset[date] = frozenset()  # from local midnight to midnight

    def open_in(self, start: int, end: int) -> Spans:
        end = min(end, END_OF_TIME)
        chunks = range(start // _CHUNK, (end - 1) // _CHUNK + 1)
        return Spans(span for chunk in chunks for span in self._chunk(chunk).clipped(start, end))

    def closed_in(self, start: int, end: int) -> Spans:
        return Spans([(start, end)]) - self.open_in(start, end)

    @property
    def regular_from(self) -> int:
        """From then on it has no closed date, and one week is like another but for changes of the clocks."""
        return max(0, self._at(max(self.closed), 2 * DAY)) if self.closed else 0

    @lru_cache(maxsize=_CHUNKS_KEPT)  # noqa: B019 (a floor reads equal calendars anew for every request)
    def _chunk(self, number: int) -> Spans:
        start, end = number * _CHUNK, (number + 1) * _CHUNK
        first = (self.origin.astimezone(UTC) + timedelta(seconds=start)).date()
        days = [first + timedelta(days) for days in range(-3, _CHUNK // DAY + 3)]
        opened = Spans(span for day in days for span in self._hours(day))
        shut = Spans((self._at(day, 0), self._at(day, DAY)) for day in days if day in self.closed)
        return Spans((opened - shut).clipped(start, end))

    def _hours(self, day: date) -> list[Span]:
        return [
            (self._at(day, hours.start), self._at(day, hours.end + DAY * (hours.end <= hours.start)))
            for hours in self.open
            if day.weekday() in hours.days
        ]

    def _at(self, day: date, on_the_clock: int) -> int:
        """A time that the clocks skip or repeat is read by the offset before they change."""
        local = datetime.combine(day, time(), self.zone) + timedelta(seconds=on_the_clock)
        return (local.astimezone(UTC) - self.origin) // _SECOND
