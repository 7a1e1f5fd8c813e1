"""A lower bound on every level, from arguments that need no solver."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from app.domain.objective import Exact, Metric
from app.domain.problem import Problem
from app.solvers.bounds.combinatorial.areas import Area, inner_areas, separate_areas
from app.solvers.bounds.combinatorial.capacity import ends_in_order, latest_finish
from app.solvers.bounds.combinatorial.work import Flags, Ints, Work
from app.solvers.bounds.grid import time_grid
from app.solvers.incumbent import Incumbent

_MOST_WEIGHT_STEPS = 6


def raise_cheap_bounds(incumbent: Incumbent) -> None:
    """These bounds hold for every schedule, whatever limits it misses."""
    problem = incumbent.problem
    least = Least(problem)
    incumbent.raise_bound(0, least.excess())
    goals = [goal.coefficients(problem.unit_seconds) for goal in problem.objective]
    metrics = {metric: least.of(metric) for metric in {metric for goal in goals for metric in goal}}
    for level, goal in enumerate(problem.objective, 1):
        incumbent.raise_bound(level, goal.value(metrics, problem.unit_seconds))


class Least:
    """The least value of each metric on its own, with times in seconds."""

    def __init__(self, problem: Problem) -> None:
        self._jobs = problem.jobs
        self.work = Work(problem)
        self.tick = time_grid(problem)
        self._separate = separate_areas(self.work)

    def of(self, metric: Metric) -> Exact:
        work, jobs = self.work, self._jobs
        weighted = metric.is_weighted
        match metric:
            case Metric.WORKLOAD | Metric.SETUP_TIME:
                cost = work.busy if metric is Metric.WORKLOAD else work.setup
                return sum(self._on_grid(area.least_total(cost)) for area in self._separate)
            case Metric.CHANGEOVERS:
                return sum(self._changeovers(area) for area in self._separate)
            case Metric.MOVES:
                return work.forced_moves
            case Metric.MAKESPAN:
                return self._latest([0] * len(jobs)) or 0
            case Metric.MAX_TARDINESS:
                return max(0, self._latest([job.late_after for job in jobs]) or 0)
            case Metric.FLOW_TIME:
                return self._tardiness(*_arrays([job.release for job in jobs]))
            case _:
                measure = self._tardiness if metric.is_time else self._tardy_jobs
                dues = _arrays([job.late_after for job in jobs])
                return self._weighted(measure, *dues) if weighted else measure(*dues)

    def in_ovens(self, metric: Metric) -> int:
        """The part of workload or setup time that falls on areas of nothing but ovens."""
        cost = {Metric.WORKLOAD: self.work.busy, Metric.SETUP_TIME: self.work.setup}.get(metric)
        ovens = [area for area in self._separate if all(machine.batch_size for machine in area.machines)]
        return sum(self._on_grid(area.least_total(cost)) for area in ovens) if cost else 0

    def excess(self) -> int:
        limits = [job.deadline for job in self._jobs]
        deadlines = max(self._tardiness(*_arrays(limits)), self._latest(limits) or 0)
        workloads = max(
            sum(map(self._overload, self._separate)), max(map(self._overload, self._areas), default=0)
        )
        return deadlines + workloads + self.work.forced_waits

    @cached_property
    def _areas(self) -> list[Area]:
        return self._separate + inner_areas(self.work)

    def _on_grid(self, seconds: int) -> int:
        return -(-seconds // self.tick) * self.tick

    def _overload(self, area: Area) -> int:
        limits = [machine.max_workload for machine in area.machines]
        if None in limits:
            return 0
        return max(0, self._on_grid(area.least_total(self.work.busy)) - sum(filter(None, limits)))

    def _changeovers(self, area: Area) -> int:
        families = {self.work.family_names[family] for family in np.unique(self.work.family[area.operations])}
        return max(
            0, len(families - {machine.initial_family for machine in area.machines}) - area.idle_machines
        )

    def _latest(self, times: Sequence[int | None]) -> int | None:
        """The most by which some job ends after its time; None if no job has one."""
        dues, counted = _arrays(times)
        if not counted.any():
            return None
        finishes = (latest_finish(area, -dues, counted) for area in self._areas)
        alone = int((self.work.job_ends - dues)[counted].max())
        return self._on_grid(max([alone, *(finish for finish in finishes if finish is not None)]))

    def _tardiness(self, dues: Ints, counted: Flags) -> int:
        """Ends matched with due dates, both in order, give the least total."""
        if not counted.any():
            return 0
        alone, gain = np.maximum(self.work.job_ends - dues, 0), 0
        for area in self._areas:
            jobs, ends = ends_in_order(area, counted)
            ends = -(-ends // self.tick) * self.tick
            gain = max(gain, int(np.maximum(ends - np.sort(dues[jobs]), 0).sum() - alone[jobs].sum()))
        return int(alone[counted].sum()) + gain

    def _tardy_jobs(self, dues: Ints, counted: Flags) -> int:
        """Those late even alone, and of the others as many as are due by some time and cannot end by it."""
        doomed, crowded_out = counted & (self.work.job_ends > dues), 0
        for area in self._areas:
            jobs, ends = ends_in_order(area, counted & ~doomed)
            in_time = np.searchsorted(ends, np.sort(dues[jobs]), "right")
            crowded_out = max(crowded_out, int((np.arange(1, len(jobs) + 1) - in_time).max(initial=0)))
        return int(doomed.sum()) + crowded_out

    def _weighted(self, measure: Callable[[Ints, Flags], int], dues: Ints, counted: Flags) -> Exact:
        """Weights as a stack of steps: each step counts the jobs that weigh at least so much."""
        weights = sorted({job.weight for job in self._jobs})
        rank = {weight: at for at, weight in enumerate(weights)}
        ranks = np.array([rank[job.weight] for job in self._jobs], np.int64)
        stride = max(1, -(-len(weights) // _MOST_WEIGHT_STEPS))
        steps = [0, *weights[::stride]]
        total = sum(
            (high - low) * measure(dues, counted & (ranks >= rank[high]))
            for low, high in pairwise(steps)
            if high
        )
        # What a job weighs above its step counts as if the job were alone.
        late = np.maximum(self.work.job_ends - dues, 0)
        for job in np.flatnonzero(counted & (late > 0) & (ranks % stride > 0)):
            above = weights[ranks[job]] - weights[ranks[job] - ranks[job] % stride]
            total += above * (int(late[job]) if measure == self._tardiness else 1)
        return total


def _arrays(times: Sequence[int | None]) -> tuple[Ints, Flags]:
    """The times, with 0 for a missing one, and which are there."""
    return np.array([time or 0 for time in times], np.int64), np.array(
        [t is not None for t in times], np.bool_
    )
