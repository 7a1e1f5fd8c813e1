"""Combinatorial lower bounds on every metric and on the missed limits. They need no solver."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import assert_never

import numpy as np

from app.domain.evaluation import evaluate
from app.domain.objective import Exact, Metric
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.bounds.combinatorial.areas import Area, inner_areas, separate_areas, tool_areas
from app.solvers.bounds.combinatorial.capacity import ends_in_order, latest_finish
from app.solvers.bounds.combinatorial.settings import SETTINGS
from app.solvers.bounds.combinatorial.work import Work
from app.solvers.incumbent import Incumbent
from app.solvers.model.grid import time_grid
from app.solvers.model.kernel import Flags, Ints
from app.solvers.model.waits import wait_limits
from app.solvers.rules import COMBINATORIAL, Rule, once_per_problem, rules_of


def raise_cheap_bounds(incumbent: Incumbent) -> None:
    """These bounds hold for every schedule, whatever limits it misses."""
    problem = incumbent.problem
    if least := combinatorial_bounds(problem):
        incumbent.raise_bound(0, least.excess())
        used = {metric for goal in problem.objective for metric in goal.coefficients(problem.unit_seconds)}
        raise_goal_bounds(incumbent, {metric: least.of(metric) for metric in used})


def raise_goal_bounds(incumbent: Incumbent, metrics: Mapping[Metric, Exact]) -> None:
    for level, goal in enumerate(incumbent.problem.objective, 1):
        incumbent.raise_bound(level, goal.value(metrics, incumbent.problem.unit_seconds))


@once_per_problem
def combinatorial_bounds(problem: Problem) -> "CombinatorialBounds | None":
    return CombinatorialBounds(problem) if COMBINATORIAL.takes(problem) else None


class CombinatorialBounds:
    """The least value of each metric on its own, with times in seconds."""

    def __init__(self, problem: Problem) -> None:
        self._jobs, self._tick = problem.jobs, time_grid(problem)
        self.work = work = Work(problem)
        self._separate = separate_areas(work)
        self._known: dict[Metric, Exact] = {}
        # With every start pinned, schedules differ only by remounts, which can only lengthen setups.
        is_settled = len(work.pinned) == len(work.job) and Rule.MAINTENANCE not in rules_of(problem)
        self._settled = evaluate(problem, Schedule(tuple(work.pinned))) if is_settled else None

    def of(self, metric: Metric) -> Exact:
        if metric not in self._known:
            self._known[metric] = self._settled.metrics[metric] if self._settled else self._least(metric)
        return self._known[metric]

    def _least(self, metric: Metric) -> Exact:
        work, jobs = self.work, self._jobs
        match metric:
            case Metric.WORKLOAD | Metric.SETUP_TIME:
                cost = work.busy if metric is Metric.WORKLOAD else work.setup
                return sum(self._on_grid(area.least_total(cost)) for area in self._separate)
            case Metric.CHANGEOVERS:
                return sum(self._changeovers(area) for area in self._separate)
            case Metric.MOVES:
                return self._forced_moves()
            case Metric.MAKESPAN:
                return self._latest([0] * len(jobs)) or 0
            case Metric.MAX_TARDINESS:
                return max(0, self._latest([job.late_after for job in jobs]) or 0)
            case Metric.FLOW_TIME:
                return self._tardiness(*_arrays([job.release for job in jobs]))
            case Metric.WEIGHTED_FLOW_TIME:
                return self._weighted(self._tardiness, *_arrays([job.release for job in jobs]))
            case Metric.TOTAL_TARDINESS | Metric.WEIGHTED_TARDINESS:
                measure = self._tardiness
            case Metric.TARDY_JOBS | Metric.WEIGHTED_TARDY_JOBS:
                measure = self._tardy_jobs
            case _:
                assert_never(metric)
        dues = _arrays([job.late_after for job in jobs])
        return self._weighted(measure, *dues) if metric.is_weighted else measure(*dues)

    def in_ovens(self, metric: Metric) -> int:
        """The part of workload or setup time that falls on areas of nothing but ovens."""
        cost = {Metric.WORKLOAD: self.work.busy, Metric.SETUP_TIME: self.work.setup}.get(metric)
        ovens = [area for area in self._separate if all(machine.batch_size for machine in area.machines)]
        return sum(self._on_grid(area.least_total(cost)) for area in ovens) if cost else 0

    def excess(self) -> int:
        if self._settled:
            return self._settled.excess
        limits = [job.deadline for job in self._jobs]
        deadlines = max(self._tardiness(*_arrays(limits)), self._latest(limits) or 0)
        overloads = [sum(map(self._overload, self._separate)), *map(self._overload, self._areas)]
        return deadlines + max(overloads) + self._forced_waits()

    @cached_property
    def _areas(self) -> list[Area]:
        return self._separate + inner_areas(self.work) + tool_areas(self.work)

    def _forced_waits(self) -> int:
        """A later step need not wait for its earliest start: the steps before it can be late too."""
        work, at, excess = self.work, 0, 0
        for job in self._jobs:
            for earlier, later, most in wait_limits(job):
                if earlier is None:
                    least = work.head[at + later]
                else:
                    least = work.tail[at + earlier] - work.tail[at + later] - work.duration[at + later]
                excess += max(0, int(least) - most)
            at += len(job.operations)
        return excess

    def _forced_moves(self) -> int:
        problem, masks = self.work.problem, list(self.work.masks)
        bits = {machine.id: 1 << index for index, machine in enumerate(problem.machines)}
        return sum(
            operation.planned_machine is not None and not masks[own] & bits.get(operation.planned_machine, 0)
            for operation, own in zip(problem.operation_by_key.values(), self.work.machine_set, strict=True)
        )

    def _on_grid(self, seconds: int) -> int:
        return -(-seconds // self._tick) * self._tick

    def _overload(self, area: Area) -> int:
        limits = [machine.max_workload for machine in area.machines]
        if area.is_tool or None in limits:
            return 0
        return max(0, self._on_grid(area.least_total(self.work.busy)) - sum(filter(None, limits)))

    def _changeovers(self, area: Area) -> int:
        families = {self.work.family_names[family] for family in np.unique(self.work.family[area.operations])}
        return max(
            0, len(families - {machine.initial_family for machine in area.machines}) - area.idle_starts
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
            ends = -(-ends // self._tick) * self._tick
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
        """Weights as a stack of layers: each layer counts the jobs that weigh at least so much."""
        weights = sorted({job.weight for job in self._jobs})
        rank = {weight: at for at, weight in enumerate(weights)}
        ranks = np.array([rank[job.weight] for job in self._jobs], np.int64)
        stride = max(1, -(-len(weights) // SETTINGS.most_weights))
        layers = [0, *weights[::stride]]
        total = sum(
            (high - low) * measure(dues, counted & (ranks >= rank[high]))
            for low, high in pairwise(layers)
            if high
        )
        # What a job weighs above its layer counts as if the job were alone.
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
