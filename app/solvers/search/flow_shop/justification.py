"""Forward-backward improvement (double justification), which turns relaxed start times into a schedule."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import NONE, Ints, entry, inline
from app.solvers.model.shop import Shop
from app.solvers.model.timetable import Timetable
from app.solvers.search.flow_shop.line import Line


class Justification(NamedTuple):
    keys: Ints  # by stage and job, like the next two: the lower goes first
    ends: Ints
    machines: Ints  # counted within the stage
    orders: Ints  # by direction and stage; kept, since sorting what is nearly sorted is quick
    available_from: Ints  # by stage and machine
    free: Ints  # by machine
    ready: Ints  # by job


def new_justification(shop: Shop, line: Line, starts: Ints) -> Justification:
    """`starts` is by job and stage."""
    order = np.argsort(starts.T, axis=1)
    keys, ends, machines = np.zeros((3, *line.durations.shape), np.int64)
    available_from = np.where(line.machines == NONE, 0, shop.machines["available_from"][line.machines])
    orders = np.ascontiguousarray([order, order[:, ::-1]])
    return Justification(
        keys, ends, machines, orders, available_from, available_from[0].copy(), line.releases.copy()
    )


def as_timetable(shop: Shop, line: Line, state: Justification) -> Timetable:
    timetable = Timetable.blank(shop)
    timetable.placed["machine"] = np.take_along_axis(line.machines, state.machines, axis=1).T.ravel()
    timetable.placed["start"] = (state.ends - line.durations).T.ravel()
    timetable.placed["end"] = state.ends.T.ravel()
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
def _best_machine(free: Ints, ready: int) -> int:
    """The machine on which the job starts first, and of those the one that has been idle least."""
    best = 0
    for machine in range(1, len(free)):
        if free[best] < free[machine] <= ready or (free[best] > ready and free[machine] < free[best]):
            best = machine
    return best


@inline
def _pass(line: Line, state: Justification, backwards: int) -> int:
    """Start all as early as the keys' order allows, and leave keys for a pass the other way."""
    stages, ready, makespan = len(line.sizes), state.ready, 0
    for job in range(len(ready)):
        ready[job] = 0 if backwards else line.releases[job]
    for step in range(stages):
        stage = stages - 1 - step if backwards else step
        order, free = state.orders[backwards, stage], state.free[: line.sizes[stage]]
        _sort(order, state.keys[stage])
        for machine in range(len(free)):
            free[machine] = 0 if backwards else state.available_from[stage, machine]
        for job in order:
            wait = line.waits[stage, job]
            ready[job] += 0 if backwards else wait
            machine = _best_machine(free, ready[job])
            free[machine] = end = max(free[machine], ready[job]) + line.durations[stage, job]
            state.machines[stage, job], state.ends[stage, job], state.keys[stage, job] = machine, end, -end
            ready[job], makespan = end + wait * backwards, max(makespan, end)
    return makespan


@entry
def justify(line: Line, state: Justification, to_beat: int) -> int:
    """Pass left and right in turn, until a forward pass beats `to_beat` or gains nothing. Its makespan."""
    shortest, backwards = 1 << 62, 0
    while True:
        makespan = _pass(line, state, backwards)
        if not backwards:
            if makespan < to_beat or makespan >= shortest:
                return makespan
            shortest = makespan
        backwards = 1 - backwards
