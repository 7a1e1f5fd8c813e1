"""Every algorithm, by name."""

from collections.abc import Mapping

from app.solvers.algorithm import Algorithm

_MAIN = (
    Algorithm(
        name="auto",
        summary="Builds a valid schedule at once, improves it by search, and ends early on a proof of optimality.",
        takes="Every problem.",
        module="app.solvers.auto",
    ),
    Algorithm(
        name="cp_sat",
        summary="An exact interval model on OR-Tools CP-SAT, started from a heuristic schedule.",
        takes="Every problem. One too large for the model gets a heuristic's schedule, and `solved_by` says so.",
        module="app.solvers.cp_sat",
    ),
    Algorithm(
        name="search",
        summary="Compiled simulated annealing on every thread.",
        takes="Every problem.",
        module="app.solvers.search.run",
    ),
)

ALGORITHMS: Mapping[str, Algorithm] = {algorithm.name: algorithm for algorithm in _MAIN}
