"""Run CP-SAT within a budget."""

from ortools.sat.python import cp_model

from app.solvers.budget import Budget
from app.solvers.exact.cp_sat.settings import SETTINGS


def new_solver(budget: Budget) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1 if budget.threads == 1 else max(budget.threads, SETTINGS.workers)
    solver.parameters.random_seed = budget.seed % 2**31
    solver.parameters.absolute_gap_limit = 0
    solver.parameters.catch_sigint_signal = False
    return solver


def solve_within(
    solver: cp_model.CpSolver,
    model: cp_model.CpModel,
    budget: Budget,
    callback: cp_model.CpSolverSolutionCallback | None = None,
) -> cp_model.CpSolverStatus:
    """Solve until done or until the budget is spent."""
    solver.parameters.max_time_in_seconds = budget.remaining
    with budget.interrupting(solver.stop_search):
        return solver.solve(model, callback)
