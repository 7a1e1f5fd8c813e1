"""From wishes that overfill the stages to a schedule: pack them to the left and the right in turn."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import NONE, Ints, entry, inline
from app.solvers.model.shop import Shop
from app.solvers.model.timetable import Timetable
from app.solvers.search.flow_shop.line import Line


class Packing(NamedTuple):
    keys: Ints  # by stage and job, like the next two: the lower goes first
    ends: Ints
    seats: Ints  # which of its stage's machines
    orders: Ints  # by direction and stage; kept, since sorting what is nearly sorted is quick
    guided_starts: Ints  # by stage and seat
    free: Ints  # by seat
    ready: Ints  # by job


def new_packing(shop: Shop, line: Line, starts: Ints) -> Packing:
    """`starts` is by job and stage."""
    order = np.argsort(starts.T, axis=1)
    keys, ends, seats = np.zeros((3, *line.durations.shape), np.int64)
    guided_starts = np.where(line.machines == NONE, 0, shop.machines["available_from"][line.machines])
    orders = np.ascontiguousarray([order, order[:, ::-1]])
    return Packing(keys, ends, seats, orders, guided_starts, guided_starts[0].copy(), line.releases.copy())


def packed_plan(shop: Shop, line: Line, packing: Packing) -> Timetable:
    timetable = Timetable.blank(shop)
    timetable.placed["machine"] = np.take_along_axis(line.machines, packing.seats, axis=1).T.ravel()
    timetable.placed["start"] = (packing.ends - line.durations).T.ravel()
    timetable.placed["end"] = packing.ends.T.ravel()
    return timetable


@inline
def _sort(order: Ints, keys: Ints) -> None:
    for unsorted in range(1, len(order)):
        job, place = order[unsorted], unsorted
        while place and keys[order[place - 1]] > keys[job]:
            order[place] = order[place - 1]
            place -= 1
        order[place] = job


@inline
def _best_seat(free: Ints, ready: int) -> int:
    """The machine on which the job starts first, and of those the one that has been idle least."""
    best = 0
    for seat in range(1, len(free)):
        if free[best] < free[seat] <= ready or (free[best] > ready and free[seat] < free[best]):
            best = seat
    return best


@inline
def _pass(line: Line, packing: Packing, backwards: int) -> int:
    """Start all as early as the keys' order allows, and leave keys for a pass the other way."""
    stages, ready, makespan = len(line.sizes), packing.ready, 0
    for job in range(len(ready)):
        ready[job] = 0 if backwards else line.releases[job]
    for step in range(stages):
        stage = stages - 1 - step if backwards else step
        order, free = packing.orders[backwards, stage], packing.free[: line.sizes[stage]]
        _sort(order, packing.keys[stage])
        for seat in range(len(free)):
            free[seat] = 0 if backwards else packing.guided_starts[stage, seat]
        for job in order:
            wait = line.waits[stage, job]
            ready[job] += 0 if backwards else wait
            seat = _best_seat(free, ready[job])
            free[seat] = end = max(free[seat], ready[job]) + line.durations[stage, job]
            packing.seats[stage, job], packing.ends[stage, job], packing.keys[stage, job] = seat, end, -end
            ready[job], makespan = end + wait * backwards, max(makespan, end)
    return makespan


@entry
def pack(line: Line, packing: Packing, to_beat: int) -> int:
    """Returns the makespan of its last pass, a forward one that beat `to_beat` or gained nothing."""
    shortest, backwards = 1 << 62, 0
    while True:
        makespan = _pass(line, packing, backwards)
        if not backwards:
            if makespan < to_beat or makespan >= shortest:
                return makespan
            shortest = makespan
        backwards = 1 - backwards
