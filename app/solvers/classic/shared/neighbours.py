"""The moves of the two local searches, scored a block at a time to bound memory and heed the clock."""

import time
from collections.abc import Iterator

import numpy as np

from app.solvers.budget import Budget
from app.solvers.classic.eddlc import LeastChangeovers
from app.solvers.classic.shared.dispatcher import dispatch
from app.solvers.classic.shared.lanes import Lanes, Runs, Swaps
from app.solvers.classic.shared.rule import Rule
from app.solvers.classic.shared.running import add_bounds, check_time
from app.solvers.classic.shared.shop import Floats, Shop
from app.solvers.incumbent import Incumbent

Scored = Iterator[tuple[Swaps, Floats]]

_JOBS_TIMED_IN_A_BLOCK = 200_000


def starting_lanes(incumbent: Incumbent, budget: Budget, starting_rule: str, method: str) -> Lanes | None:
    """The rule's schedule, which is also the method's first. None if no time is left to improve it."""
    shop = Shop(incumbent.problem)
    floor = dispatch(shop, LeastChangeovers(budget) if starting_rule == "eddlc" else Rule())
    assert floor is not None, "only a pinned start can defeat a dispatching rule"
    incumbent.offer(floor.schedule(), method)
    add_bounds(incumbent, budget)
    return None if budget.spent else Lanes(shop, floor.sequences())


class Reporter:
    """Offers schedules along the way, spending at most about a tenth of the time on it."""

    def __init__(self, incumbent: Incumbent, method: str) -> None:
        self._incumbent, self._method, self._next = incumbent, method, time.monotonic() + 0.5

    def now_and_then(self, lanes: Lanes) -> None:
        if (began := time.monotonic()) >= self._next:
            self._incumbent.offer(lanes.schedule(), self._method)
            self._next = time.monotonic() + max(0.5, 10 * (time.monotonic() - began))


def across_machines(lanes: Lanes, ones: Runs, others: Runs, budget: Budget) -> Scored:
    """Each of `ones` swapped with each of `others` that is on another machine."""
    for swaps in _blocks(lanes, ones, others, budget):
        swaps = lanes.allowed(swaps.pick(swaps.one.machine != swaps.other.machine))
        if len(swaps.one.machine):
            yield swaps, lanes.changes_between(swaps)


def within_machine(lanes: Lanes, machine: int, budget: Budget, *, interchanges: bool = False) -> Scored:
    """Each job moved to each other place on the machine, and with `interchanges` swapped with each other."""
    runs = lanes.runs(np.array([machine]), 0, 1)
    for swaps in _blocks(lanes, runs, runs, budget):
        one, other = swaps
        jobs, gap = one.length + other.length, other.first - one.first - one.length
        swaps = swaps.pick(((jobs == 1) & (gap > 0)) | ((jobs == 2) & (gap > 0) & interchanges))
        if len(swaps.one.machine):
            yield swaps, lanes.changes_within(swaps)


def _blocks(lanes: Lanes, ones: Runs, others: Runs, budget: Budget) -> Iterator[Swaps]:
    pairs = len(ones.machine) * len(others.machine)
    size = max(200, _JOBS_TIMED_IN_A_BLOCK // max(1, *map(len, lanes.sequences)))
    for first in range(0, pairs, size):
        check_time(budget)
        one, other = np.divmod(np.arange(first, min(first + size, pairs)), len(others.machine))
        yield Swaps(ones.pick(one), others.pick(other))
