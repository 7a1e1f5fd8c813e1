"""Bounds that take time: a linear program for setups, workload and the makespan, and paths for lateness."""

from collections.abc import Iterator
from contextlib import suppress

from app.domain.objective import Exact, Metric
from app.solvers.bounds.combinatorial.metrics import Least
from app.solvers.bounds.lagrangian import subgradient
from app.solvers.bounds.linear.capacity_cuts import Visits
from app.solvers.bounds.linear.setup_flow import Flow, TooLargeError
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent

_LINEAR = (Metric.SETUP_TIME, Metric.WORKLOAD, Metric.MAKESPAN)
_PATHS_SHARE = 2 / 3
# Rounds of cuts without a better bound, after which more are not worth their time.
_PATIENCE = 3


def raise_strong_bounds(
    incumbent: Incumbent, budget: Budget, on_guide: subgradient.OnGuide | None = None
) -> None:
    """Returns as soon as it has nothing more to gain. Stronger once a schedule keeps every limit.

    `on_guide` hears if the paths have found something for the search to start from.
    """
    problem = incumbent.problem
    used = dict.fromkeys(m for goal in problem.objective for m in goal.coefficients(problem.unit_seconds))
    on_paths = subgradient.METRICS if subgradient.may_finish(problem, _PATHS_SHARE * budget.remaining) else ()
    wanted = [metric for metric in used if metric in (*_LINEAR, *on_paths)]
    if budget.spent or not problem.operation_by_key or not wanted:
        return
    budget, least = budget.until(lambda: incumbent.proven), Least(problem)
    metrics = {metric: least.of(metric) for metric in used}

    def is_met(metric: Metric) -> bool:
        return incumbent.best is not None and incumbent.best.evaluation.metrics[metric] <= metrics[metric]

    for metric in wanted:
        if budget.spent or is_met(metric):
            continue
        if metric in _LINEAR:
            if on_guide:
                on_guide(None)
            bounds: Iterator[Exact] = _linear_bounds(incumbent, least, metric, budget)
        else:
            guided = on_guide if metric is next(iter(used)) else None  # only the first goal is guided
            bounds = subgradient.path_bounds(incumbent, least, metric, budget.share(_PATHS_SHARE), guided)
        with suppress(TooLargeError):
            for bound in bounds:
                metrics[metric] = max(metrics[metric], bound)
                for level, goal in enumerate(problem.objective, 1):
                    incumbent.raise_bound(level, goal.value(metrics, problem.unit_seconds))
                if is_met(metric):
                    break


def _linear_bounds(incumbent: Incumbent, least: Least, metric: Metric, budget: Budget) -> Iterator[int]:
    best = incumbent.best
    flow = Flow(incumbent.problem, metric, least.tick, budget)
    visits = Visits(
        incumbent.problem, least.work, keeps_limits=best is not None and not best.evaluation.excess
    )
    program = flow.program
    program.add_row(visits.machines_needed, [(start, 1) for start in flow.starts])
    highest, idle_rounds = 0, 0
    while idle_rounds < _PATIENCE and program.solve(budget):
        bound = program.bound()
        yield bound * least.tick + least.in_ovens(metric)
        if metric is Metric.MAKESPAN:
            return  # cuts hardly move it
        highest, idle_rounds = max(highest, bound), 0 if bound > highest else idle_rounds + 1
        cuts = list(visits.too_few(flow.changes, program.values(), budget))
        if not cuts:
            return
        for entries, needed in cuts:
            program.add_row(needed, [(entry, 1) for entry in entries])
