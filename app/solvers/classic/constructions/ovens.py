"""Ovens in full loads, first come, first served (Pearn, Chung, Chen and Yang 2004, section 4)."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from app.solvers.classic.lookups import durations
from app.solvers.classic.partial_schedule import PartialSchedule
from app.solvers.model.kernel import NONE, Ints
from app.solvers.model.shop import Shop


def full_loads(shop: Shop, in_turn: Ints) -> Iterator[tuple[Ints, Ints]]:
    """Collect lots of one family until the largest oven that they may use is full.

    Yields each load with the ovens that can take it.
    """
    queues: dict[tuple[int, bytes], list[int]] = defaultdict(list)
    for operation, eligible in zip(in_turn.tolist(), durations(shop, in_turn) > 0, strict=True):
        queues[shop.operations["family"][operation], eligible.tobytes()].append(operation)
    for (_, key), operations in queues.items():
        queue, room = np.array(operations), shop.machines["batch_size"] * np.frombuffer(key, np.bool_)
        while len(queue):
            filled = shop.operations["size"][queue].cumsum()
            count = np.searchsorted(filled, room.max(), "right")
            yield queue[:count], np.flatnonzero(room >= filled[count - 1])
            queue = queue[count:]


def run_ovens(schedule: PartialSchedule, operations: Ints, due: Ints) -> None:
    """A load is ready with its last lot, and goes to the oven that finishes it first."""
    shop, ready = schedule.shop, schedule.ready
    loads = full_loads(shop, operations[np.lexsort((due[operations], ready[operations]))])
    for load, ovens in sorted(loads, key=lambda each: ready[each[0][-1]]):
        work, ends = schedule.next_loads(load, ovens)
        overload = schedule.state.machine_states["work"][ovens] + work - shop.machines["max_workload"][ovens]
        oven = int(ovens[np.lexsort((ends, np.maximum(0, overload)))[0]])
        for nth, operation in enumerate(load.tolist()):
            if not nth or schedule.append(operation, oven, join=True)[1] != NONE:
                schedule.append(operation, oven)
