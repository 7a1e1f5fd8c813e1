"""Interchange and insertion neighbourhoods, scored a block at a time to bound memory and heed the clock."""

import time
from collections.abc import Iterator

import numpy as np

from app.solvers.bounds import raise_cheap_bounds
from app.solvers.budget import Budget
from app.solvers.classic.dispatching.dispatcher import dispatch
from app.solvers.classic.dispatching.eddlc import LeastChangeovers
from app.solvers.classic.dispatching.rule import DispatchingRule
from app.solvers.classic.local_search.sequences import Segments, Sequences, Swaps
from app.solvers.classic.running import shop_to_schedule
from app.solvers.incumbent import Incumbent
from app.solvers.model.kernel import Floats
from app.solvers.model.timetable import to_schedule

Scored = Iterator[tuple[Swaps, Floats]]

_JOBS_TIMED_IN_A_BLOCK = 200_000


def starting_sequences(
    incumbent: Incumbent, budget: Budget, starting_rule: str, method: str
) -> Sequences | None:
    """The rule's schedule, which is also the method's first. None if no time is left to improve it."""
    if not (shop := shop_to_schedule(incumbent, method)):
        return None
    timetable = dispatch(
        LeastChangeovers(shop, budget) if starting_rule == "eddlc" else DispatchingRule(shop)
    )
    assert timetable is not None, "only a pinned start can defeat a dispatching rule"
    incumbent.offer(to_schedule(incumbent.problem, timetable), method)
    if budget.spent:
        return None
    raise_cheap_bounds(incumbent)
    order = timetable.placed["start"].argsort()
    machine_of = timetable.placed["machine"][order]
    jobs = [order[machine_of == machine].tolist() for machine in range(len(shop.machines))]
    return Sequences(incumbent.problem, shop, jobs)


class Reporter:
    """Offers schedules along the way, spending at most about a tenth of the time on it."""

    def __init__(self, incumbent: Incumbent, method: str) -> None:
        self._incumbent, self._method, self._next = incumbent, method, time.monotonic() + 0.5

    def now_and_then(self, sequences: Sequences) -> None:
        if (began := time.monotonic()) >= self._next:
            self._incumbent.offer(sequences.schedule(), self._method)
            self._next = time.monotonic() + max(0.5, 10 * (time.monotonic() - began))


def across_machines(sequences: Sequences, ones: Segments, others: Segments, budget: Budget) -> Scored:
    """Each of `ones` swapped with each of `others` that is on another machine."""
    for swaps in _blocks(sequences, ones, others, budget):
        swaps, changes = sequences.changes_between(swaps.pick(swaps.one.machine != swaps.other.machine))
        if changes.size:
            yield swaps, changes


def within_machine(
    sequences: Sequences, machine: int, budget: Budget, *, interchanges: bool = False
) -> Scored:
    """Each job moved to each other place on the machine, and with `interchanges` swapped with each other."""
    segments = sequences.segments(np.array([machine]), 0, 1)
    for swaps in _blocks(sequences, segments, segments, budget):
        one, other = swaps
        jobs, gap = one.length + other.length, other.first - one.first - one.length
        swaps = swaps.pick(((jobs == 1) & (gap > 0)) | ((jobs == 2) & (gap > 0) & interchanges))
        if len(swaps.one.machine):
            yield swaps, sequences.changes_within(swaps)


def _blocks(sequences: Sequences, ones: Segments, others: Segments, budget: Budget) -> Iterator[Swaps]:
    pairs = len(ones.machine) * len(others.machine)
    size = max(200, _JOBS_TIMED_IN_A_BLOCK // max(1, *map(len, sequences.jobs)))
    for first in range(0, pairs, size):
        budget.check()
        one, other = np.divmod(np.arange(first, min(first + size, pairs)), len(others.machine))
        yield Swaps(ones.pick(one), others.pick(other))
