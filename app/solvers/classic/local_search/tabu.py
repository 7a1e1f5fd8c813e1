"""Tabu search, which Wang, Wang and Chen (2012, section 4.3) measure EffROP against.

It scores every interchange of two jobs and every insertion of one, and takes the best, even for the worse.
"""

from collections import deque
from contextlib import suppress
from copy import deepcopy

import numpy as np

from app.solvers.budget import Budget, GaveUpError
from app.solvers.classic.local_search.neighbourhoods import (
    Reporter,
    Scored,
    across_machines,
    starting_sequences,
    within_machine,
)
from app.solvers.classic.local_search.sequences import Sequences, Swaps, is_gain, least
from app.solvers.classic.parameters import TabuParameters
from app.solvers.classic.running import schedule_of
from app.solvers.incumbent import Incumbent
from app.solvers.model.kernel import Floats


def run(incumbent: Incumbent, budget: Budget, parameters: TabuParameters) -> None:
    sequences = starting_sequences(incumbent, budget, parameters.starting_rule, "tabu")
    if sequences is None:
        return
    reporter = Reporter(incumbent, "tabu")
    best, best_rank, since_best = deepcopy(sequences.jobs), sequences.rank, 0
    tabu_list: deque[list[int]] = deque(maxlen=parameters.list_size)
    while since_best < parameters.patience and not budget.spent:
        tabu_jobs = [job for moved in tabu_list for job in moved if job >= 0]
        if (move := _best_neighbour(sequences, tabu_jobs, best_rank, budget)) is None:
            break
        tabu_list.append([int(sequences.first_jobs(segments)[0]) for segments in move])
        sequences.apply(move, 0)
        since_best += 1
        if is_gain(sequences.rank - best_rank):
            best, best_rank, since_best = deepcopy(sequences.jobs), sequences.rank, 0
            reporter.now_and_then(sequences)
    incumbent.offer(schedule_of(incumbent.problem, sequences.shop, best), "tabu")


def _best_neighbour(
    sequences: Sequences, tabu_jobs: list[int], best_rank: Floats, budget: Budget
) -> Swaps | None:
    """A move of a tabu job counts only if it beats the best schedule. Out of time, the best move seen."""
    finalists: list[tuple[list[float], Swaps]] = []
    with suppress(GaveUpError):
        for swaps, changes in _neighbours(sequences, budget):
            if not is_gain((sequences.rank + changes[:, least(changes)] - best_rank).round(4)):
                free = np.flatnonzero(
                    ~np.isin([sequences.first_jobs(segments) for segments in swaps], tabu_jobs).any(axis=0)
                )
                swaps, changes = swaps.pick(free), changes[:, free]
            if changes.size:
                best = least(changes)
                finalists.append((changes[:, best].tolist(), swaps.pick(np.array([best]))))
    return min(finalists, key=lambda finalist: finalist[0])[1] if finalists else None


def _neighbours(sequences: Sequences, budget: Budget) -> Scored:
    places = sequences.segments(sequences.machines, 0, 0)
    yield from across_machines(sequences, sequences.segments(sequences.machines, 1, 1), places, budget)
    for machine in range(len(sequences.machines)):
        jobs = sequences.segments(np.array([machine]), 1, 1)
        later_jobs = sequences.segments(sequences.machines[machine + 1 :], 1, 1)
        yield from across_machines(sequences, jobs, later_jobs, budget)
        yield from within_machine(sequences, machine, budget, interchanges=True)
