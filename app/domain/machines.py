"""A machine, and the time in which it can work."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from operator import attrgetter

from app.domain.calendars import DAY, END_OF_TIME, WEEK, Calendar
from app.domain.setups import NO_SETUPS, SetupTable
from app.domain.spans import Span, Spans


@dataclass(frozen=True, slots=True)
class Downtime:
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Maintenance:
    """Placed like an operation with no setup. It leaves the machine idle, with no tools."""

    id: str
    duration: int  # positive
    latest: int  # start, which is a limit
    earliest: int = 0


@dataclass(frozen=True, slots=True)
class Machine:
    id: str
    group: str | None = None
    available_from: int = 0  # never negative
    initial_family: str | None = None
    max_workload: int | None = None
    downtime: tuple[Downtime, ...] = ()  # in order, not empty, and not overlapping
    batch_size: int | None = None  # set on an oven
    load_time: int = 0
    setups: SetupTable = NO_SETUPS
    # Held from time 0 to `available_from`, as if by an operation that ends then.
    mounted_tools: tuple[str, ...] = ()
    meta: object = None
    tools: tuple[str, ...] = ()  # needed for any operation here, on top of its own
    calendar: Calendar | None = None  # whenever it is not open is downtime too
    pauses: bool = False  # work stops for downtime and goes on after it; never on an oven
    maintenance: tuple[Maintenance, ...] = ()

    @property
    def is_ever_down(self) -> bool:
        return bool(self.downtime or self.calendar)

    def down_in(self, start: int, end: int) -> Spans:
        """Its downtime and its calendar's closed time, within that window."""
        spans = list(self.calendar.closed_in(start, end)) if self.calendar else []
        for index in range(bisect_right(self.downtime, start, key=attrgetter("end")), len(self.downtime)):
            if (down := self.downtime[index]).start >= end:
                break
            spans.append((max(start, down.start), min(end, down.end)))
        return Spans(spans)

    def up_in(self, start: int, end: int) -> Spans:
        return Spans([(start, end)]) - self.down_in(start, end)

    def work_between(self, start: int, end: int) -> int:
        """The seconds of work in a setup or a run with that start and end, leaving out its pauses."""
        return end - start - (self.down_in(start, end).within(start, end) if self.pauses else 0)

    def end_of(self, start: int, work: int) -> int:
        """When that much work ends, if it begins at `start`."""
        if self.pauses and work:
            for begins, ends in self._up_from(start, END_OF_TIME):
                if work <= ends - begins:
                    return begins + work
                work -= ends - begins
            start = max(start, END_OF_TIME)
        return start + work

    def start_of(self, end: int, work: int) -> int:
        """The latest time at which that much work can begin, to be done by `end`."""
        window = 2 * work
        while self.pauses and work:
            for begins, ends in reversed(list(self.up_in(end - window, end))):
                if work <= ends - begins:
                    return ends - work
                work -= ends - begins
            end, window = end - window, 2 * window
            if end <= 0:
                break
        return end - work

    def first_gap(self, earliest: int, length: int) -> int:
        """The first time from `earliest` at which `length` seconds of work can begin.

        It is `END_OF_TIME` or later if the work fits no shift.
        """
        if self.calendar is None and not self.pauses:
            for down in self.downtime:
                if earliest + length <= down.start:
                    break
                earliest = max(earliest, down.end)
            return earliest
        regular = self.calendar.regular_from if self.calendar else 0
        # A whole year has every change of the clocks.
        until = max(earliest, regular, self.downtime[-1].end if self.downtime else 0) + 54 * WEEK + length
        since = reach = earliest
        for begins, ends in self._up_from(earliest, until):
            since, reach = since if begins == reach else begins, ends
            if self.pauses or ends - since >= length:
                return since
        return max(earliest, END_OF_TIME)

    def _up_from(self, start: int, until: int) -> Iterator[Span]:
        """In order. One span may come in several pieces."""
        window = DAY
        while start < until:
            yield from self.up_in(start, start + window)
            start, window = start + window, 2 * window
