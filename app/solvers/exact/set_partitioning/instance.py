"""A problem of independent machines, with equal lots and equal machines merged."""

from dataclasses import replace
from math import prod

from app.domain.evaluation import evaluate
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.bounds.grid import time_grid
from app.solvers.exact.cp_sat.size import longest_setup
from app.solvers.exact.symmetry import equal_jobs, equal_machines
from app.solvers.rules import scarce_tools

_MOST_LOTS = 2_000
# A load is written as one 64-bit number, with a digit for each kind of lot.
_MOST_CODES = 2**62
_MOST_TYPICAL_LOADS = 3_000_000


class Floor:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.tick = time_grid(problem)
        self.lots = equal_jobs(problem)
        self.machines = equal_machines(problem)
        self.counts = [len(jobs) for jobs in self.lots]
        self.digits = [prod(count + 1 for count in self.counts[:kind]) for kind in range(len(self.lots))]
        self.horizon = self._longest_time() // self.tick
        # What the jobs with an empty route bring to every schedule.
        done = tuple(job for job in problem.jobs if not job.operations)
        self.without_work = evaluate(replace(problem, jobs=done), Schedule(()))

    def _longest_time(self) -> int:
        """No lot that starts as soon as it can ends later, is later, or waits longer."""
        jobs, machines = self.problem.jobs, self.problem.machines
        steps = self.problem.operation_by_key.values()
        times = [time or 0 for job in jobs for time in (job.release, job.due, job.deadline)]
        times += [step.pin.start or 0 for step in steps if step.pin]
        times += [time for m in machines for time in (m.available_from, *(down.end for down in m.downtime))]
        work = sum(
            step.min_wait + (step.duration if isinstance(step.duration, int) else max(step.duration.values()))
            for step in steps
        )
        return 2 * max(map(abs, times)) + work + len(steps) * longest_setup(self.problem)


def is_listable(problem: Problem) -> bool:
    """Whether the machines are independent, and the loads not plainly too many."""
    lots = len(problem.operation_by_key)
    if (
        not 0 < lots <= _MOST_LOTS
        or any(len(job.operations) > 1 for job in problem.jobs)
        or any(machine.batch_size is not None for machine in problem.machines)
        or scarce_tools(problem)
    ):
        return False
    counts = [len(jobs) for jobs in equal_jobs(problem)]
    if prod(count + 1 for count in counts) > _MOST_CODES:
        return False
    return _selections(counts, -(-lots // len(problem.machines))) <= _MOST_TYPICAL_LOADS


def _selections(counts: list[int], most: int) -> int:
    """The number of ways to pick up to `most` lots."""
    ways = [1] + [0] * most
    for count in counts:
        ways = [sum(ways[max(0, size - count) : size + 1]) for size in range(most + 1)]
    return sum(ways)
