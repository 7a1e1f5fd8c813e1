"""The time grid on which a best schedule exists: its tick and its horizon."""

from math import gcd

from app.domain.problem import Problem
from app.domain.setups import ProbeRule, SetupTable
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
        if isinstance(table.rule, ProbeRule):
            times.update((table.rule.card_change, table.rule.heat_up, table.rule.cool_down))
        elif table.rule:
            times.add(1)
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


def horizon(problem: Problem) -> int:
    """After the last fixed time, a stretch with no work and no `min_wait` can be cut out at no loss."""
    operations = problem.operation_by_key.values()
    last_fixed = max(
        0,
        *(job.release for job in problem.jobs),
        *(machine.available_from for machine in problem.machines),
        *(down.end for machine in problem.machines for down in machine.downtime),
        *(operation.pin.start or 0 for operation in operations if operation.pin),
    )
    work = sum(
        step.min_wait + (step.duration if isinstance(step.duration, int) else max(step.duration.values()))
        for step in operations
    )
    return last_fixed + work + len(operations) * longest_setup(problem)


def longest_setup(problem: Problem) -> int:
    """No setup, with its load time, is longer."""
    longest = {table: longest_changeover(problem, table) for table in {m.setups for m in problem.machines}}
    return max((longest[machine.setups] + machine.load_time for machine in problem.machines), default=0)


def longest_changeover(problem: Problem, table: SetupTable) -> int:
    unlisted = table.rule.longest(problem.families.values()) if table.rule else table.default
    rows = (table.initial, *table.between.values())
    return max(unlisted, *(max(row.values(), default=0) for row in rows))
