"""The dispatching rules that a first timetable is chosen from."""

from collections.abc import Iterator

import numpy as np

from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.construct.list_scheduling.state import Rule
from app.solvers.model.kernel import NONE, Floats, Ints
from app.solvers.model.shop import NEVER, Shop
from app.solvers.search.objective.scales import Scales, shortest_durations


def standard_rules(shop: Shop, scales: Scales) -> Iterator[Rule]:
    """From plain to thrifty. Which is best depends on the goals, the setups and the batches."""
    latest = latest_starts(shop)
    anywhere = np.full(shop.size, NONE)
    for ready_weight, work_weight, campaign in (
        (1, 1, 2),
        (1, 0, 0),
        (4, 0.5, 0),
        (1, 4, 8),
        (4, 8, 40),
        (0.1, 3, 4),
    ):
        urgency = _with_pins(shop, latest, ready_weight, 4 * campaign * scales.duration)
        yield Rule(
            urgency, anywhere, float(ready_weight), float(work_weight), campaign * scales.duration, 0.0, False
        )
    if (shop.operations["pinned_start"][: shop.size] != NONE).any():
        for ready_weight, pins_first in ((0, False), (1, False), (8, False), (1, True)):
            urgency = _with_pins(shop, latest, ready_weight, NEVER / 4)
            yield Rule(urgency, anywhere, float(ready_weight), 0.0, 0.0, 0.0, pins_first)


def following(problem: Problem, shop: Shop, scales: Scales, earlier: Schedule) -> Rule:
    """Keep an earlier plan's order and machines as far as they still apply; new work goes by its due date."""
    index_of = {machine.id: index for index, machine in enumerate(problem.machines)}
    known = [earlier.by_key.get(key) for key in problem.operation_by_key]
    horizon = max((placement.end for placement in earlier.placements), default=0)
    operations = shop.operations[: shop.size]
    new_work = np.maximum(
        np.minimum(latest_starts(shop) - 2 * scales.duration, horizon), operations["release"]
    )
    starts = np.array(
        [new if old is None else old.start for old, new in zip(known, new_work, strict=True)], float
    )
    preferred = np.array(
        [NONE if old is None else index_of.get(old.machine, NONE) for old in known], np.int64
    )
    return Rule(_with_pins(shop, starts, 0, 0), preferred, 0.0, 1.0, 0.0, 20 * scales.duration, False)


def _job_numbers(shop: Shop) -> Ints:
    numbers: Ints = np.cumsum(shop.operations["before"][: shop.size] == NONE) - 1
    return numbers


def latest_starts(shop: Shop) -> Floats:
    """When each operation must start for its job to be on time. Undated jobs come last, longest first."""
    operations, job = shop.operations[: shop.size], _job_numbers(shop)
    due = np.minimum(operations["due"], operations["deadline"])[shop.last_operations]
    steps = shortest_durations(shop) + operations["min_wait"].astype(float)
    elapsed = np.cumsum(steps)
    remaining = elapsed[shop.last_operations][job] - elapsed + steps
    undated = due[due != NEVER].max(initial=0) + remaining.max()
    latest: Floats = np.where(due == NEVER, undated, due)[job] - remaining
    return latest


def _with_pins(shop: Shop, urgency: Floats, ready_weight: float, lead: float) -> Floats:
    """Steps ahead of a pinned start become urgent, by `lead` more than they must. The pin itself can wait."""
    operations, urgency = shop.operations[: shop.size], urgency.copy()
    pins = np.flatnonzero(operations["pinned_start"] != NONE)
    if len(pins):
        shortest = shortest_durations(shop)
        urgency[pins] = np.maximum(urgency[pins], operations["pinned_start"][pins] * (1 + ready_weight))
        for pin in pins:
            step, latest = pin, operations["pinned_start"][pin] - lead
            while (before := operations["before"][step]) != NONE and operations["pinned_start"][
                before
            ] == NONE:
                step, latest = before, latest - operations["min_wait"][step] - shortest[before]
                urgency[step] = min(urgency[step], latest)
    return urgency
