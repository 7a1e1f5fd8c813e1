"""The smaller problems that the search for a conflict has solved for it."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import product
from typing import NamedTuple

from app.domain.evaluation import Limit, evaluate
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.domain.solution import Outcome

_MOST_DETOURS = 1_000_000  # to look at, which takes a few tenths of a second


class LimitKey(NamedTuple):
    kind: Limit
    job: str | None = None
    operation: str | None = None
    machine: str | None = None


Limits = Mapping[LimitKey, int]


@dataclass(frozen=True, slots=True)
class Trial:
    """Only these lots and only these limits, on the whole floor. Any schedule that keeps them will do."""

    jobs: frozenset[str]
    limits: frozenset[tuple[LimitKey, int]]
    hurry: str | None = None  # unless this lot is to end as early as it can

    @classmethod
    def of(cls, jobs: Iterable[str], limits: Limits, hurry: str | None = None) -> "Trial":
        kept = frozenset(jobs)
        return cls(
            kept, frozenset(item for item in limits.items() if item[0].job in kept or not item[0].job), hurry
        )


@dataclass(frozen=True, slots=True)
class Verdict:
    outcome: Outcome | None = None  # None when the solver gave no schedule
    schedule: Schedule | None = None

    @property
    def kept(self) -> bool:
        return self.outcome in (Outcome.OPTIMAL, Outcome.FEASIBLE)

    @property
    def impossible(self) -> bool:
        return self.outcome is Outcome.INFEASIBLE


# Solves a trial within so many seconds.
Judge = Callable[[Trial, float], Verdict]


def limits_of(problem: Problem) -> dict[LimitKey, int]:
    limits = {}
    for job in problem.jobs:
        if job.deadline is not None:
            limits[LimitKey(Limit.DEADLINE, job.id)] = job.deadline
        for operation in job.operations:
            if operation.max_wait is not None:
                limits[LimitKey(Limit.MAX_WAIT, job.id, operation.id)] = operation.max_wait
    for machine in problem.machines:
        if machine.max_workload is not None:
            limits[LimitKey(Limit.MAX_WORKLOAD, machine=machine.id)] = machine.max_workload
    return limits


def misses(problem: Problem, jobs: Collection[str], schedule: Schedule) -> dict[LimitKey, int]:
    """By how much a schedule of those lots exceeds each of the problem's limits that it misses."""
    part = replace(problem, jobs=tuple(problem.job_by_id[job] for job in jobs))
    return {
        LimitKey(miss.kind, miss.job, miss.operation, miss.machine): miss.excess
        for miss in evaluate(part, schedule).violations
    }


def detour_lots(problem: Problem, jobs: Collection[str]) -> list[str]:
    """Other lots, one for a family, by way of which some changeover of these lots takes less time."""
    own = {step.family for job in jobs for step in problem.job_by_id[job].operations}
    shortest: dict[str, tuple[int, str]] = {}
    for (job, _), step in problem.operation_by_key.items():
        if step.family not in own:
            entry = step.duration if isinstance(step.duration, int) else min(step.duration.values()), job
            shortest[step.family] = min(entry, shortest.get(step.family, entry))
    befores = {*own, None, *(machine.initial_family for machine in problem.machines)}
    tables = {machine.setups for machine in problem.machines}
    if len(tables) * len(befores) * len(own) * len(shortest) > _MOST_DETOURS:
        return []
    helpers = set()
    for table in tables:
        time = cache(partial(table.time, families=problem.families))
        for before, (via, (duration, job)), after in product(befores, shortest.items(), own):
            if time(before, via) + duration + time(via, after) < time(before, after):
                helpers.add(job)
    return sorted(helpers)


def suspects(problem: Problem, schedule: Schedule, missed: Limits) -> list[str]:
    """The lots that can take part in a conflict, the likeliest to share in the worst miss first."""
    worst = max(missed, key=missed.__getitem__)
    limited = {key.job for key in limits_of(problem)}
    jobs = [
        job
        for job in problem.jobs
        if None in limited or job.id in limited or any(operation.pin for operation in job.operations)
    ]
    placed = {job.id: [schedule.by_key[job.id, step.id] for step in job.operations] for job in jobs}
    if worst.job is None:
        work = {job: sum(step.end - step.start for step in steps) for job, steps in placed.items()}
        there = {step.job for steps in placed.values() for step in steps if step.machine == worst.machine}
        return sorted(placed, key=lambda job: (job not in there, -work[job]))
    anchor = problem.job_by_id[worst.job]
    machines = {machine.id for step in anchor.operations for machine, _ in problem.options(anchor, step)}
    tools = {tool for step in anchor.operations for tool in step.tools}
    ends = {job: steps[-1].end if steps else 0 for job, steps in placed.items()}

    def distance(job_id: str) -> tuple[int, ...]:
        competes = any(step.machine in machines for step in placed[job_id]) or any(
            tools.intersection(step.tools) for step in problem.job_by_id[job_id].operations
        )
        later = ends[job_id] - ends[anchor.id]
        return job_id != anchor.id, not competes, later > 0, abs(later)

    return sorted(placed, key=distance)
