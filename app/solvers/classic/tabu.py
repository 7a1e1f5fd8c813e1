"""The tabu search that Wang, Wang and Chen (2012, section 4.3) measure EffROP against.

It scores every interchange of two jobs and every insertion of one, and takes the best, even for the worse.
"""

from collections import deque
from contextlib import suppress
from copy import deepcopy

import numpy as np

from app.solvers.budget import Budget
from app.solvers.classic.parameters import TabuParameters
from app.solvers.classic.shared.floor import timed
from app.solvers.classic.shared.lanes import Lanes, Swaps, is_gain, least
from app.solvers.classic.shared.neighbours import (
    Reporter,
    Scored,
    across_machines,
    starting_lanes,
    within_machine,
)
from app.solvers.classic.shared.running import OutOfTimeError
from app.solvers.classic.shared.shop import Floats
from app.solvers.incumbent import Incumbent


def run(incumbent: Incumbent, budget: Budget, parameters: TabuParameters) -> None:
    lanes = starting_lanes(incumbent, budget, parameters.starting_rule, "tabu")
    if lanes is None:
        return
    reporter = Reporter(incumbent, "tabu")
    best, best_rank, since_best = deepcopy(lanes.sequences), lanes.rank, 0
    tabu_list: deque[list[int]] = deque(maxlen=parameters.list_size)
    while since_best < parameters.patience and not budget.spent:
        tabu_jobs = [job for moved in tabu_list for job in moved if job >= 0]
        if (move := _best_neighbour(lanes, tabu_jobs, best_rank, budget)) is None:
            break
        tabu_list.append([int(lanes.first_jobs(runs)[0]) for runs in move])
        lanes.apply(move, 0)
        since_best += 1
        if is_gain(lanes.rank - best_rank):
            best, best_rank, since_best = deepcopy(lanes.sequences), lanes.rank, 0
            reporter.now_and_then(lanes)
    incumbent.offer(timed(lanes.shop, best), "tabu")


def _best_neighbour(lanes: Lanes, tabu_jobs: list[int], best_rank: Floats, budget: Budget) -> Swaps | None:
    """A move of a tabu job counts only if it beats the best schedule. Out of time, the best move seen."""
    finalists: list[tuple[list[float], Swaps]] = []
    with suppress(OutOfTimeError):
        for swaps, changes in _neighbours(lanes, budget):
            if not is_gain((lanes.rank + changes[:, least(changes)] - best_rank).round(4)):
                free = np.flatnonzero(
                    ~np.isin([lanes.first_jobs(runs) for runs in swaps], tabu_jobs).any(axis=0)
                )
                swaps, changes = swaps.pick(free), changes[:, free]
            if changes.size:
                best = least(changes)
                finalists.append((changes[:, best].tolist(), swaps.pick(np.array([best]))))
    return min(finalists, key=lambda finalist: finalist[0])[1] if finalists else None


def _neighbours(lanes: Lanes, budget: Budget) -> Scored:
    places = lanes.runs(lanes.machines, 0, 0)
    yield from across_machines(lanes, lanes.runs(lanes.machines, 1, 1), places, budget)
    for machine in range(len(lanes.machines)):
        jobs, later_jobs = (
            lanes.runs(np.array([machine]), 1, 1),
            lanes.runs(lanes.machines[machine + 1 :], 1, 1),
        )
        yield from across_machines(lanes, jobs, later_jobs, budget)
        yield from within_machine(lanes, machine, budget, interchanges=True)
