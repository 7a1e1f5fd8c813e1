"""The coarsest clock on which a best schedule exists."""

from math import gcd

from app.domain.problem import Problem
from app.solvers.rules import once_per_problem


@once_per_problem
def time_grid(problem: Problem) -> int:
    """The greatest common divisor of every time in the problem: its tick.

    Rules and limits only add and compare these times, so some best schedule keeps to its multiples.
    A method that handles a new rule needs that rule's times here; one that relaxes it does not.
    """
    times: set[int | None] = set()
    for machine in problem.machines:
        times.update((machine.available_from, machine.max_workload, machine.load_time))
        times.update(time for down in machine.downtime for time in (down.start, down.end))
    for table in {machine.setups for machine in problem.machines}:
        times.add(table.default)
        times.update(table.initial.values(), *(row.values() for row in table.between.values()))
        if table.rule:
            times.update((table.rule.card_change, table.rule.heat_up, table.rule.cool_down))
    tick = gcd(*filter(None, times))
    for job in problem.jobs:
        times = {job.release, job.due, job.deadline}
        for operation in job.operations:
            duration, pin = operation.duration, operation.pin
            times.update((duration,) if isinstance(duration, int) else duration.values())
            times.update((operation.min_wait, operation.max_wait, pin.start if pin else 0))
        if (tick := gcd(tick, *filter(None, times))) == 1:
            break
    return tick or 1
