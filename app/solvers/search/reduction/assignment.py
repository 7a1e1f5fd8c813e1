"""Assign first, sequence second: for a makespan that tools set, which differ from machine to machine."""

from dataclasses import replace

from app.domain.objective import Goal, Metric
from app.domain.problem import Job, Pin
from app.solvers.bounds.linear.settings import Settings
from app.solvers.bounds.linear.tool_loads import ToolLoads
from app.solvers.budget import Budget, GaveUpError
from app.solvers.rules import Rule, rules_of
from app.solvers.search.instance import Instance
from app.solvers.search.settings import REDUCTION

# The loads count no setups, and each operation on its own.
_MISLEADING = Rule.SETUPS | Rule.SAME_MACHINE


def with_machines_chosen(real: Instance, makespan: int, budget: Budget) -> Instance | None:
    """None unless the loads of the tools come near to that makespan of a known schedule."""
    problem, rules = real.problem, rules_of(real.problem)
    if (
        problem.objective[:1] != (Goal.of(Metric.MAKESPAN),)
        or Rule.TOOL_KITS not in rules
        or rules & _MISLEADING
    ):
        return None
    try:
        loads = ToolLoads(problem, budget, Settings())
        if loads.bound < REDUCTION.least_load_share * makespan:
            return None
        machines = loads.machines()
    except GaveUpError:
        return None

    def pinned(job: Job) -> Job:
        pairs = ((step, machines.get((job.id, step.id))) for step in job.operations)
        steps = (replace(step, pin=step.pin or Pin(machine)) if machine else step for step, machine in pairs)
        return replace(job, operations=tuple(steps))

    return Instance.of(replace(problem, jobs=tuple(map(pinned, problem.jobs))))
