"""A schedule that grows by appending loads to machines. The array model says when each can run."""

from collections.abc import Iterable

import numpy as np

from app.solvers.construct.list_scheduling.loop import place_unless_in_the_way
from app.solvers.construct.list_scheduling.pins import begin_listing, pin_in_the_way
from app.solvers.construct.list_scheduling.placing import (
    joined_load,
    length_on,
    maintenance_due,
    new_load,
    place,
    ready_time,
    with_crew,
)
from app.solvers.construct.list_scheduling.state import ListState, new_list_state
from app.solvers.model.kernel import NONE, Ints, entry
from app.solvers.model.shop import BEYOND_CALENDARS, NEVER, Shop
from app.solvers.model.timetable import Timetable
from app.solvers.model.timing import duration_on, earliest_start, setup_start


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
        Maintenance that is due goes in first, and stays. Once a load can begin, it waits for its crew.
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
    begin_listing(shop, state, timetable)
    for operation in range(shop.size):
        if shop.operations[operation].before == NONE:
            ready[operation] = ready_time(shop, timetable, operation, NONE)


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
    host, tail = shop.machines[machine], state.machine_states[machine]
    length, times = length_on(shop, timetable, operation, machine), (NONE, NONE, NONE, False)
    while length:
        if join:
            times = joined_load(shop, state, timetable, operation, machine, length)
        else:
            times = new_load(shop, state, timetable, operation, machine, length)
        if times[0] == NONE:
            break
        begin = setup_start(shop, host, times[0], timetable.placed[tail.last].setup if join else times[2])
        if begin <= by and not join:
            times = with_crew(shop, state, operation, machine, length, times)
        task = NONE if begin > by else maintenance_due(shop, state, operation, machine, times[1])
        if task != NONE and join and shop.operations[operation].pinned_start == NONE:
            return NEVER, by
        if task == NONE or join or not place_unless_in_the_way(shop, state, timetable, task):
            break
    if times[0] == NONE or times[1] >= BEYOND_CALENDARS > by:
        return NEVER, by
    if begin <= by and len(state.pins) and shop.operations[operation].pinned_start == NONE:
        pin = pin_in_the_way(shop, state, timetable, operation, machine, times[1])
        begin = begin if pin == NONE else shop.operations[pin].pinned_start
    if begin > by:
        return begin, earliest_start(shop, host, max(by, tail.free), by, by, 0, 1)
    place(shop, state, timetable, operation, machine, times)
    member = operation
    while member != NONE:
        after = shop.operations[member].after
        if after != NONE:
            ready[after] = ready_time(shop, timetable, after, NONE)
        member = state.tasks[member].mate
    return times[1], NONE


@entry
def _next_loads(
    shop: Shop, state: ListState, timetable: Timetable, last: int, load: Ints, machines: Ints, times: Ints
) -> None:
    """`last` is the member that is ready last."""
    for index in range(len(machines)):
        length = 0
        for member in range(len(load)):
            length = max(length, duration_on(shop, load[member], machines[index]))
        _, end, setup, _ = new_load(shop, state, timetable, last, machines[index], length)
        times[0, index], times[1, index] = setup + length, end if length else NEVER
