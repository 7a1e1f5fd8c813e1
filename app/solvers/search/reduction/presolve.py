"""Presolve: drop the limits and downtime that no schedule without needless idling can reach."""

from dataclasses import replace

from app.domain.problem import Job, Machine, Operation, Problem
from app.solvers.model import grid
from app.solvers.rules import Rule, Scope

# The horizon below leaves no room for the others.
_SCOPE = Scope(
    handles=Rule.ROUTES | Rule.EMPTY_ROUTES | Rule.RELEASES | Rule.MIN_WAIT
    | Rule.AVAILABILITY | Rule.DOWNTIME | Rule.SETUPS | Rule.SETUP_NEEDS_JOB
    | Rule.LOAD_TIME | Rule.OVENS | Rule.TOOLS | Rule.TOOL_KITS
    | Rule.PINNED_MACHINES | Rule.PINNED_STARTS | Rule.DEADLINES | Rule.MAX_WAIT
    | Rule.MAX_WORKLOAD | Rule.PAUSES | Rule.SAME_MACHINE | Rule.MAX_WAIT_AFTER
    | Rule.MAX_DURATION | Rule.STEP_SIZES | Rule.TRANSFERS | Rule.MAINTENANCE
    | Rule.SURCHARGE
)  # fmt: skip


def without_slack_limits(problem: Problem) -> Problem:
    """Methods are chosen by the rules that are left. Such a deadline still serves as a due date."""
    if not _SCOPE.takes(problem):
        return problem
    always_up = tuple(replace(machine, downtime=()) for machine in problem.machines)
    work = horizon = grid.horizon(replace(problem, machines=always_up))
    for start, end in sorted((down.start, down.end) for m in problem.machines for down in m.downtime):
        if start < horizon:
            horizon = max(horizon, end + work)
    machines = tuple(_machine(machine, work, horizon) for machine in problem.machines)
    jobs = tuple(_job(job, horizon) for job in problem.jobs)
    pairs = zip((*machines, *jobs), (*problem.machines, *problem.jobs), strict=True)
    return (
        problem if all(new is old for new, old in pairs) else replace(problem, machines=machines, jobs=jobs)
    )


def _machine(machine: Machine, work: int, horizon: int) -> Machine:
    if machine.downtime and machine.downtime[-1].start >= horizon:
        machine = replace(machine, downtime=tuple(down for down in machine.downtime if down.start < horizon))
    if machine.max_workload is not None and machine.max_workload >= work:
        machine = replace(machine, max_workload=None)
    return machine


def _job(job: Job, horizon: int) -> Job:
    def is_slack(operation: Operation) -> bool:
        return operation.max_wait is not None and operation.max_wait >= horizon - min(0, job.release)

    if job.deadline is not None and job.deadline >= horizon:
        job = replace(job, deadline=None, due=job.late_after)
    if any(map(is_slack, job.operations)):
        operations = tuple(replace(o, max_wait=None) if is_slack(o) else o for o in job.operations)
        job = replace(job, operations=operations)
    return job
