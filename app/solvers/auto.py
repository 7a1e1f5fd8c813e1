"""The `auto` portfolio."""

from app.solvers import cpsat
from app.solvers.algorithm import Parameters
from app.solvers.bounds import raise_cheap_bounds
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent
from app.solvers.search import run as search


def run(incumbent: Incumbent, budget: Budget, parameters: Parameters) -> None:
    search.construct(incumbent)
    raise_cheap_bounds(incumbent)
    if len(incumbent.problem.operation_by_key) <= 15:
        search.improve(incumbent, budget.share(0.1).at_most(0.1))
        cpsat.improve(incumbent, budget.share(0.7))
    search.improve(incumbent, budget)
