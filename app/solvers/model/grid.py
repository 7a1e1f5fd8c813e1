"""The time grid on which a best schedule exists: its tick and its horizon."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta
from math import gcd

from app.domain.calendars import DAY, Calendar
from app.domain.crews import Crew
from app.domain.problem import Problem
from app.domain.setups import IDLE, Family, ProbeRule, SetupTable
from app.solvers.model.waits import wait_limits
from app.solvers.rules import once_per_problem

# Since that year, every change of the clocks has been by a multiple of this.
_CLOCK_STEP, _CLOCK_STEP_SINCE = 15 * 60, 1980
_MOST_TEMPERATURES = 20  # with more, their ramps are not worked out, and the tick is a second


@once_per_problem
def time_grid(problem: Problem) -> int:
    """The greatest common divisor of every time in the problem: its tick.

    Rules and limits only add and compare these times, so some best schedule keeps to its multiples.
    A method that handles a new rule needs that rule's times here; one that relaxes it does not.
    """
    tick = gcd(*filter(None, _times_of_the_floor(problem)))
    may_pause = any(machine.pauses and machine.is_ever_down for machine in problem.machines)
    for job in problem.jobs:
        times = {job.release, job.due, job.deadline}
        for operation in job.operations:
            duration, pin = operation.duration, operation.pin
            times.update((duration,) if isinstance(duration, int) else duration.values())
            times.update((operation.min_wait, pin.start if pin else 0))
        for wait in wait_limits(job):
            if may_pause and wait.earlier is not None:
                return 1  # leaving one second of work for after a pause may be the best way to keep it
            times.add(wait.most)
        if (tick := gcd(tick, *filter(None, times))) == 1:
            break
    return tick or 1


def _times_of_the_floor(problem: Problem) -> Iterator[int | None]:
    for machine in problem.machines:
        yield from (machine.available_from, machine.max_workload, machine.load_time)
        for down in machine.downtime:
            yield from (down.start, down.end)
        for task in machine.maintenance:
            yield from (task.duration, task.earliest, task.latest)
    for table in {machine.setups for machine in problem.machines}:
        yield from _changeovers(problem, table)
    for crew in crews_in_use(problem):
        yield from (*crew.busy_until, *(edge for shift in crew.shifts for edge in (shift.start, shift.end)))
    for calendar in calendars_of(problem):
        local = calendar.origin.astimezone(calendar.zone)
        is_fixed = calendar.zone.utcoffset(None) is not None
        yield DAY if is_fixed else _CLOCK_STEP if local.year >= _CLOCK_STEP_SINCE else 1
        yield (datetime.combine(local, time()) - local.replace(tzinfo=None)) // timedelta(seconds=1)
        yield from (edge for hours in calendar.open for edge in (hours.start, hours.end))
    yield from _transfer_times(problem)


def _changeovers(problem: Problem, table: SetupTable) -> Iterator[int]:
    yield table.default
    for row in (table.initial, *table.between.values()):
        yield from set(row.values())
    if isinstance(rule := table.rule, ProbeRule):
        yield from (rule.card_change, rule.heat_up, rule.cool_down)
    elif rule:
        degrees = {family.degrees for family in (IDLE, *problem.families.values())}
        if len(degrees) > _MOST_TEMPERATURES:
            yield 1
            return
        kinds = [Family(card, degrees=each) for card in "ab" for each in degrees]
        yield from (rule.time(before, after) for before in kinds[: len(degrees)] for after in kinds)


def _transfer_times(problem: Problem) -> set[int]:
    if (transfers := problem.transfers) is None:
        return {0}
    return {transfers.default}.union(*(row.values() for row in transfers.between.values()))


def crews_in_use(problem: Problem) -> list[Crew]:
    return [problem.crews[name] for name in {m.setups.crew for m in problem.machines} if name is not None]


def calendars_of(problem: Problem) -> set[Calendar]:
    """Those that a machine or a crew works by."""
    shifts = [shift for crew in crews_in_use(problem) for shift in crew.shifts]
    return {m.calendar for m in problem.machines if m.calendar} | {s.calendar for s in shifts if s.calendar}


def last_fixed_time(problem: Problem) -> int:
    """From then on, only other work and calendars can hold work back."""
    crews = crews_in_use(problem)
    return max(
        [
            0,
            *(job.release for job in problem.jobs),
            *(machine.available_from for machine in problem.machines),
            *(down.end for machine in problem.machines for down in machine.downtime),
            *(task.earliest for machine in problem.machines for task in machine.maintenance),
            *(shift.end for crew in crews for shift in crew.shifts),
            *(end for crew in crews for end in crew.busy_until),
            *(step.pin.start or 0 for step in problem.operation_by_key.values() if step.pin),
        ]
    )


def horizon(problem: Problem, after: int = 0) -> int:
    """Some best schedule ends by then, if no calendar closes after `after`.

    After the last fixed time, a stretch with no work and no least wait can be cut out at no loss.
    """
    return max(after, last_fixed_time(problem)) + all_work(problem)


def all_work(problem: Problem) -> int:
    """Every operation, setup, least wait and maintenance at its longest, one after another."""
    operations, transfer = problem.operation_by_key.values(), max(_transfer_times(problem))
    work = sum(
        max(step.min_wait, transfer)
        + (step.duration if isinstance(step.duration, int) else max(step.duration.values()))
        for step in operations
    )
    maintenance = sum(task.duration for machine in problem.machines for task in machine.maintenance)
    return work + maintenance + len(operations) * longest_setup(problem)


def longest_setup(problem: Problem) -> int:
    """No setup, with its load time, is longer."""
    longest = {table: longest_changeover(problem, table) for table in {m.setups for m in problem.machines}}
    return max((longest[machine.setups] + machine.load_time for machine in problem.machines), default=0)


def longest_changeover(problem: Problem, table: SetupTable) -> int:
    unlisted = table.rule.longest(problem.families.values()) if table.rule else table.default
    rows = (table.initial, *table.between.values())
    return max(unlisted, *(max(row.values(), default=0) for row in rows))
