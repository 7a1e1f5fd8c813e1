"""Appending one operation to a machine."""

from app.solvers.construct.list_scheduling.state import PLACED, ListState
from app.solvers.model.kernel import NONE, inline, subroutine
from app.solvers.model.shop import Shop
from app.solvers.model.timetable import Timetable
from app.solvers.model.timing import earliest_start, matching_use, setup_time


@inline
def ready_time(shop: Shop, timetable: Timetable, operation: int) -> int:
    op = shop.operations[operation]
    arrival = op.release if op.before == NONE else timetable.placed[op.before].end
    return arrival + op.min_wait  # type: ignore[no-any-return]


@subroutine
def pick_copy(shop: Shop, state: ListState, timetable: Timetable, use: int, last: int) -> tuple[int, bool]:
    """The copy still mounted after `last`, else the one free soonest, and whether that is a remount."""
    earlier = matching_use(shop, last, use)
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
    op, host, machine_state = (
        shop.operations[operation],
        shop.machines[machine],
        state.machine_states[machine],
    )
    free, remount = machine_state.free, False
    for use in range(op.uses_from, op.uses_to):
        copy, again = pick_copy(shop, state, timetable, use, machine_state.last)
        free, remount = max(free, state.copies[copy].free), remount or again
    setup = setup_time(shop, host, shop.operations[machine_state.last].family, op.family)
    if remount:
        setup = max(setup, setup_time(shop, host, shop.idle, op.family))
    ready = ready_time(shop, timetable, operation)
    return earliest_start(shop, host, free, ready, op.pinned_start, setup, length), setup, remount


@subroutine
def joined_load(
    shop: Shop, state: ListState, timetable: Timetable, operation: int, machine: int, length: int
) -> tuple[int, int]:
    """The start and end of an oven's last load with the operation in it; NONE if it cannot join."""
    op, host, machine_state = (
        shop.operations[operation],
        shop.machines[machine],
        state.machine_states[machine],
    )
    if (
        shop.operations[machine_state.last].batch_key != op.batch_key
        or machine_state.filled + op.size > host.batch_size
    ):
        return NONE, NONE
    load = timetable.placed[machine_state.last]
    length = max(length, load.end - load.start)
    ready, not_before = ready_time(shop, timetable, operation), max(load.start, op.pinned_start)
    start = earliest_start(shop, host, 0, ready, not_before, load.setup, length)
    for use in range(
        shop.operations[machine_state.last].uses_from, shop.operations[machine_state.last].uses_to
    ):
        if state.copies[timetable.copies[use]].last_use != use:
            return NONE, NONE
    member = machine_state.last if start + length > load.end else NONE
    while member != NONE:  # the load would end later: nothing may have been built on its old times
        mate = shop.operations[member]
        if mate.after == operation or (mate.after != NONE and state.tasks[mate.after].state == PLACED):
            return NONE, NONE
        if mate.pinned_start != NONE and start > load.start:
            return NONE, NONE
        member = state.tasks[member].mate
    return start, start + length


@inline
def place(
    shop: Shop,
    state: ListState,
    timetable: Timetable,
    operation: int,
    machine: int,
    times: tuple[int, int, int, bool],
) -> None:
    """`times` is the start, the end, the setup (NONE to join the last load) and the remount."""
    op, machine_state, task = (
        shop.operations[operation],
        state.machine_states[machine],
        state.tasks[operation],
    )
    start, end, setup, remount = times
    if setup == NONE:
        load = timetable.placed[machine_state.last]
        setup, remount, task.mate = load.setup, load.remount != 0, machine_state.last
        machine_state.work += end - start - (load.end - load.start)
        machine_state.filled += op.size
    else:
        machine_state.work += setup + end - start
        machine_state.filled = op.size
    for use in range(op.uses_from, op.uses_to):
        timetable.copies[use] = pick_copy(shop, state, timetable, use, machine_state.last)[0]
        state.copies[timetable.copies[use]].last_use, state.copies[timetable.copies[use]].free = use, end
    member = operation
    while member != NONE:
        placed = timetable.placed[member]
        placed.machine, placed.start, placed.end, placed.setup, placed.remount = (
            machine,
            start,
            end,
            setup,
            remount,
        )
        member = state.tasks[member].mate
    machine_state.last, machine_state.free, task.state = operation, end, PLACED
