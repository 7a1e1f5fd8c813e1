"""Solve an integer model on SCIP, one goal at a time."""

import math
from collections.abc import Callable
from datetime import timedelta

from ortools.math_opt.python import mathopt  # type: ignore[import-untyped]
from ortools.util.python.solve_interrupter import SolveInterrupter  # type: ignore[import-untyped]

from app.domain.problem import Problem
from app.solvers.budget import Budget
from app.solvers.classic.integer_models.model import IntegerModel, Values, total
from app.solvers.classic.integer_models.objective import LARGEST_TRUSTED, Level, Objective
from app.solvers.classic.running import edd_in_reserve, schedule_of, shop_to_schedule
from app.solvers.incumbent import Incumbent
from app.solvers.model.shop import Shop

_Reason = mathopt.TerminationReason
_TIDYING_SECONDS_A_VARIABLE = 25e-6  # loading and freeing a model is outside SCIP's clock
_TOLERANCE = 0.4  # of a level that is always whole


def solve_model(
    incumbent: Incumbent,
    budget: Budget,
    build: Callable[[Problem], IntegerModel],
    method: str,
    *,
    exact: bool,
) -> None:
    """Only an `exact` model, which cuts off no schedule, reports bounds."""
    if not (shop := shop_to_schedule(incumbent, method)):
        return
    with edd_in_reserve(incumbent, shop):
        model = build(incumbent.problem)
        objective = Objective(model)
        # As in the papers, limits are constraints. If that leaves no solution, misses are the first goal.
        for allowed_miss, first_level in ((0, 1), (math.inf, 0)):
            for miss in objective.misses:
                miss.upper_bound = allowed_miss
            if _solve_levels(incumbent, shop, model, objective.levels, first_level, method, exact):
                return


def _solve_levels(
    incumbent: Incumbent,
    shop: Shop,
    model: IntegerModel,
    levels: list[Level],
    first: int,
    method: str,
    exact: bool,
) -> bool:
    """False if the model has no solution."""
    values: Values = {}
    for number, (expression, scale, whole) in enumerate(levels[first:], first):
        model.model.minimize(expression)
        result = _solve(model.model, model.budget, values)
        reason = result.termination.reason
        if not result.has_primal_feasible_solution():
            return number > first or reason not in (_Reason.INFEASIBLE, _Reason.INFEASIBLE_OR_UNBOUNDED)
        values = result.variable_values()
        incumbent.offer(schedule_of(model.problem, shop, model.sequences(values)), method)
        assert incumbent.best is not None
        value, bound = incumbent.best.evaluation.rank[number] * scale, result.best_objective_bound()
        sound = reason in (_Reason.OPTIMAL, _Reason.FEASIBLE) and bound - _TOLERANCE <= value
        trusted = whole and max(model.horizon, abs(bound)) <= LARGEST_TRUSTED
        if exact and sound and trusted and incumbent.best.open_level == number:
            incumbent.raise_bound(number, math.ceil(bound - _TOLERANCE) / scale)
        if reason is not _Reason.OPTIMAL:
            break
        model.require(total([expression]) <= max(float(value), result.objective_value()) + 1e-3)
    return True


def _solve(model: mathopt.Model, budget: Budget, hint: Values) -> mathopt.SolveResult:
    budget = budget.at_most(budget.remaining - model.get_num_variables() * _TIDYING_SECONDS_A_VARIABLE)
    budget.check()
    limits = mathopt.SolveParameters(
        time_limit=timedelta(seconds=budget.remaining),
        random_seed=budget.seed,
        relative_gap_tolerance=0,
        absolute_gap_tolerance=0,
        cuts=mathopt.Emphasis.OFF,  # on these big-M models they take seconds and barely move the bound
    )
    limits.gscip.bool_params["misc/catchctrlc"] = False
    hints = mathopt.ModelSolveParameters(solution_hints=[mathopt.SolutionHint(dict(hint))] if hint else [])
    interrupter = SolveInterrupter()
    with budget.interrupting(interrupter.interrupt):
        return mathopt.solve(
            model, mathopt.SolverType.GSCIP, params=limits, model_params=hints, interrupter=interrupter
        )
