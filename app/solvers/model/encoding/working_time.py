"""When machines are down and crews on duty, with calendars laid out as far as a schedule may reach."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from app.domain.calendars import DAY, WEEK, Calendar
from app.domain.problem import Downtime, Problem
from app.solvers.model.grid import last_fixed_time
from app.solvers.model.kernel import NONE, Ints, Rows
from app.solvers.model.shop import BEYOND_CALENDARS, DOWNTIME, DUTY

# Calendars are laid out for five years past the last fixed time. With many of them that would be slow, and
# it is less, down to one year.
_YEAR, _MOST_YEARS = 365 * DAY, 5


class WorkingTime(NamedTuple):
    downtime: Rows
    duty: Rows
    ranges: Ints  # for each machine: where its downtime begins and ends, its crew, and the same for its duty


def encode_working_time(problem: Problem) -> WorkingTime:
    since, until = min(machine.available_from for machine in problem.machines), calendars_end(problem)
    lists: dict[tuple[tuple[Downtime, ...], Calendar | None], tuple[int, int]] = {}
    closed: dict[Calendar | None, Ints] = {None: np.zeros((0, 2), np.int64)}
    spans, total = [closed[None]], 0
    for machine in problem.machines:
        if (calendar := machine.calendar) and calendar not in closed:
            closed[calendar] = np.array([*calendar.closed_in(since, until), (until, BEYOND_CALENDARS)])
        if (machine.downtime, calendar) not in lists:
            own = np.array([(down.start, down.end) for down in machine.downtime], np.int64).reshape(-1, 2)
            spans.append(_merged(np.concatenate([own, closed[calendar]])) if calendar else own)
            lists[machine.downtime, calendar] = (total, total := total + len(spans[-1]))

    crews: dict[str | None, tuple[int, int, int]] = {}
    duty: list[tuple[int, int]] = []
    for name, callers in Counter(machine.setups.crew for machine in problem.machines).items():
        if name is not None and (crew := problem.crews[name]).count - len(crew.busy_until) < callers:
            repeats = any(shift.calendar for shift in crew.shifts)
            steps = (
                [*crew.on_duty(since, until), (until, 0)]
                if repeats
                else crew.on_duty(since, BEYOND_CALENDARS)
            )
            crews[name] = (len(crews), len(duty), len(duty) + len(steps) + 1)
            duty += [*steps, (BEYOND_CALENDARS, callers)]
    ranges = [
        (*lists[machine.downtime, machine.calendar], *crews.get(machine.setups.crew, (NONE, 0, 0)))
        for machine in problem.machines
    ]
    return WorkingTime(np.concatenate(spans).view(DOWNTIME)[:, 0], np.array(duty, DUTY), np.array(ranges))


def calendars_end(problem: Problem) -> int:
    """How far calendars are laid out; 0 if there are none."""
    shifts = [shift for crew in problem.crews.values() for shift in crew.shifts]
    calendars = {each.calendar for each in (*problem.machines, *shifts)}  # type: ignore[attr-defined]
    if not (calendars := calendars - {None}):
        return 0
    last_fixed = max(last_fixed_time(problem), *(calendar.regular_from for calendar in calendars))
    lists = len({(machine.downtime, machine.calendar) for machine in problem.machines if machine.calendar})
    years = max(1, _MOST_YEARS // max(lists, len(calendars)))
    return last_fixed + years * _YEAR + WEEK


def _merged(spans: Ints) -> Ints:
    spans = spans[spans[:, 0].argsort()]
    reach = np.maximum.accumulate(spans[:, 1])
    is_first = np.concatenate([[True], spans[1:, 0] > reach[:-1]])
    return np.column_stack([spans[is_first, 0], reach[np.roll(is_first, -1)]])
