"""The smaller problems that the search for a conflict has solved for it."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import product
from typing import NamedTuple

from app.domain.evaluation import Limit, evaluate
from app.domain.problem import Problem
from app.domain.schedule import Placement, Schedule
from app.domain.solution import Outcome

_MOST_DETOURS = 1_000_000  # to look at, which takes a few tenths of a second


class LimitKey(NamedTuple):
    kind: Limit
    job: str | None = None
    operation: str | None = None
    machine: str | None = None
    after: str | None = None
    maintenance: str | None = None
    is_start_by: bool = False  # which is of the kind `MAX_WAIT` too

    @property
    def is_instant(self) -> bool:
        return self.is_start_by or self.kind in (Limit.DEADLINE, Limit.MAINTENANCE)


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
            if operation.start_by is not None:
                limits[LimitKey(Limit.MAX_WAIT, job.id, operation.id, is_start_by=True)] = operation.start_by
            for earlier, most in operation.max_wait_after:
                limits[LimitKey(Limit.MAX_WAIT, job.id, operation.id, after=earlier)] = most
    for machine in problem.machines:
        if machine.max_workload is not None:
            limits[LimitKey(Limit.MAX_WORKLOAD, machine=machine.id)] = machine.max_workload
        for task in machine.maintenance:
            limits[LimitKey(Limit.MAINTENANCE, machine=machine.id, maintenance=task.id)] = task.latest
    return limits


def misses(problem: Problem, jobs: Collection[str], schedule: Schedule) -> dict[LimitKey, int]:
    """By how much a schedule of those lots exceeds each of the problem's limits that it misses."""
    part = replace(problem, jobs=tuple(problem.job_by_id[job] for job in jobs))
    missed = {}
    for miss in evaluate(part, schedule).violations:
        key = LimitKey(miss.kind, miss.job, miss.operation, miss.machine, miss.after, miss.maintenance)
        if miss.job and miss.operation and not miss.after:
            step = miss.job, miss.operation
            start_by, other = problem.operation_by_key[step].start_by, key._replace(is_start_by=True)
            if start_by == schedule.by_key[step].start - miss.excess and other not in missed:
                key = other
        missed[key] = miss.excess
    return missed


def detour_lots(problem: Problem, jobs: Collection[str]) -> list[str]:
    """Other lots, one for a family, by way of which some changeover of these lots takes less time."""
    own = {step.family for job in jobs for step in problem.job_by_id[job].operations}
    shortest: dict[str, tuple[int, str]] = {}
    for (job, _), step in problem.operation_by_key.items():
        if step.family not in own:
            entry = step.shortest_duration, job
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
    # Any lot adds to a workload, while one with no limit can always wait for maintenance.
    limited = {key.job for key in limits_of(problem) if key.kind is not Limit.MAINTENANCE}
    jobs = [
        job
        for job in problem.jobs
        if None in limited or job.id in limited or any(operation.pin for operation in job.operations)
    ]
    placed = {job.id: [schedule.by_key[job.id, step.id] for step in job.operations] for job in jobs}
    if worst.kind is Limit.MAINTENANCE:
        task = next(each for each in schedule.maintenance if each[:2] == (worst.machine, worst.maintenance))

        def apart(job_id: str) -> tuple[bool, int]:
            return min(
                ((step.machine != task.machine, abs(step.end - task.start)) for step in placed[job_id]),
                default=(True, 0),
            )

        return sorted(placed, key=apart)
    if worst.job is None:
        work = {job: sum(step.end - step.start for step in steps) for job, steps in placed.items()}
        there = {step.job for steps in placed.values() for step in steps if step.machine == worst.machine}
        return sorted(placed, key=lambda job: (job not in there, -work[job]))
    anchor = problem.job_by_id[worst.job]
    machines = {machine.id for step in anchor.operations for machine, _ in problem.options(anchor, step)}
    shared = _tools_and_crews(problem, placed[anchor.id])
    ends = {job: steps[-1].end if steps else 0 for job, steps in placed.items()}

    def distance(job_id: str) -> tuple[int, ...]:
        competes = any(step.machine in machines for step in placed[job_id]) or bool(
            shared and shared & _tools_and_crews(problem, placed[job_id])
        )
        later = ends[job_id] - ends[anchor.id]
        return job_id != anchor.id, not competes, later > 0, abs(later)

    return sorted(placed, key=distance)


def _tools_and_crews(problem: Problem, steps: Iterable[Placement]) -> set[tuple[str, str]]:
    found = set()
    for step in steps:
        machine = problem.machine_by_id[step.machine]
        found |= {
            ("tool", tool) for tool in problem.tools_needed(machine, [problem.operation_by_key[step.key]])
        }
        if machine.setups.crew:
            found.add(("crew", machine.setups.crew))
    return found
