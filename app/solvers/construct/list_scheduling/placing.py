"""Appending one operation to a machine."""

from app.solvers.construct.list_scheduling.state import PLACED, ListState
from app.solvers.construct.list_scheduling.tools import pick_copies
from app.solvers.model.crews import book, crew_time, first_clash, start_with_crew
from app.solvers.model.kernel import NONE, inline, subroutine
from app.solvers.model.shop import IDLE, NEVER, Shop
from app.solvers.model.timetable import Timetable
from app.solvers.model.timing import duration_on, earliest_start, end_of, mounting_time, ready_on, setup_start
from app.solvers.model.waits import latest_start

Times = tuple[int, int, int, bool]  # the start, the end, the setup (NONE to join the last load), the remount


@inline
def ready_time(shop: Shop, timetable: Timetable, operation: int, machine: int) -> int:
    """On that machine, or with NONE before any transfer."""
    op = shop.operations[operation]
    if machine == NONE:
        ready: int = (op.release if op.before == NONE else timetable.placed[op.before].end) + op.min_wait
    else:
        ready = ready_on(shop, op, timetable.placed, machine)
    return max(ready, timetable.placed[operation].hold or ready)


@inline
def length_on(shop: Shop, timetable: Timetable, operation: int, machine: int) -> int:
    """0 where it may not run, given where the steps before it have."""
    earlier = shop.operations[operation].same_machine_as
    if earlier != NONE and timetable.placed[earlier].machine != machine:
        return 0
    return duration_on(shop, operation, machine)


@inline
def new_load(
    shop: Shop, state: ListState, timetable: Timetable, operation: int, machine: int, length: int
) -> Times:
    """The times of a load of its own, if it need not wait for a crew."""
    op, host, tail = shop.operations[operation], shop.machines[machine], state.machine_states[machine]
    free, remount = 0, False
    if op.uses_to > op.uses_from:
        free, remount = pick_copies(shop, state, timetable.copies, operation, machine, False)
    setup = mounting_time(shop, host, shop.operations[tail.last].family, op.family, remount)
    ready = ready_time(shop, timetable, operation, machine)
    start = earliest_start(shop, host, max(free, tail.free), ready, op.pinned_start, setup, length)
    return start, end_of(shop, host, start, length), setup, remount


@subroutine
def keep_crew_for(shop: Shop, state: ListState, pin: int, setup: int) -> bool:
    """Book that setup ahead of a pinned start, in place of any other. False if no member is free for it."""
    op, task = shop.operations[pin], state.tasks[pin]
    host, fits = shop.machines[op.pinned_machine], True
    for sign in (-1, 1):
        length = task.booked if sign < 0 else setup
        begin, work = setup_start(shop, host, op.pinned_start, length), crew_time(host, length)
        if work and sign > 0:
            fits = begin >= 0 and first_clash(shop, state.bookings, host, begin, work)[0] == NEVER
        if work and fits:
            book(shop, state.bookings, host, pin, begin, work, sign)
    task.booked = setup if fits else 0
    return fits


@subroutine
def with_crew(shop: Shop, state: ListState, operation: int, machine: int, length: int, times: Times) -> Times:
    """The times of a new load once it has waited for a crew. What was kept free for a pin is given up."""
    (start, _, setup, remount), host = times, shop.machines[machine]
    if state.tasks[operation].booked:
        keep_crew_for(shop, state, operation, 0)
    start = start_with_crew(shop, state.bookings, host, start, setup, length)
    return start, end_of(shop, host, start, length), setup, remount


