"""The problem with equal lots, and equal machines, merged into classes. A `kind` is the number of one."""

from dataclasses import replace
from math import prod

from app.domain.evaluation import evaluate
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.exact.set_partitioning.settings import SETTINGS
from app.solvers.exact.symmetry import equal_jobs, equal_machines
from app.solvers.model.grid import horizon, time_grid
from app.solvers.rules import SET_PARTITIONING

# A column is written as one 64-bit number, with a digit for each kind of lot.
_MOST_CODES = 2**62


class Classes:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.tick = time_grid(problem)
        self.lots = equal_jobs(problem)
        self.machines = equal_machines(problem)
        self.counts = [len(jobs) for jobs in self.lots]
        self.digits = [prod(count + 1 for count in self.counts[:kind]) for kind in range(len(self.lots))]
        # No lot that starts as soon as it can ends later, is later, or waits longer.
        times = [time for job in problem.jobs for time in (job.release, job.due, job.deadline)]
        times += [operation.start_by for operation in problem.operation_by_key.values()]
        first = min(0, *(time or 0 for time in times))
        self.horizon = (horizon(problem) - first) // self.tick
        # What the jobs with an empty route bring to every schedule.
        done = tuple(job for job in problem.jobs if not job.operations)
        self.without_work = evaluate(replace(problem, jobs=done), Schedule(()))


def is_enumerable(problem: Problem) -> bool:
    """Whether the machines are independent, and the columns not plainly too many."""
    lots = len(problem.operation_by_key)
    if not 0 < lots <= SETTINGS.most_lots or not SET_PARTITIONING.takes(problem):
        return False
    counts = [len(jobs) for jobs in equal_jobs(problem)]
    if prod(count + 1 for count in counts) > _MOST_CODES:
        return False
    return _selections(counts, -(-lots // len(problem.machines))) <= SETTINGS.most_labels


def _selections(counts: list[int], most: int) -> int:
    """The number of ways to pick up to `most` lots."""
    ways = [1] + [0] * most
    for count in counts:
        ways = [sum(ways[max(0, size - count) : size + 1]) for size in range(most + 1)]
    return sum(ways)
