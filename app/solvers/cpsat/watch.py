"""Run CP-SAT within a budget."""

import threading

from ortools.sat.python import cp_model

from app.solvers.budget import Budget

_POLL_SECONDS = 0.02
# CP-SAT runs its whole portfolio of methods only from this many workers.
_FULL_PORTFOLIO = 8


def new_solver(budget: Budget) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1 if budget.threads == 1 else max(budget.threads, _FULL_PORTFOLIO)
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
    done = threading.Event()

    def watch() -> None:
        # Asks again and again, because a request that comes before the solve has begun is lost.
        while not done.wait(_POLL_SECONDS):
            if budget.spent:
                solver.stop_search()

    solver.parameters.max_time_in_seconds = budget.remaining
    watcher = threading.Thread(target=watch, name="cp-sat-watcher", daemon=True)
    watcher.start()
    try:
        return solver.solve(model, callback)
    finally:
        done.set()
        watcher.join()
