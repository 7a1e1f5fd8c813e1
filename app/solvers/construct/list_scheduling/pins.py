"""Keeping machines, tools and crews clear for operations whose start is pinned."""

from app.solvers.construct.list_scheduling.placing import keep_crew_for
from app.solvers.construct.list_scheduling.state import PLACED, ListState
from app.solvers.construct.list_scheduling.tools import mount_initial_tools, pick_copies
from app.solvers.model.kernel import NONE, inline, subroutine
from app.solvers.model.shop import Shop
from app.solvers.model.timetable import Timetable
from app.solvers.model.timing import (
    duration_on,
    earliest_start,
    is_needed,
    mounting_time,
    setup_start,
    setup_time,
)


@subroutine
def begin_listing(shop: Shop, state: ListState, timetable: Timetable) -> None:
    """Mount the first tools, and book the changeovers that the pins would need with nothing between them."""
    mount_initial_tools(shop, state, timetable.copies)
    for machine in range(len(shop.machines)):
        host, before = shop.machines[machine], shop.size + machine
        pin = NONE if host.crew == NONE else state.machine_states[machine].next_pin
        while pin != NONE:
            if (
                before >= shop.size
                or shop.operations[before].pinned_start < shop.operations[pin].pinned_start
            ):
                setup = setup_time(shop, host, shop.operations[before].family, shop.operations[pin].family)
                keep_crew_for(shop, state, pin, setup)
            before, pin = pin, state.tasks[pin].next_pin


@inline
def _longest_setup(shop: Shop, pin: int, family: int) -> int:
    op = shop.operations[pin]
    return mounting_time(shop, shop.machines[op.pinned_machine], family, op.family, op.uses_to > op.uses_from)


@subroutine
def pin_in_the_way(
    shop: Shop, state: ListState, timetable: Timetable, operation: int, machine: int, end: int
) -> int:
    """A pinned operation, not yet placed, that might be delayed if this one ran there until `end`."""
    op, host, tail = shop.operations[operation], shop.machines[machine], state.machine_states[machine]
    while tail.next_pin != NONE and state.tasks[tail.next_pin].state == PLACED:
        tail.next_pin = state.tasks[tail.next_pin].next_pin
    pin: int = tail.next_pin
    if pin != NONE:
        pinned = shop.operations[pin]
        free = max(end, pick_copies(shop, state, timetable.copies, pin, machine, False)[0])
        setup, length = _longest_setup(shop, pin, op.family), duration_on(shop, pin, machine)
        ready, booked = pinned.release + pinned.min_wait, state.tasks[pin].booked
        if earliest_start(shop, host, free, ready, pinned.pinned_start, setup, length) > pinned.pinned_start:
            return pin
        if host.crew != NONE and not keep_crew_for(shop, state, pin, max(setup, booked)):
            keep_crew_for(shop, state, pin, booked)
            return pin
    for use in range(op.uses_from, op.uses_to):
        tool = state.copies[shop.uses[use].copies_from]
        while tool.next_pin != NONE and state.tasks[shop.uses[tool.next_pin].operation].state == PLACED:
            tool.next_pin = state.next_pinned_use[tool.next_pin]
        if tool.next_pin != NONE and is_needed(shop, use, host):
            user: int = shop.uses[tool.next_pin].operation
            pinned = shop.operations[user]
            family = shop.operations[state.machine_states[pinned.pinned_machine].last].family
            there, setup = shop.machines[pinned.pinned_machine], _longest_setup(shop, user, family)
            if end > setup_start(shop, there, pinned.pinned_start, setup):
                return user
    return NONE
