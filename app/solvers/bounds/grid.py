"""The coarsest clock on which a best schedule exists."""

from math import gcd

from app.domain.problem import Problem


def time_grid(problem: Problem) -> int:
    """The greatest common divisor of every time in the problem.

    Rules and limits only add and compare these times, so some best schedule keeps to its multiples.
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
    for job in problem.jobs:
        times.update((job.release, job.due, job.deadline))
        for operation in job.operations:
            duration = operation.duration
            times.update((duration,) if isinstance(duration, int) else duration.values())
            times.update(
                (operation.min_wait, operation.max_wait, operation.pin.start if operation.pin else 0)
            )
    return gcd(*filter(None, times)) or 1
