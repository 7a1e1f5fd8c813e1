"""First come, first served, in full loads (Pearn, Chung, Chen and Yang 2004, section 4)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from app.solvers.classic.shared.floor import Floor, Slot
from app.solvers.classic.shared.shop import Shop, Step


def full_loads(shop: Shop, steps_in_turn: Iterable[Step]) -> Iterator[list[Step]]:
    """Collect lots of one family until the largest oven that they may use is full."""
    queues: dict[tuple[int, bytes], list[Step]] = defaultdict(list)
    for step in steps_in_turn:
        queues[step.family, (step.durations > 0).tobytes()].append(step)
    for queue in queues.values():
        capacity = max(shop.machines[oven].batch_size or 0 for oven in np.flatnonzero(queue[0].durations))
        load: list[Step] = []
        filled = 0
        for step in queue:
            if filled + step.job.size > capacity:
                yield load
                load, filled = [], 0
            load.append(step)
            filled += step.job.size
        yield load


def run_ovens(floor: Floor, steps: Iterable[Step]) -> None:
    """A load is ready with its last lot, and goes to the oven that finishes it first."""
    loads = full_loads(floor.shop, sorted(steps, key=lambda step: (floor.ready(step), step.due)))
    for load in sorted(loads, key=lambda load: floor.ready(load[-1])):
        size = sum(step.job.size for step in load)
        ovens = np.flatnonzero(load[0].durations).tolist()
        slots = [
            floor.slot(load, oven) for oven in ovens if size <= (floor.shop.machines[oven].batch_size or 0)
        ]
        *_, best = min((_overload(floor, slot), slot.end, nth) for nth, slot in enumerate(slots))
        floor.place(slots[best])


def _overload(floor: Floor, slot: Slot) -> int:
    station = floor.stations[slot.machine]
    limit = station.machine.max_workload
    return 0 if limit is None else max(0, station.workload + slot.end - slot.setup_start - limit)
