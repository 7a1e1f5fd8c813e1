"""Crews as the rest of the work finds them, and when a changeover can have a member."""

from collections.abc import Iterable
from dataclasses import replace

from app.domain.calendars import END_OF_TIME, WEEK
from app.domain.crews import Crew, Shift
from app.domain.problem import Machine
from app.domain.spans import Spans


def runs_out(crew: Crew) -> bool:
    """Whether a time comes after which nobody is ever on duty."""
    return not crew.count and not any(shift.calendar for shift in crew.shifts)


def has_nobody(crew: Crew, now: int) -> bool:
    return runs_out(crew) and all(shift.end <= now for shift in crew.shifts)


def less_members(crew: Crew, holds: Iterable[Spans], now: int) -> Crew:
    """Without a member during each hold. One whose changeover pauses is on duty for as long as it does."""
    for hold in filter(None, holds):
        if (end := list(hold)[-1][1]) > now:
            pauses = (Shift(1, None, *span) for span in Spans([(now, end)]) - hold)
            crew = replace(crew, shifts=(*crew.shifts, *pauses), busy_until=(*crew.busy_until, end))
    return crew


def has_a_member(crew: Crew, hold: Spans, now: int) -> bool:
    """For what is left of the hold."""
    return all(members for span in hold.clipped(now, END_OF_TIME) for _, members in crew.on_duty(*span))


def held_by(machine: Machine, begin: int, changeover: int) -> Spans:
    end = machine.end_of(begin, changeover)
    return machine.up_in(begin, end) if machine.pauses else Spans([(begin, end)])


def first_begin(machine: Machine, crew: Crew | None, since: int, changeover: int, length: int) -> int | None:
    """When a load's setup can first begin, given the machine's and the crew's hours. None if never."""
    whole = changeover + machine.load_time + length
    time = machine.first_gap(since, whole)
    if crew is None or not changeover:
        return time if time < END_OF_TIME else None
    calendars = filter(None, (machine.calendar, *(shift.calendar for shift in crew.shifts)))
    irregular = [*(each.regular_from for each in calendars), *(shift.end for shift in crew.shifts)]
    until = min(max([time, *irregular, *crew.busy_until]) + 2 * WEEK, END_OF_TIME)
    while time < until:
        if (unmanned := next(iter(held_by(machine, time, changeover) & _off_duty(crew, time)), None)) is None:
            return time
        time = machine.first_gap(next(iter(_off_duty(crew, unmanned[0])))[1], whole)
    return None


def _off_duty(crew: Crew, start: int) -> Spans:
    """Within the next two weeks."""
    end = start + 2 * WEEK
    steps = crew.on_duty(start, end)
    ends = [*(time for time, _ in steps[1:]), end]
    return Spans((time, ends[index]) for index, (time, members) in enumerate(steps) if not members)
