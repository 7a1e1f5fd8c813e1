"""Earliest due date (EDD): a free machine takes the waiting lot that is due first."""

from importlib import import_module

from app.solvers.algorithm import Parameters
from app.solvers.bounds import raise_cheap_bounds
from app.solvers.budget import Budget
from app.solvers.classic.dispatching.dispatcher import dispatch
from app.solvers.classic.dispatching.rule import DispatchingRule
from app.solvers.classic.running import shop_to_schedule
from app.solvers.incumbent import Incumbent
from app.solvers.model.timetable import to_schedule
from app.solvers.registry import ALGORITHMS


def run(incumbent: Incumbent, budget: Budget, parameters: Parameters) -> None:
    if shop := shop_to_schedule(incumbent, "edd"):
        run_rule(incumbent, budget, DispatchingRule(shop))


def run_rule(incumbent: Incumbent, budget: Budget, rule: DispatchingRule) -> None:
    """A rule cannot look ahead. Where that makes it miss a pinned start, `auto` gives its first schedule."""
    if timetable := dispatch(rule):
        incumbent.offer(to_schedule(incumbent.problem, timetable), rule.name)
        if not budget.spent:
            raise_cheap_bounds(incumbent)
    else:
        auto, until_found = ALGORITHMS["auto"], budget.until(lambda: incumbent.best is not None)
        import_module(auto.module).run(incumbent, until_found, auto.parameters())
