"""Appending one operation to a machine."""

from app.solvers.search.dispatch.state import PLACED, Floor
from app.solvers.search.kernel import NONE, inline, subroutine
from app.solvers.search.plan import Plan
from app.solvers.search.shop import Shop, earliest_start, matching_use, setup_time


@inline
def ready_time(shop: Shop, plan: Plan, operation: int) -> int:
    facts = shop.operations[operation]
    arrival = facts.release if facts.before == NONE else plan.placed[facts.before].end
    return arrival + facts.min_wait  # type: ignore[no-any-return]


@subroutine
def pick_copy(shop: Shop, floor: Floor, plan: Plan, use: int, last: int) -> tuple[int, bool]:
    """The copy still mounted after `last`, else the one free soonest, and whether that is a remount."""
    earlier = matching_use(shop, last, use)
    if earlier != NONE and floor.copies[plan.copies[earlier]].last_use == earlier:
        return plan.copies[earlier], False
    best = shop.uses[use].copies_from
    for copy in range(best + 1, shop.uses[use].copies_to):
        if floor.copies[copy].free < floor.copies[best].free:
            best = copy
    return best, earlier != NONE


@inline
def new_load(
    shop: Shop, floor: Floor, plan: Plan, operation: int, machine: int, length: int
) -> tuple[int, int, bool]:
    """The start, the setup and the remount of a load of its own."""
    facts, host, station = shop.operations[operation], shop.machines[machine], floor.stations[machine]
    free, remount = station.free, False
    for use in range(facts.uses_from, facts.uses_to):
        copy, again = pick_copy(shop, floor, plan, use, station.last)
        free, remount = max(free, floor.copies[copy].free), remount or again
    setup = setup_time(shop, host, shop.operations[station.last].family, facts.family)
    if remount:
        setup = max(setup, setup_time(shop, host, shop.idle, facts.family))
    ready = ready_time(shop, plan, operation)
    return earliest_start(shop, host, free, ready, facts.pinned_start, setup, length), setup, remount


@subroutine
def joined_load(
    shop: Shop, floor: Floor, plan: Plan, operation: int, machine: int, length: int
) -> tuple[int, int]:
    """The start and end of an oven's last load with the operation in it; NONE if it cannot join."""
    facts, host, station = shop.operations[operation], shop.machines[machine], floor.stations[machine]
    if (
        shop.operations[station.last].batch_key != facts.batch_key
        or station.filled + facts.size > host.batch_size
    ):
        return NONE, NONE
    load = plan.placed[station.last]
    length = max(length, load.end - load.start)
    ready, floor_time = ready_time(shop, plan, operation), max(load.start, facts.pinned_start)
    start = earliest_start(shop, host, 0, ready, floor_time, load.setup, length)
    for use in range(shop.operations[station.last].uses_from, shop.operations[station.last].uses_to):
        if floor.copies[plan.copies[use]].last_use != use:
            return NONE, NONE
    member = station.last if start + length > load.end else NONE
    while member != NONE:  # the load would end later: nothing may have been built on its old times
        mate = shop.operations[member]
        if mate.after == operation or (mate.after != NONE and floor.tasks[mate.after].state == PLACED):
            return NONE, NONE
        if mate.pinned_start != NONE and start > load.start:
            return NONE, NONE
        member = floor.tasks[member].mate
    return start, start + length


@inline
def place(
    shop: Shop, floor: Floor, plan: Plan, operation: int, machine: int, times: tuple[int, int, int, bool]
) -> None:
    """`times` is the start, the end, the setup (NONE to join the last load) and the remount."""
    facts, station, task = shop.operations[operation], floor.stations[machine], floor.tasks[operation]
    start, end, setup, remount = times
    if setup == NONE:
        load = plan.placed[station.last]
        setup, remount, task.mate = load.setup, load.remount != 0, station.last
        station.work += end - start - (load.end - load.start)
        station.filled += facts.size
    else:
        station.work += setup + end - start
        station.filled = facts.size
    for use in range(facts.uses_from, facts.uses_to):
        plan.copies[use] = pick_copy(shop, floor, plan, use, station.last)[0]
        floor.copies[plan.copies[use]].last_use, floor.copies[plan.copies[use]].free = use, end
    member = operation
    while member != NONE:
        placed = plan.placed[member]
        placed.machine, placed.start, placed.end, placed.setup, placed.remount = (
            machine,
            start,
            end,
            setup,
            remount,
        )
        member = floor.tasks[member].mate
    station.last, station.free, task.state = operation, end, PLACED