@subroutine
def joined_load(
    shop: Shop, state: ListState, timetable: Timetable, operation: int, machine: int, length: int
) -> Times:
    """The times of an oven's last load with the operation in it. The start is NONE if it cannot join."""
    op, host, tail = shop.operations[operation], shop.machines[machine], state.machine_states[machine]
    refused, length = (NONE, NONE, NONE, False), max(length, tail.length)
    if tail.last >= shop.size or shop.operations[tail.last].family != op.family:
        return refused
    if tail.filled + op.size > host.batch_size or length > min(op.max_duration, tail.max_duration):
        return refused
    load = timetable.placed[tail.last]
    free, remount = pick_copies(shop, state, timetable.copies, operation, machine, True)
    before, remount = shop.operations[tail.last_before].family, remount or load.remount != 0
    if free == NEVER or mounting_time(shop, host, before, op.family, remount) != load.setup:
        return refused
    ready, not_before = ready_time(shop, timetable, operation, machine), max(load.start, op.pinned_start)
    start = earliest_start(shop, host, free, ready, not_before, load.setup, length)
    if start > load.start and crew_time(host, load.setup):
        return refused
    member = tail.last if start + length > load.end else NONE
    while member != NONE:  # the load would end later: nothing may have been built on its old times
        mate = shop.operations[member]
        if mate.after == operation or (mate.after != NONE and state.tasks[mate.after].state == PLACED):
            return refused
        if mate.pinned_start != NONE and start > load.start:
            return refused
        for copy in timetable.copies[mate.uses_from : mate.uses_to]:
            if copy != NONE and state.copies[copy].leader != tail.leader:
                return refused
        member = state.tasks[member].mate
    return start, start + length, NONE, remount


@subroutine
def place(
    shop: Shop, state: ListState, timetable: Timetable, operation: int, machine: int, times: Times
) -> None:
    op, tail, task = shop.operations[operation], state.machine_states[machine], state.tasks[operation]
    (start, end, setup, remount), host = times, shop.machines[machine]
    joins, length = setup == NONE, duration_on(shop, operation, machine)
    pick_copies(shop, state, timetable.copies, operation, machine, joins)
    if joins:
        setup, task.mate = timetable.placed[tail.last].setup, tail.last
    else:
        tail.last_before, tail.leader_before, tail.leader = tail.last, tail.leader, operation
        tail.work, tail.length, tail.filled, tail.max_duration = tail.work + setup, 0, 0, NEVER
        if crew_time(host, setup):
            begin = setup_start(shop, host, start, setup)
            book(shop, state.bookings, host, operation, begin, crew_time(host, setup), 1)
    tail.work += max(0, length - tail.length)
    tail.length, tail.filled = max(length, tail.length), tail.filled + op.size
    tail.max_duration = min(tail.max_duration, op.max_duration)
    for use in range(op.uses_from, op.uses_to):
        if timetable.copies[use] != NONE:
            copy = state.copies[timetable.copies[use]]
            copy.leader, copy.per_lot = tail.leader, shop.uses[use].per_lot
    member = operation
    while member != NONE:
        placed, mate = timetable.placed[member], shop.operations[member]
        placed.machine, placed.start, placed.end = machine, start, end
        placed.setup, placed.remount = setup, remount
        for number in timetable.copies[mate.uses_from : mate.uses_to]:
            if number != NONE:
                state.copies[number].free = max(state.copies[number].free, end)
        member = state.tasks[member].mate
    tail.last, tail.free, task.state = operation, end, PLACED


@inline
def maintenance_due(shop: Shop, state: ListState, operation: int, machine: int, end: int) -> int:
    """The machine's next maintenance, if running the operation until `end` would make any late; or NONE."""
    host, first = shop.machines[machine], NONE
    for task in range(host.maintenance_from, host.maintenance_to):
        if state.tasks[task].state == PLACED or shop.operations[operation].family == IDLE:
            continue
        op, length = shop.operations[task], duration_on(shop, task, machine)
        first = task if first == NONE else first
        start = earliest_start(shop, host, end, op.release, 0, 0, length)
        if start == earliest_start(shop, host, 0, op.release, 0, 0, length):
            break  # it is not delayed, and so neither is any after it
        if start > latest_start(op, op.release):
            return first
        end = end_of(shop, host, start, length)
    return NONE
