"""How far the model looks. Calendars repeat for ever, so it knows them only within a window of time."""

from datetime import UTC, timedelta
from typing import NamedTuple

from app.domain.calendars import DAY, WEEK, Calendar
from app.domain.problem import Problem
from app.solvers.model.grid import all_work, calendars_of, horizon

_RULES_KNOWN_UNTIL = 2037  # a zone whose clocks change in any later year also changes them by then


class Window(NamedTuple):
    """From time 0. Unless it is whole, the model also has a relaxation of the schedules that end later."""

    end: int
    is_whole: bool  # some best schedule is known to end within it


def windows(problem: Problem, at_least_until: int = 0) -> list[Window]:
    """The windows to try, in order."""
    end = max(horizon(problem), at_least_until)
    if not (calendars := calendars_of(problem)):
        return [Window(end, True)]
    period = DAY if all(len(hours.days) == 7 for each in calendars for hours in each.open) else WEEK
    # Once calendars repeat, a whole period in which nothing is under way can be cut out at no loss.
    regular = horizon(problem, max(calendar.regular_from for calendar in calendars))
    loads = len(problem.operation_by_key) + sum(len(machine.maintenance) for machine in problem.machines)
    periods = loads
    if paused := {machine.calendar for machine in problem.machines if machine.pauses and machine.calendar}:
        open_time = min(
            each.open_in(regular, regular + period).within(0, regular + period) for each in paused
        )
        periods += loads + all_work(problem) // max(1, open_time)
    far = Window(max(end, regular + periods * period), all(map(_keeps_its_clock, calendars)))
    return [Window(end + period, False), far] if end + period < far.end else [far]


def _keeps_its_clock(calendar: Calendar) -> bool:
    """Whether the offset of its zone stays as it is on the days around its origin."""
    if calendar.zone.utcoffset(None) is not None:
        return True
    first = calendar.origin.astimezone(UTC).replace(tzinfo=None) - timedelta(3)
    days = 366 * (max(0, _RULES_KNOWN_UNTIL - first.year) + 2)
    return len({calendar.zone.utcoffset(first + timedelta(day)) for day in range(0, days, 7)}) == 1
