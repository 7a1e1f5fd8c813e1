"""Keeping machines and tools clear for operations whose start is pinned."""

from app.solvers.construct.list_scheduling.placing import pick_copy
from app.solvers.construct.list_scheduling.state import PLACED, ListState
from app.solvers.model.kernel import NONE, inline, subroutine
from app.solvers.model.shop import IDLE, Shop
from app.solvers.model.timetable import Timetable
from app.solvers.model.timing import duration_on, earliest_start, setup_time


@inline
def _longest_setup(shop: Shop, pin: int, family: int) -> int:
    op = shop.operations[pin]
    host = shop.machines[op.pinned_machine]
    setup = setup_time(shop, host, family, op.family)
    return max(setup, setup_time(shop, host, IDLE, op.family)) if op.uses_to > op.uses_from else setup


@subroutine
def pin_in_the_way(
    shop: Shop, state: ListState, timetable: Timetable, operation: int, machine: int, end: int
) -> int:
    """A pinned operation, not yet placed, that might be delayed if this one ran there until `end`."""
    op, machine_state = shop.operations[operation], state.machine_states[machine]
    while machine_state.next_pin != NONE and state.tasks[machine_state.next_pin].state == PLACED:
        machine_state.next_pin = state.tasks[machine_state.next_pin].next_pin
    pin: int = machine_state.next_pin
    if pin != NONE:
        pinned, free = shop.operations[pin], end
        for use in range(pinned.uses_from, pinned.uses_to):
            free = max(free, state.copies[pick_copy(shop, state, timetable, use, machine_state.last)[0]].free)
        setup, length = _longest_setup(shop, pin, op.family), duration_on(shop, pin, machine)
        host, ready = shop.machines[machine], pinned.release + pinned.min_wait
        if earliest_start(shop, host, free, ready, pinned.pinned_start, setup, length) > pinned.pinned_start:
            return pin
    for use in range(op.uses_from, op.uses_to):
        tool = state.copies[shop.uses[use].copies_from]
        while tool.next_pin != NONE and state.tasks[shop.uses[tool.next_pin].operation].state == PLACED:
            tool.next_pin = state.next_pinned_use[tool.next_pin]
        if tool.next_pin != NONE:
            user: int = shop.uses[tool.next_pin].operation
            pinned = shop.operations[user]
            family = shop.operations[state.machine_states[pinned.pinned_machine].last].family
            if end + _longest_setup(shop, user, family) > pinned.pinned_start:
                return user
    return NONE
