"""Technicians, and when they are on duty."""

from collections import Counter
from dataclasses import dataclass

from app.domain.calendars import Calendar
from app.domain.spans import Spans


@dataclass(frozen=True, slots=True)
class Shift:
    """Further members: whenever the calendar is open or, without one, from `start` to `end`."""

    count: int
    calendar: Calendar | None = None
    start: int = 0
    end: int = 0

    def spans_in(self, start: int, end: int) -> Spans:
        if self.calendar:
            return self.calendar.open_in(start, end)
        return Spans([(max(start, self.start), min(end, self.end))])


@dataclass(frozen=True, slots=True)
class Crew:
    count: int = 0  # always on duty
    shifts: tuple[Shift, ...] = ()
    # For each changeover that is under way at time 0, when it lets go of its member.
    busy_until: tuple[int, ...] = ()

    def on_duty(self, start: int, end: int) -> list[tuple[int, int]]:
        """How many can be called on from `start`, and then from each time before `end` when that changes."""
        changes = Counter({start: self.count})
        spans = [(shift.count, span) for shift in self.shifts for span in shift.spans_in(start, end)]
        for count, (begins, ends) in [*spans, *((-1, (start, t)) for t in self.busy_until if t > start)]:
            changes[begins] += count
            changes[ends] -= count
        steps: list[tuple[int, int]] = []
        members = 0
        for time in sorted(changes):
            members += changes[time]
            if not steps or (time < end and max(0, members) != steps[-1][1]):
                steps.append((time, max(0, members)))
        return steps
