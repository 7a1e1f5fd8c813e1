"""The priorities that list scheduling is tried with."""

from collections.abc import Iterator

import numpy as np

from app.domain.problem import Problem
from app.domain.schedule import PlacedMaintenance, Placement, Schedule
from app.solvers.construct.list_scheduling.state import Priorities
from app.solvers.construct.settings import SETTINGS
from app.solvers.model.kernel import NONE, Floats, Ints
from app.solvers.model.shop import (
    NEVER,
    Shop,
    has_pinned_starts,
    job_numbers,
    lot_operations,
    maintenance_of,
    shortest_durations,
)


def standard_priorities(shop: Shop, duration: float) -> Iterator[Priorities]:
    latest = latest_starts(shop)
    anywhere = np.full(shop.size, NONE)
    latest[lot_operations(shop) :] = NEVER  # maintenance goes in when it is due
    for ready_weight, work_weight, campaign in SETTINGS.list_rules:
        urgency = _with_pins(shop, latest, ready_weight, 4 * campaign * duration)
        yield Priorities(
            urgency, anywhere, float(ready_weight), float(work_weight), campaign * duration, 0.0, False
        )
    if has_pinned_starts(shop):
        for ready_weight, pins_first in ((0, False), (1, False), (8, False), (1, True)):
            urgency = _with_pins(shop, latest, ready_weight, NEVER / 4)
            yield Priorities(urgency, anywhere, float(ready_weight), 0.0, 0.0, 0.0, pins_first)


def following(problem: Problem, shop: Shop, duration: float, earlier: Schedule) -> Priorities:
    """Keep an earlier plan's order and machines as far as they still apply; new work goes by its due date."""
    index_of = {machine.id: index for index, machine in enumerate(problem.machines)}
    known: list[Placement | PlacedMaintenance | None] = [
        earlier.by_key.get(key) for key in problem.operation_by_key
    ]
    horizon = max((placement.end for placement in earlier.placements), default=0)
    operations = shop.operations[: shop.size]
    new_work = np.maximum(np.minimum(latest_starts(shop) - 2 * duration, horizon), operations["release"])
    new_work[len(known) :] = NEVER
    tasks = {task[:2]: task for task in earlier.maintenance}
    known += [tasks.get((machine.id, task.id)) for machine, task in maintenance_of(problem)]
    starts = np.array(
        [new if old is None else old.start for old, new in zip(known, new_work, strict=True)], float
    )
    preferred = np.array(
        [NONE if old is None else index_of.get(old.machine, NONE) for old in known], np.int64
    )
    return in_order_of(shop, starts, preferred, stay_bonus=SETTINGS.stay_bonus * duration)


def in_order_of(shop: Shop, starts: Floats | Ints, machines: Ints, stay_bonus: float) -> Priorities:
    """Take the operations by those starts, and prefer those machines."""
    return Priorities(
        _with_pins(shop, starts.astype(float), 0, 0), machines, 0.0, 1.0, 0.0, stay_bonus, False
    )


def latest_starts(shop: Shop) -> Floats:
    """When each operation must start for its job to be on time. Undated jobs come last, longest first."""
    operations, job = shop.operations[: shop.size], job_numbers(shop)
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
