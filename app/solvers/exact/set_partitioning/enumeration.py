"""List every set of lots that one machine can run, each in its best order."""

from dataclasses import dataclass

import numpy as np

from app.domain.problem import Machine
from app.solvers.bounds.combinatorial.work import Flags, Ints
from app.solvers.budget import Budget
from app.solvers.exact.set_partitioning.instance import Floor
from app.solvers.exact.set_partitioning.labels import Sequences, Step
from app.solvers.exact.set_partitioning.question import Question

# Of one length before any are dropped, and of all lengths after. Together about 300 MB.
_MOST_TRIED = 1_500_000
_MOST_KEPT = 3_000_000
_DOMINANCE_PASSES = 3


class GaveUpError(Exception):
    """The list would be too long, or the budget is spent."""


@dataclass(frozen=True)
class Listing:
    """An entry for each load; the empty one is first."""

    codes: Ints
    costs: Ints
    lengths: Ints
    places: Ints  # among the sequences of its length
    history: list[tuple[Ints, Ints]]  # for each length, the parents and last lots of its sequences

    def order(self, load: int) -> list[int]:
        """The kinds of its lots, as they run."""
        kinds, place = [], self.places[load]
        for parents, last_kinds in self.history[self.lengths[load] : 0 : -1]:
            kinds.append(int(last_kinds[place]))
            place = parents[place]
        return kinds[::-1]


def list_loads(floor: Floor, question: Question, machine: Machine, budget: Budget) -> Listing:
    steps = [
        Step(floor, question, machine, kind, duration)
        for kind, (job, *_) in enumerate(floor.lots)
        for option, duration in floor.problem.options(job, job.operations[0])
        if option is machine
    ]
    zero = np.zeros(1, np.int64)
    no_costs = np.zeros((1, len(question.caps)), np.int64)
    sequences = Sequences(zero, zero, zero + machine.available_from // floor.tick, zero, no_costs, zero, zero)
    history: list[tuple[Ints, Ints]] = []
    loads, kept = [], 0
    while len(sequences.code):
        best = _best_of_each_code(sequences)
        loads.append((sequences.code[best], sequences.costs[best], np.full_like(best, len(history)), best))
        history.append((sequences.parent, sequences.kind))
        if (kept := kept + len(sequences.code)) > _MOST_KEPT:
            raise GaveUpError
        if not steps:
            break
        sequences = _longer(sequences, steps, machine.max_workload is not None, budget)
    codes, costs, lengths, places = (np.concatenate(parts) for parts in zip(*loads, strict=True))
    return Listing(codes, costs, lengths, places, history)


def _longer(sequences: Sequences, steps: list[Step], workload_matters: bool, budget: Budget) -> Sequences:
    parts, tried = [], 0
    for step in steps:
        parts.append(step.after(sequences))
        if (tried := tried + len(parts[-1].code)) > _MOST_TRIED or budget.spent:
            raise GaveUpError
    longer = Sequences(*(np.concatenate(arrays) for arrays in zip(*parts, strict=True)))
    return longer.take(_undominated(longer, workload_matters))


def _undominated(sequences: Sequences, workload_matters: bool) -> Ints:
    """Drop a sequence if one with the same lots and last family is no dearer, no later and no busier.

    Each pass keeps the cheapest of every group and drops what it beats. Keeping too many does no harm.
    """
    code, family, end, workload, costs, *_ = sequences
    left = np.lexsort((end, *costs.T[::-1], family, code))
    kept = []
    for _ in range(_DOMINANCE_PASSES):
        first = _changes(code[left]) | _changes(family[left])
        cheapest = left[first][np.cumsum(first) - 1]
        kept.append(left[first])
        left = left[(end[left] < end[cheapest]) | (workload_matters & (workload[left] < workload[cheapest]))]
    return np.concatenate((*kept, left))


def _best_of_each_code(sequences: Sequences) -> Ints:
    order: Ints = np.lexsort((*sequences.costs.T[::-1], sequences.code))
    return order[_changes(sequences.code[order])]


def _changes(values: Ints) -> Flags:
    """Where each run of equal values begins. They are never negative."""
    return np.not_equal(np.diff(values, prepend=-1), 0)
