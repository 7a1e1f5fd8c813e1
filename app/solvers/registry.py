"""Every algorithm, by name."""

from collections.abc import Mapping

from app.solvers.algorithm import Algorithm, SearchParameters
from app.solvers.classic.catalogue import CLASSIC

_MAIN = (
    Algorithm(
        name="auto",
        summary="Builds a valid schedule at once, improves it, and ends early once it is proven optimal.",
        takes="Every problem.",
        module="app.solvers.auto",
        parameters=SearchParameters,
    ),
    Algorithm(
        name="cp_sat",
        summary="An exact interval model on OR-Tools CP-SAT, started from a heuristic schedule.",
        takes="Every problem. One too large for the model gets a heuristic's schedule; see `solved_by`.",
        module="app.solvers.exact.cp_sat.run",
    ),
    Algorithm(
        name="search",
        summary="Compiled simulated annealing on every thread.",
        takes="Every problem.",
        module="app.solvers.search.run",
        parameters=SearchParameters,
    ),
)

ALGORITHMS: Mapping[str, Algorithm] = {algorithm.name: algorithm for algorithm in (*_MAIN, *CLASSIC)}
