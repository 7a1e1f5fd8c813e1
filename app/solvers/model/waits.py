"""Wait limits: by when an operation must start, and by how much it misses that.

Methods that work on a `Problem` ask `wait_limits`. The other functions are for the arrays of a `Shop`.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from app.domain.problem import Job
from app.solvers.model.kernel import NONE, Ints, Row, Rows, inline
from app.solvers.model.shop import NEVER, WAIT, Shop


class WaitLimit(NamedTuple):
    """The most time from one step's end to a later one's start. Steps are positions in the job's route."""

    earlier: int | None  # None if the limit counts from time 0
    later: int
    most: int


def wait_limits(job: Job) -> Iterator[WaitLimit]:
    """All three ways to state one, in the same form."""
    for later, operation in enumerate(job.operations):
        for name, most in operation.max_wait_after:
            yield WaitLimit([step.id for step in job.operations].index(name), later, most)
        if operation.start_by is not None:
            yield WaitLimit(None, later, operation.start_by)
        if (own := operation.max_wait) is not None:
            yield WaitLimit(later - 1, later, own) if later else WaitLimit(None, 0, job.release + own)


def has_wait_limits(shop: Shop) -> bool:
    return bool(len(shop.waits) or (shop.operations["max_wait"][: shop.size] != NEVER).any())


def limits_between_steps(shop: Shop) -> Rows:
    """Every wait limit that a later start of some step can help to keep, in order of the later step."""
    operations = shop.operations[: shop.size]
    later = np.flatnonzero((operations["max_wait"] != NEVER) & (operations["before"] != NONE))
    direct, others = np.zeros(len(later), WAIT), shop.waits[: len(shop.waits) // 2]
    direct["earlier"], direct["later"], direct["most"] = later - 1, later, operations["max_wait"][later]
    limits = np.concatenate([direct, others[others["earlier"] != NONE]])
    return limits[limits["later"].argsort(kind="stable")]


def ends_within_waits(operations: Rows, arrivals: Ints, lengths: Ints) -> Ints:
    """By when operations of those lengths must end, if their lots arrive then. NEVER without a limit."""
    most = operations["max_wait"]
    return np.where(most == NEVER, NEVER, arrivals + most + lengths)


@inline
def latest_start(op: Row, arrival: int) -> int:
    """By when a lot that arrives then must start, for its wait limit."""
    latest: int = arrival + op.max_wait
    return latest


@inline
def earliest_arrival(op: Row, start: int) -> int:
    """From when a lot that starts then may arrive, for its wait limit."""
    earliest: int = start - op.max_wait
    return earliest


@inline
def has_wait_limit(op: Row) -> bool:
    return bool(op.max_wait != NEVER)


@inline
def excess_wait(op: Row, arrival: int, start: int) -> int:
    """By how much a lot that arrives then waits longer than it may."""
    return max(0, start - latest_start(op, arrival))


@inline
def excess_over(wait: Row, placed: Rows, start: int) -> int:
    """The same for a row of `Shop.waits`. `placed` has the earlier operation's `end`."""
    excess: int = start - wait.most - (0 if wait.earlier == NONE else placed[wait.earlier].end)
    return max(0, excess)
