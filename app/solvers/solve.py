"""Solve a problem with a named algorithm."""

from collections.abc import Callable, Mapping
from importlib import import_module

from app.domain.checker import check
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.domain.solution import Solution
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent, NoScheduleError, OnImprovement
from app.solvers.registry import ALGORITHMS


def solve(
    problem: Problem,
    budget: Budget,
    on_improvement: OnImprovement | None = None,
    *,
    algorithm: str = "auto",
    parameters: Mapping[str, object] | None = None,
    start_from: Schedule | None = None,
) -> Solution:
    """The best checked schedule found within the budget. A first one is built even if the budget is spent.

    `on_improvement` hears of each better schedule or bound, on any thread, and should return quickly.
    `start_from` is an earlier plan to improve on. It may be out of date: late, incomplete or with other jobs.
    Raises `NoScheduleError` when no schedule was found that keeps the pins.
    """
    chosen = ALGORITHMS[algorithm]
    options = chosen.parameters.model_validate(parameters or {})
    incumbent = Incumbent(problem, on_improvement, start_from)
    if start_from is not None and not check(problem, start_from):
        incumbent.offer(start_from, "previous_plan")
    import_module(chosen.module).run(incumbent, budget.until(lambda: incumbent.proven), options)
    if incumbent.best is None:
        raise NoScheduleError("No schedule was found that keeps the pins.")
    return incumbent.best


def warm_up(say: Callable[[str], None]) -> None:
    """Import the solvers and load their kernels, so that no run pays for it. Says when it has to compile."""
    import_module("app.solvers.auto")
    import_module("app.solvers.warm_up").load_kernels(say)
