"""How many opening periods a plan's calendars come to. A few lines can stand for millions."""

from collections import Counter

from app.domain.calendars import DAY, WEEK, Calendar
from app.domain.problem import Problem
from app.domain.shift_lengths import SAMPLE
from app.domain.spans import Spans


def periods(problem: Problem, until: int) -> tuple[int, int]:
    """With each calendar counted once, and counted for each machine or shift that follows it."""
    followers = _followers(problem)
    # Days are gone through whether or not they are open.
    weekly = {each: max(7, len(each.open), sum(len(hours.days) for hours in each.open)) for each in followers}
    weeks = max(until, SAMPLE) // WEEK
    return weeks * sum(weekly.values()), weeks * sum(weekly[each] * followers[each] for each in followers)


def likely_end(problem: Problem, work: int, longest_job: int) -> int:
    """A rough end of the plan: its last start that is held back, and then the work in the fewest hours."""
    if not (problem.machines and _followers(problem)):
        return 0
    held_back = [
        min(machine.available_from for machine in problem.machines),
        *(job.release for job in problem.jobs),
        *(abs(step.pin.start or 0) for step in problem.operation_by_key.values() if step.pin),
        *(task.earliest for machine in problem.machines for task in machine.maintenance),
    ]
    upkeep = max(sum(task.duration for task in machine.maintenance) for machine in problem.machines)
    length = max(longest_job, work // len(problem.machines)) + upkeep
    of_machines = {machine.calendar for machine in problem.machines if machine.calendar}
    return max(held_back) + length * WEEK // min(map(_open_in_a_week, of_machines), default=WEEK)


def _followers(problem: Problem) -> Counter[Calendar]:
    shifts = (shift.calendar for crew in problem.crews.values() for shift in crew.shifts)
    return Counter(filter(None, [*(machine.calendar for machine in problem.machines), *shifts]))


def _open_in_a_week(calendar: Calendar) -> int:
    spans = Spans(
        (day * DAY + hours.start, day * DAY + hours.end + DAY * (hours.end <= hours.start))
        for hours in calendar.open
        for day in hours.days
    )
    return min(WEEK, spans.within(0, WEEK + DAY))
