"""The `auto` portfolio: a first schedule, then the search, with exact methods and bounds beside it."""

import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from app.solvers import bounds
from app.solvers.algorithm import SearchParameters
from app.solvers.budget import Budget
from app.solvers.exact import cp_sat, set_partitioning
from app.solvers.exact.cp_sat.settings import SETTINGS as CP_SAT
from app.solvers.incumbent import Incumbent
from app.solvers.search.run import Search

# Linear bounds gain most in their last rounds of cuts, so a short run gives them a larger share.
_BOUNDS_SHARE, _MOST_BOUNDS_SHARE, _USUAL_BOUNDS_SECONDS = 0.12, 0.35, 1.5


def run(incumbent: Incumbent, budget: Budget, parameters: SearchParameters) -> None:
    search = Search(incumbent, budget, is_repeatable=parameters.steps is not None)
    if parameters.steps is None:
        _search_and_prove(search, incumbent, budget)
    else:  # exact methods and strong bounds stop by the clock, so they would not be repeatable
        search.improve_repeatably(budget, parameters.steps)
    search.require_schedule()


def _search_and_prove(search: Search, incumbent: Incumbent, budget: Budget) -> None:
    search.improve(budget.share(0.02).at_most(0.15))  # proofs go much better from a good schedule
    if budget.spent:
        return
    size = cp_sat.model_size(incumbent.problem)
    if budget.threads == 1 or incumbent.best is None or size <= CP_SAT.small_size:
        _prove(search, incumbent, budget, size)
        search.improve(budget)
        return
    # One thread proves while the others search, and joins them when it is done.
    with ThreadPoolExecutor(1) as pool:
        abandoned = threading.Event()
        others = replace(budget, threads=budget.threads - 1).until(abandoned.is_set)
        searching = pool.submit(search.improve, others)
        try:
            _prove(search, incumbent, replace(budget, threads=1), size)
            search.improve(replace(budget, threads=1))
        finally:
            abandoned.set()
        searching.result()


def _prove(search: Search, incumbent: Incumbent, budget: Budget, size: int) -> None:
    """Each method in turn gets a share of the time that is left. `size` is that of CP-SAT's model."""
    problem = incumbent.problem
    if set_partitioning.applies(problem):
        set_partitioning.improve(incumbent, budget.share(0.4))
    if not budget.spent:
        seconds = max(_BOUNDS_SHARE * budget.remaining, _USUAL_BOUNDS_SECONDS)
        # The Lagrangian bound hands its multipliers to the search, which builds starts from them.
        with search.expecting_guide() as on_guide:
            bounds.raise_strong_bounds(incumbent, budget.share(_MOST_BOUNDS_SHARE).at_most(seconds), on_guide)
    if incumbent.best is None:  # pins that the search could not keep: find a way, or name those that clash
        share = 0.7
    else:
        share = 0.6 if size <= CP_SAT.small_size else 0.2 if size <= CP_SAT.medium_size else 0
    if share and not budget.spent and cp_sat.fits(problem, budget.remaining * share):
        cp_sat.improve(incumbent, budget.share(share))
