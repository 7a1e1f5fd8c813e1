"""Bounds that take time: linear for setups, workload and the makespan, and Lagrangian for lateness."""

from collections.abc import Iterator
from contextlib import suppress

from app.domain.objective import Exact, Metric
from app.domain.solution import Solution
from app.solvers.bounds.combinatorial.metrics import (
    CombinatorialBounds,
    combinatorial_bounds,
    raise_goal_bounds,
)
from app.solvers.bounds.lagrangian import settings as lagrangian
from app.solvers.bounds.lagrangian.guide import OnGuide
from app.solvers.bounds.lagrangian.relaxation import Relaxation
from app.solvers.bounds.lagrangian.subgradient import lagrangian_bounds, may_finish
from app.solvers.bounds.linear import settings as linear
from app.solvers.bounds.linear.capacity_cuts import linear_bounds
from app.solvers.bounds.linear.tool_loads import ToolLoads
from app.solvers.budget import Budget, GaveUpError
from app.solvers.incumbent import Incumbent
from app.solvers.rules import LAGRANGIAN, LINEAR, Rule, rules_of


def raise_strong_bounds(incumbent: Incumbent, budget: Budget, on_guide: OnGuide | None = None) -> None:
    """Returns as soon as it has nothing more to gain. Stronger once a schedule keeps every limit.

    `on_guide` hears of a guide for the search, if lateness or flow time leads the first goal.
    """
    problem, budget = incumbent.problem, budget.until(lambda: incumbent.proven)
    if budget.spent or not problem.operation_by_key or not (least := combinatorial_bounds(problem)):
        return
    metrics = _by_importance(least, incumbent.best)
    known = {metric: least.of(metric) for metric in metrics}

    def is_met(metric: Metric) -> bool:
        return incumbent.best is not None and incumbent.best.evaluation.metrics[metric] <= known[metric]

    for metric in metrics:
        if on_guide and not (metric is metrics[0] and metric in LAGRANGIAN.metrics):
            on_guide(None)
            on_guide = None
        if budget.spent or is_met(metric):
            continue
        with suppress(GaveUpError):
            for bound in _bounds(least, metric, incumbent.best, budget, on_guide):
                known[metric] = max(known[metric], bound)
                raise_goal_bounds(incumbent, known)
                if is_met(metric):
                    break


def _by_importance(least: CombinatorialBounds, best: Solution | None) -> list[Metric]:
    """The metrics, goal by goal. Within a goal, the one that leaves the widest gap comes first."""
    problem, ordered = least.work.problem, []
    for goal in problem.objective:
        gaps = {
            metric: weight * (best.evaluation.metrics[metric] - least.of(metric) if best else 1)
            for metric, weight in goal.coefficients(problem.unit_seconds).items()
        }
        ordered += sorted(gaps, key=gaps.__getitem__, reverse=True)
    return list(dict.fromkeys(ordered))


def _bounds(
    least: CombinatorialBounds,
    metric: Metric,
    best: Solution | None,
    budget: Budget,
    on_guide: OnGuide | None,
) -> Iterator[Exact]:
    work, problem = least.work, least.work.problem
    if metric in LINEAR.metrics and LINEAR.takes(problem):
        if metric is Metric.MAKESPAN and Rule.TOOL_KITS in rules_of(problem):
            with suppress(GaveUpError):
                yield ToolLoads(problem, budget.share(0.5), linear.Settings()).bound
        keeps_limits = best is not None and not best.evaluation.excess
        for bound in linear_bounds(work, metric, keeps_limits, budget, linear.Settings()):
            yield bound + least.in_ovens(metric)
    elif best and metric in LAGRANGIAN.metrics and LAGRANGIAN.takes(problem):
        settings = lagrangian.Settings()
        budget = budget.share(settings.share)
        if may_finish(problem, budget.remaining, settings):
            relaxed = Relaxation(work, metric, settings)
            yield from lagrangian_bounds(relaxed, best.schedule, budget, on_guide)
