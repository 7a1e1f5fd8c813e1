"""Appending one operation to a machine."""

from app.solvers.construct.list_scheduling.state import PLACED, ListState
from app.solvers.model.kernel import NONE, inline, subroutine
from app.solvers.model.shop import Shop
from app.solvers.model.timetable import Timetable
from app.solvers.model.timing import earliest_start, matching_use, mounting_time

Times = tuple[int, int, int, bool]  # the start, the end, the setup (NONE to join the last load), the remount


@inline
def ready_time(shop: Shop, timetable: Timetable, operation: int) -> int:
    op = shop.operations[operation]
    arrival = op.release if op.before == NONE else timetable.placed[op.before].end
    ready: int = arrival + op.min_wait
    return max(ready, timetable.placed[operation].hold or ready)


@inline
def _use_in_load(shop: Shop, state: ListState, last: int, use: int) -> int:
    """The latest use of the same tool in the load that ends with `last`, or NONE."""
    found = matching_use(shop, last, use)
    while found == NONE and last < shop.size and state.tasks[last].mate != NONE:
        last = state.tasks[last].mate
        found = matching_use(shop, last, use)
    return found


@subroutine
def pick_copy(shop: Shop, state: ListState, timetable: Timetable, use: int, last: int) -> tuple[int, bool]:
    """The copy still mounted after `last`, else the one free soonest, and whether that is a remount."""
    earlier = _use_in_load(shop, state, last, use)
    if earlier != NONE and state.copies[timetable.copies[earlier]].last_use == earlier:
        return timetable.copies[earlier], False
    best = shop.uses[use].copies_from
    for copy in range(best + 1, shop.uses[use].copies_to):
        if state.copies[copy].free < state.copies[best].free:
            best = copy
    return best, earlier != NONE


@inline
def new_load(
    shop: Shop, state: ListState, timetable: Timetable, operation: int, machine: int, length: int
) -> tuple[int, int, bool]:
    """The start, the setup and the remount of a load of its own."""
    op, host, tail = shop.operations[operation], shop.machines[machine], state.machine_states[machine]
    free, remount = tail.free, False
    for use in range(op.uses_from, op.uses_to):
        copy, again = pick_copy(shop, state, timetable, use, tail.last)
        free, remount = max(free, state.copies[copy].free), remount or again
    setup = mounting_time(shop, host, shop.operations[tail.last].family, op.family, remount)
    ready = ready_time(shop, timetable, operation)
    return earliest_start(shop, host, free, ready, op.pinned_start, setup, length), setup, remount


@subroutine
def joined_load(
    shop: Shop, state: ListState, timetable: Timetable, operation: int, machine: int, length: int
) -> tuple[int, int]:
    """The start and end of an oven's last load with the operation in it; NONE if it cannot join."""
    op, host, tail = shop.operations[operation], shop.machines[machine], state.machine_states[machine]
    if tail.last >= shop.size or shop.operations[tail.last].family != op.family:
        return NONE, NONE
    if tail.filled + op.size > host.batch_size:
        return NONE, NONE
    load, free = timetable.placed[tail.last], 0
    for use in range(op.uses_from, op.uses_to):
        is_shared = _use_in_load(shop, state, tail.last, use) != NONE
        copy, again = pick_copy(shop, state, timetable, use, tail.last if is_shared else tail.before_load)
        if again and (is_shared or not load.remount):
            return NONE, NONE
        free = free if is_shared else max(free, state.copies[copy].free)
    length = max(length, load.end - load.start)
    ready, not_before = ready_time(shop, timetable, operation), max(load.start, op.pinned_start)
    start = earliest_start(shop, host, free, ready, not_before, load.setup, length)
    member = tail.last if start + length > load.end else NONE
    while member != NONE:  # the load would end later: nothing may have been built on its old times
        mate = shop.operations[member]
        if mate.after == operation or (mate.after != NONE and state.tasks[mate.after].state == PLACED):
            return NONE, NONE
        if mate.pinned_start != NONE and start > load.start:
            return NONE, NONE
        for use in range(mate.uses_from, mate.uses_to):
            if state.copies[timetable.copies[use]].last_use != _use_in_load(shop, state, tail.last, use):
                return NONE, NONE
        member = state.tasks[member].mate
    return start, start + length


@inline
def place(
    shop: Shop, state: ListState, timetable: Timetable, operation: int, machine: int, times: Times
) -> None:
    op, tail, task = shop.operations[operation], state.machine_states[machine], state.tasks[operation]
    start, end, setup, remount = times
    joins = setup == NONE
    if joins:
        load = timetable.placed[tail.last]
        setup, remount, task.mate = load.setup, load.remount != 0, tail.last
        tail.work += end - start - (load.end - load.start)
        tail.filled += op.size
    else:
        tail.work += setup + end - start
        tail.filled, tail.before_load = op.size, tail.last
    for use in range(op.uses_from, op.uses_to):
        is_shared = joins and _use_in_load(shop, state, tail.last, use) != NONE
        copy = pick_copy(shop, state, timetable, use, tail.last if is_shared else tail.before_load)[0]
        timetable.copies[use], state.copies[copy].last_use = copy, use
    member = operation
    while member != NONE:
        placed = timetable.placed[member]
        placed.machine, placed.start, placed.end = machine, start, end
        placed.setup, placed.remount = setup, remount
        for use in range(shop.operations[member].uses_from, shop.operations[member].uses_to):
            copy_state = state.copies[timetable.copies[use]]
            copy_state.free = max(copy_state.free, end)
        member = state.tasks[member].mate
    tail.last, tail.free, task.state = operation, end, PLACED


@inline
def mount_initial_tools(shop: Shop, state: ListState, timetable: Timetable) -> None:
    for machine in range(len(shop.machines)):
        head = shop.operations[shop.size + machine]
        for use in range(head.uses_from, head.uses_to):
            copy = shop.uses[use].copies_from
            while state.copies[copy].last_use != NONE and copy + 1 < shop.uses[use].copies_to:
                copy += 1
            timetable.copies[use] = copy
            state.copies[copy].last_use, state.copies[copy].free = use, shop.machines[machine].available_from
