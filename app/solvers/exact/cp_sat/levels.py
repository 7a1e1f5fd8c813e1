"""Lexicographic optimisation: the levels of the rank one after another."""

import logging

from ortools.sat.python import cp_model

from app.domain.evaluation import evaluate
from app.domain.schedule import Schedule
from app.solvers.budget import Budget, GaveUpError
from app.solvers.exact.cp_sat.hint import add_hint
from app.solvers.exact.cp_sat.model.build import build
from app.solvers.exact.cp_sat.model.objective import Objective
from app.solvers.exact.cp_sat.model.redundant import break_symmetry
from app.solvers.exact.cp_sat.model.variables import Variables
from app.solvers.exact.cp_sat.overruns import Overruns
from app.solvers.exact.cp_sat.pins import explain_pins
from app.solvers.exact.cp_sat.read_back import read_schedule
from app.solvers.exact.cp_sat.settings import SETTINGS
from app.solvers.exact.cp_sat.size import model_size, size_limit, size_within
from app.solvers.exact.cp_sat.solver import new_solver, solve_within
from app.solvers.exact.cp_sat.windows import windows
from app.solvers.incumbent import Incumbent, NoScheduleError

SOLVED_BY = "cp_sat"

_log = logging.getLogger(__name__)


def improve(incumbent: Incumbent, budget: Budget) -> None:
    """Offer better schedules and raise bounds until the best is proven or the budget is spent.

    Ask `fits` first. Raises `NoScheduleError` when it proves that there is no schedule.
    """
    problem, best = incumbent.problem, incumbent.best
    if not problem.operation_by_key and not any(machine.maintenance for machine in problem.machines):
        incumbent.offer(Schedule(()), SOLVED_BY)
        for level, value in enumerate(evaluate(problem, Schedule(())).rank):
            incumbent.raise_bound(level, value)
        return
    budget = budget.until(lambda: incumbent.proven)
    schedule = best.schedule if best else Schedule(())
    ends = [each.end for each in schedule.placements] + [each.end for each in schedule.maintenance]
    for window in windows(problem, max(ends, default=0)):
        growth = size_within(problem, window.end) - model_size(problem)
        if budget.spent or growth > size_limit(budget.remaining):
            return
        try:
            variables, objective = build(problem, budget, window)
        except GaveUpError:
            return
        _solve_levels(incumbent, variables, objective, budget)


def _solve_levels(incumbent: Incumbent, variables: Variables, objective: Objective, budget: Budget) -> None:
    levels = range(len(objective.levels))
    cut_short = True
    while cut_short and not budget.spent:
        cut_short = False
        for level in levels:
            if budget.spent or _reached(incumbent, level) or (level and incumbent.best is None):
                continue
            is_last = all(_reached(incumbent, later) for later in levels[level + 1 :])
            share = budget if is_last else budget.share(SETTINGS.level_share)
            cut_short |= not _solve_level(incumbent, variables, objective, level, share)


def _reached(incumbent: Incumbent, level: int) -> bool:
    best, bound = incumbent.best, incumbent.bounds[level]
    return best is not None and bound is not None and best.evaluation.rank[level] <= bound


class _Offers(cp_model.CpSolverSolutionCallback):
    def __init__(self, incumbent: Incumbent, variables: Variables, budget: Budget) -> None:
        super().__init__()
        self._incumbent, self._variables, self._budget = incumbent, variables, budget
        self.error: Exception | None = None

    def on_solution_callback(self) -> None:
        try:
            schedule = read_schedule(self._variables, list(self.response_proto.solution))
            self._incumbent.offer(schedule, SOLVED_BY)
        except Exception as error:  # it would end the process if it reached a thread of the solver
            self.error = error
        if self.error or self._budget.spent:
            self.stop_search()


def _solve_level(
    incumbent: Incumbent, variables: Variables, objective: Objective, level: int, budget: Budget
) -> bool:
    """Make one level small, with the earlier ones no worse than now. Says whether the solver finished."""
    best, goal, is_whole = incumbent.best, objective.levels[level], variables.window.is_whole
    budget = budget.until(lambda: _reached(incumbent, level))
    model = variables.model.clone()
    break_symmetry(variables, model, best.schedule if best else None)
    if best:
        for held, value in zip(objective.levels[: level + 1], best.evaluation.rank, strict=False):
            model.add(held.total <= held.total_at(value))
    # Otherwise the best schedule of all may be among those that the caps cut off.
    may_prove = proves = best is None or best.open_level in (level, None)
    if not is_whole:
        overruns = Overruns.split_off(variables, model, goal.total, budget)
        proves = (
            may_prove
            and best is not None
            and overruns.have_at_least(goal.total_below(best.evaluation.rank[level]) + 1)
        )
    model.minimize(goal.total)
    if best:
        add_hint(variables, model, best.schedule, budget)
    if budget.spent:
        return False

    def raise_bound(total: float) -> None:
        if proves and abs(total) < 2**53:
            incumbent.raise_bound(level, goal.value(round(total)))

    solver, offers = new_solver(budget), _Offers(incumbent, variables, budget)
    if best:
        solver.best_bound_callback = raise_bound
    status = solve_within(solver, model, budget, offers)
    if offers.error:
        raise offers.error
    if status == cp_model.INFEASIBLE and best is None and (is_whole or overruns.have_at_least(None)):
        raise NoScheduleError(explain_pins(incumbent.problem, budget, variables.window))
    if status == cp_model.INFEASIBLE and not is_whole:
        return True
    if status in (cp_model.INFEASIBLE, cp_model.MODEL_INVALID):
        _log.warning("CP-SAT proves nothing: %s %s", solver.status_name(status), model.validate())
        return True
    if status != cp_model.UNKNOWN:
        bound = round(solver.best_objective_bound)
        if may_prove and not proves:
            proves = overruns.have_at_least(bound)
            if not proves and level == 0 and bound > 1:  # any excess at all proves that limits must be missed
                bound, proves = 1, overruns.have_at_least(1)
        raise_bound(bound)
    return status == cp_model.OPTIMAL or not budget.spent
