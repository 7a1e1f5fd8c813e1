"""Subgradient method with momentum: a multiplier rises if no machine runs its job, and falls if two do."""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from app.domain.objective import Exact
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.bounds.lagrangian.dual import DualFunction
from app.solvers.bounds.lagrangian.guide import Guide, OnGuide
from app.solvers.bounds.lagrangian.relaxation import Relaxation
from app.solvers.bounds.lagrangian.settings import Settings
from app.solvers.budget import Budget, GaveUpError
from app.solvers.model.grid import time_grid
from app.solvers.model.kernel import Floats

_REPORTS = 4
_ARCS_AN_OPERATION = 1000  # the fewest that a grid of any use has


def may_finish(problem: Problem, seconds: float, settings: Settings) -> bool:
    """A first guess, which spares a large problem the preparations."""
    arcs = _ARCS_AN_OPERATION * len(problem.operation_by_key)
    return _fewest_iterations(problem, settings) * arcs * settings.seconds_an_arc <= seconds


def lagrangian_bounds(
    relaxation: Relaxation, best: Schedule, budget: Budget, on_guide: OnGuide | None = None
) -> Iterator[Exact]:
    """Bounds on the relaxation's metric, in seconds. Raises `GaveUpError` if the budget is too short."""
    if not relaxation.classes:
        return
    seconds, scale = _horizon_and_scale(relaxation, best)
    if not scale:
        return
    period, finest = _periods(relaxation, seconds, budget.remaining)
    dual = DualFunction(relaxation, period, seconds)
    for bound, multipliers in _ascend(dual, scale, budget):  # noqa: B007 - the last ones go on
        yield _rounded_up(relaxation, bound)
    if budget.stop_requested():
        return
    if on_guide and bound > relaxation.least_costs().sum():
        on_guide(Guide(dual, multipliers))
    yield _rounded_up(relaxation, DualFunction(relaxation, finest, seconds).evaluate(multipliers)[0])


def _horizon_and_scale(relaxation: Relaxation, best: Schedule) -> tuple[int, float]:
    """From the best schedule: how far to look, and what a job typically costs there that it need not."""
    settings, work = relaxation.settings, relaxation.work
    jobs = [work.problem.jobs[job] for job in work.job[relaxation.operations]]
    ends = relaxation.latest_ends([best.by_key[job.id, job.operations[-1].id].end for job in jobs])
    # One arrival in three months, or one setup that means "never", must not coarsen the grid.
    last = int(ends[ends <= settings.far_end * np.median(ends)].max())
    costs = relaxation.costs(np.minimum(ends, last)) - relaxation.least_costs()
    return int(settings.horizon * last), relaxation.typical(costs)


def _fewest_iterations(problem: Problem, settings: Settings) -> float:
    return max(settings.fewest_iterations, len(problem.jobs) / settings.jobs_an_iteration)


def _periods(relaxation: Relaxation, seconds: int, time: float) -> tuple[int, int]:
    """The length of a period for the iterations, and a shorter one for the last bound."""
    settings, problem, classes = relaxation.settings, relaxation.work.problem, relaxation.classes
    tick, duration = time_grid(problem), relaxation.typical(relaxation.shortest)
    families = sum(len(each.setups) for each in classes)
    most = min(settings.most_states / families, settings.finest * len(relaxation.shortest))
    finest = tick * math.ceil(max(seconds / most, duration / settings.finest) / tick)
    arcs = 3 * families + sum(len(each.jobs) + len(each.hub.shortcuts) for each in classes)  # of a period
    effort = seconds * arcs * settings.seconds_an_arc  # of an iteration on periods of one second
    wanted = min(effort * settings.usual_iterations / max(time, 1e-3), duration / settings.coarsest)
    period = max(finest, tick * round(wanted / tick))
    if _fewest_iterations(problem, settings) * effort / period > time:
        raise GaveUpError
    return period, max(finest, tick * (period // 5 // tick))


def _rounded_up(relaxation: Relaxation, bound: float) -> Fraction:
    """To a unit of which the metric of some best schedule is a multiple."""
    problem, metric = relaxation.work.problem, relaxation.metric
    weights = {job.weight for job in problem.jobs} if metric.is_weighted else {1}
    unit = Fraction(math.gcd(*(w.numerator for w in weights)), math.lcm(*(w.denominator for w in weights)))
    unit *= time_grid(problem) if metric.is_time else 1
    return math.ceil(Fraction(bound) / unit) * unit


def _ascend(dual: DualFunction, scale: float, budget: Budget) -> Iterator[tuple[float, Floats]]:
    """Now and then: the highest bound so far, and the latest multipliers."""
    settings, multipliers = dual.relaxation.settings, dual.relaxation.least_costs()
    iterations = min(settings.most_iterations, settings.iterations_a_job * len(multipliers))
    highest, direction, reports, time = 0.0, 0 * multipliers, 1, budget.remaining
    for iteration in range(iterations):
        if budget.spent:
            break
        progress = max(iteration / iterations, 1 - budget.remaining / time)
        step = scale * settings.last_step**progress
        bound, subgradient = dual.evaluate(multipliers, discount=step)
        highest, direction = max(highest, bound), settings.momentum * direction + subgradient
        multipliers = dual.project(multipliers + step * direction)
        if progress * _REPORTS > reports:
            reports += 1
            yield highest, multipliers
    yield highest, multipliers
