"""The problem's limits and goals in the terms of an integer model."""

import math
from fractions import Fraction
from typing import NamedTuple

from ortools.math_opt.python import mathopt  # type: ignore[import-untyped]

from app.domain.objective import Exact, Goal, Metric
from app.domain.problem import Job
from app.solvers.classic.integer_models.model import IntegerModel, Linear, total
from app.solvers.model.waits import wait_limits

# SCIP works to one part in a million, so with larger numbers it proves nothing to the unit.
LARGEST_TRUSTED = 500_000


class Level(NamedTuple):
    """A level of the rank, multiplied by `scale`."""

    expression: Linear
    scale: Fraction
    whole: bool = True  # for every schedule


class Objective:
    def __init__(self, model: IntegerModel) -> None:
        self._model, self._problem = model, model.problem
        ends = {job.id: end for (job, _), end in zip(model.lots, model.ends, strict=True)}
        self._jobs = [(job, ends.get(job.id, model.ticks(job.release))) for job in self._problem.jobs]
        self.misses = self._misses()
        excess = Level(total(self.misses), Fraction(1, model.tick))
        self.levels = [excess, *map(self._goal, self._problem.objective)]

    def _misses(self) -> list[mathopt.Variable]:
        """By how much each limit is missed."""
        model = self._model
        limits = [(end, job.deadline) for job, end in self._jobs]
        limits += zip(
            model.workloads, (machine.max_workload for machine in self._problem.machines), strict=True
        )
        for (job, _), start in zip(model.lots, model.starts, strict=True):
            limits += [(start, wait.most) for wait in wait_limits(job)]
        return [self._largest([value - model.ticks(limit)]) for value, limit in limits if limit is not None]

    def _goal(self, goal: Goal) -> Level:
        parts = [
            (weight * part * (self._model.tick if metric.is_time else 1), term)
            for metric, weight in goal.coefficients(self._problem.unit_seconds).items()
            for part, term in self._metric(metric)
        ]
        scale = math.lcm(*(weight.denominator for weight, _ in parts))
        whole = scale <= LARGEST_TRUSTED
        scale = scale if whole else 1
        return Level(total(float(weight * scale) * term for weight, term in parts), Fraction(scale), whole)

    def _metric(self, metric: Metric) -> list[tuple[Exact, Linear]]:
        """As a weighted sum."""
        model = self._model
        lateness = [
            (job, end - model.ticks(job.late_after)) for job, end in self._jobs if job.late_after is not None
        ]
        match metric:
            case Metric.WORKLOAD:
                return [(1, total(model.workloads))]
            case Metric.SETUP_TIME:
                return [(1, total(model.setups))]
            case Metric.CHANGEOVERS:
                return [(1, total(model.changeovers))]
            case Metric.MAKESPAN:
                return [(1, self._largest([end for _, end in self._jobs]))]
            case Metric.MAX_TARDINESS:
                return [(1, self._largest([late for _, late in lateness]))]
            case Metric.FLOW_TIME:
                return [(1, end - model.ticks(job.release)) for job, end in self._jobs]
            case Metric.WEIGHTED_FLOW_TIME:
                return [(job.weight, end - model.ticks(job.release)) for job, end in self._jobs]
            case Metric.MOVES:
                return [
                    (1, 1 - runs_on.get(model.number_of.get(planned, -1), 0))
                    for (_, operation), runs_on in zip(model.lots, model.runs_on, strict=True)
                    if (planned := operation.planned_machine) is not None
                ]
        weighted = metric.is_weighted
        return [
            (
                job.weight if weighted else 1,
                self._largest([late]) if metric.is_time else self._tardy(job, late),
            )
            for job, late in lateness
        ]

    def _largest(self, values: list[Linear]) -> mathopt.Variable:
        """Of the values and 0."""
        largest = self._model.model.add_variable(lb=0)
        for value in values:
            self._model.require(largest >= value)
        return largest

    def _tardy(self, job: Job, lateness: Linear) -> mathopt.Variable:
        model = self._model
        tardy = model.model.add_binary_variable()
        most = max(model.horizon, model.ticks(job.release)) - model.ticks(job.late_after or 0)
        model.require(max(1, most) * tardy >= lateness)
        return tardy
