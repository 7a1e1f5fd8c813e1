"""A schedule that grows by appending loads to machines. The array model says when each can run."""

from collections.abc import Iterable

import numpy as np

from app.solvers.construct.list_scheduling.pins import pin_in_the_way
from app.solvers.construct.list_scheduling.placing import (
    joined_load,
    mount_initial_tools,
    new_load,
    place,
    ready_time,
)
from app.solvers.construct.list_scheduling.state import ListState, new_list_state
from app.solvers.model.kernel import NONE, Ints, entry
from app.solvers.model.shop import NEVER, Shop
from app.solvers.model.timetable import Timetable
from app.solvers.model.timing import duration_on, earliest_start


class PartialSchedule:
    def __init__(self, shop: Shop) -> None:
        self.shop, self.state, self.timetable = shop, new_list_state(shop), Timetable.blank(shop)
        self.ready = np.full(shop.size, NEVER)  # for each operation, once the one before it is placed
        self._arrays = (shop, self.state, self.timetable)
        _begin(*self._arrays, self.ready)

    def append(self, operation: int, machine: int, *, join: bool = False, by: int = NEVER) -> tuple[int, int]:
        """Place it in a new load, or `join` the machine's last, if the setup can begin `by` then.

        Returns the load's end and NONE. Or, having changed nothing, it returns when to try again (NEVER if
        waiting cannot help) and the first time at which the machine could begin any work at all.
        """
        return _append(*self._arrays, self.ready, operation, machine, join, by)

    def append_all(self, machine: int, operations: Iterable[int]) -> None:
        for operation in operations:
            self.append(operation, machine)

    def next_loads(self, load: Ints, machines: Ints) -> Ints:
        """For each machine, the work and the end of that load as its next. NEVER where it may not run."""
        times = np.empty((2, len(machines)), np.int64)
        _next_loads(*self._arrays, int(load[self.ready[load].argmax()]), load, machines, times)
        return times


@entry
def _begin(shop: Shop, state: ListState, timetable: Timetable, ready: Ints) -> None:
    mount_initial_tools(shop, state, timetable)
    for operation in range(shop.size):
        if shop.operations[operation].before == NONE:
            ready[operation] = ready_time(shop, timetable, operation)


@entry
def _append(
    shop: Shop,
    state: ListState,
    timetable: Timetable,
    ready: Ints,
    operation: int,
    machine: int,
    join: bool,
    by: int,
) -> tuple[int, int]:
    length = duration_on(shop, operation, machine)
    if join:
        start, end = joined_load(shop, state, timetable, operation, machine, length)
        setup, remount = NONE, False
        begin = NONE if start == NONE else start - timetable.placed[state.machine_states[machine].last].setup
    else:
        start, setup, remount = new_load(shop, state, timetable, operation, machine, length)
        begin, end = start - setup, start + length
    if length == 0 or start == NONE:
        return NEVER, by
    if begin <= by and len(state.pins) and shop.operations[operation].pinned_start == NONE:
        pin = pin_in_the_way(shop, state, timetable, operation, machine, end)
        begin = begin if pin == NONE else shop.operations[pin].pinned_start
    if begin > by:
        return begin, earliest_start(shop, shop.machines[machine], by, by, by, 0, 1)
    place(shop, state, timetable, operation, machine, (start, end, setup, remount))
    member = operation
    while member != NONE:
        after = shop.operations[member].after
        if after != NONE:
            ready[after] = ready_time(shop, timetable, after)
        member = state.tasks[member].mate
    return end, NONE


@entry
def _next_loads(
    shop: Shop, state: ListState, timetable: Timetable, last: int, load: Ints, machines: Ints, times: Ints
) -> None:
    """`last` is the member that is ready last."""
    for index in range(len(machines)):
        length = 0
        for member in range(len(load)):
            length = max(length, duration_on(shop, load[member], machines[index]))
        start, setup, _ = new_load(shop, state, timetable, last, machines[index], length)
        times[0, index], times[1, index] = setup + length, start + length if length else NEVER
