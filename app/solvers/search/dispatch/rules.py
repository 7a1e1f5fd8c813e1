"""The dispatching rules that a first plan is chosen from."""

from collections.abc import Iterator

import numpy as np

from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.search.dispatch.state import Rule
from app.solvers.search.kernel import NONE, Floats, Ints
from app.solvers.search.scales import Scales, shortest_durations
from app.solvers.search.shop import NEVER, Shop


def standard_rules(shop: Shop, scales: Scales) -> Iterator[Rule]:
    """From plain to thrifty. Which is best depends on the goals, and on how much setups and batches matter."""
    latest = _latest_starts(shop)
    anywhere = np.full(shop.size, NONE)
    for patience, thrift, campaign in ((1, 1, 2), (1, 0, 0), (4, 0.5, 0), (1, 4, 8), (4, 8, 40), (0.1, 3, 4)):
        urgency = _with_pins(shop, latest, patience)
        yield Rule(urgency, anywhere, float(patience), float(thrift), campaign * scales.duration, 0.0, False)
    if (shop.operations["pinned_start"][: shop.size] != NONE).any():
        yield Rule(_with_pins(shop, latest, 1), anywhere, 1.0, 0.0, 0.0, 0.0, True)


def following(problem: Problem, shop: Shop, scales: Scales, earlier: Schedule) -> Rule:
    """Keep an earlier plan's order and machines as far as they still apply; new work goes by its due date."""
    index_of = {machine.id: index for index, machine in enumerate(problem.machines)}
    known = [earlier.by_key.get(key) for key in problem.operation_by_key]
    horizon = max((placement.end for placement in earlier.placements), default=0)
    operations = shop.operations[: shop.size]
    new_work = np.maximum(
        np.minimum(_latest_starts(shop) - 2 * scales.duration, horizon), operations["release"]
    )
    starts = np.array(
        [new if old is None else old.start for old, new in zip(known, new_work, strict=True)], float
    )
    preferred = np.array(
        [NONE if old is None else index_of.get(old.machine, NONE) for old in known], np.int64
    )
    return Rule(_with_pins(shop, starts, 0), preferred, 0.0, 1.0, 0.0, 20 * scales.duration, False)


def _job_numbers(shop: Shop) -> Ints:
    return np.cumsum(shop.operations["before"][: shop.size] == NONE) - 1


def _latest_starts(shop: Shop) -> Floats:
    """When each operation must start for its job to be on time. Jobs without a date come last, longest first."""
    operations, job = shop.operations[: shop.size], _job_numbers(shop)
    due = np.minimum(operations["due"], operations["deadline"])[shop.last_operations]
    steps = shortest_durations(shop) + operations["min_wait"].astype(float)
    elapsed = np.cumsum(steps)
    remaining = elapsed[shop.last_operations][job] - elapsed + steps
    undated = due[due != NEVER].max(initial=0) + remaining.max()
    return np.where(due == NEVER, undated, due)[job] - remaining


def _with_pins(shop: Shop, urgency: Floats, patience: float) -> Floats:
    """Steps ahead of a pinned start go first of all. A pinned operation itself can wait until it is in the way."""
    operations, urgency = shop.operations[: shop.size], urgency.copy()
    pins = np.flatnonzero(operations["pinned_start"] != NONE)
    urgency[pins] = np.maximum(urgency[pins], operations["pinned_start"][pins] * (1 + patience))
    for pin in pins[::-1]:
        step = pin
        while (step := operations["before"][step]) != NONE:
            urgency[step] = operations["pinned_start"][pin] - NEVER / 4
    return urgency
