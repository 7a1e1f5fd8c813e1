"""A horizon within which some best schedule ends."""

from app.domain.problem import Problem
from app.domain.setups import SetupTable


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
    longest = {table: longest_changeover(table) for table in {m.setups for m in problem.machines}}
    return max((longest[machine.setups] + machine.load_time for machine in problem.machines), default=0)


def longest_changeover(table: SetupTable) -> int:
    rule = table.rule
    unlisted = rule.cool_down + rule.card_change + rule.heat_up if rule else table.default
    rows = (table.initial, *table.between.values())
    return max(unlisted, *(max(row.values(), default=0) for row in rows))
