"""The `cp_sat` algorithm: the exact model, started from a heuristic schedule."""

from app.solvers import bounds
from app.solvers.algorithm import Parameters
from app.solvers.budget import Budget
from app.solvers.exact import cp_sat
from app.solvers.incumbent import Incumbent
from app.solvers.search.run import Search

_WARM_START_SHARE = 0.1
# A tiny model is solved sooner than any warm start could help.
_WARM_START_SECONDS_BY_SIZE = 1 / 5_000


def run(incumbent: Incumbent, budget: Budget, parameters: Parameters) -> None:
    problem = incumbent.problem
    search = Search(incumbent)
    bounds.raise_cheap_bounds(incumbent)
    if cp_sat.fits(problem, budget.remaining):
        warm_start = cp_sat.model_size(problem) * _WARM_START_SECONDS_BY_SIZE
        search.improve(budget.share(_WARM_START_SHARE).at_most(warm_start))
        cp_sat.improve(incumbent, budget)
    else:
        search.improve(budget)
    search.require_schedule()
