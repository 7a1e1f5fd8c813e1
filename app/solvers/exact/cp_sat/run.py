"""The `cp_sat` algorithm: the exact model, started from a heuristic schedule."""

from app.solvers.algorithm import Parameters
from app.solvers.budget import Budget
from app.solvers.exact import cp_sat
from app.solvers.exact.cp_sat.settings import SETTINGS
from app.solvers.incumbent import Incumbent
from app.solvers.search.run import Search


def run(incumbent: Incumbent, budget: Budget, parameters: Parameters) -> None:
    problem = incumbent.problem
    search = Search(incumbent, budget)
    if cp_sat.fits(problem, budget.remaining):
        warm_start = cp_sat.model_size(problem) / SETTINGS.warm_start_size_a_second
        search.improve(budget.share(SETTINGS.warm_start_share).at_most(warm_start))
        cp_sat.improve(incumbent, budget)
    else:
        search.improve(budget)
    search.require_schedule()
