"""Keeping machines and tools clear for operations whose start is pinned."""

from app.solvers.search.dispatch.placing import pick_copy
from app.solvers.search.dispatch.state import PLACED, Floor
from app.solvers.search.kernel import NONE, inline, subroutine
from app.solvers.search.plan import Plan
from app.solvers.search.shop import Shop, duration_on, earliest_start, setup_time


@inline
def _longest_setup(shop: Shop, pin: int, family: int) -> int:
    facts = shop.operations[pin]
    host = shop.machines[facts.pinned_machine]
    setup = setup_time(shop, host, family, facts.family)
    return (
        max(setup, setup_time(shop, host, shop.idle, facts.family))
        if facts.uses_to > facts.uses_from
        else setup
    )


@subroutine
def pin_in_the_way(shop: Shop, floor: Floor, plan: Plan, operation: int, machine: int, end: int) -> int:
    """A pinned operation, not yet placed, that might be delayed if this one ran there until `end`."""
    facts, station = shop.operations[operation], floor.stations[machine]
    while station.next_pin != NONE and floor.tasks[station.next_pin].state == PLACED:
        station.next_pin = floor.tasks[station.next_pin].next_pin
    pin: int = station.next_pin
    if pin != NONE:
        pinned, free = shop.operations[pin], end
        for use in range(pinned.uses_from, pinned.uses_to):
            free = max(free, floor.copies[pick_copy(shop, floor, plan, use, station.last)[0]].free)
        setup, length = _longest_setup(shop, pin, facts.family), duration_on(shop, pin, machine)
        host, ready = shop.machines[machine], pinned.release + pinned.min_wait
        if earliest_start(shop, host, free, ready, pinned.pinned_start, setup, length) > pinned.pinned_start:
            return pin
    for use in range(facts.uses_from, facts.uses_to):
        tool = floor.copies[shop.uses[use].copies_from]
        while tool.next_pin != NONE and floor.tasks[shop.uses[tool.next_pin].operation].state == PLACED:
            tool.next_pin = floor.next_pinned_use[tool.next_pin]
        if tool.next_pin != NONE:
            user: int = shop.uses[tool.next_pin].operation
            pinned = shop.operations[user]
            family = shop.operations[floor.stations[pinned.pinned_machine].last].family
            if end + _longest_setup(shop, user, family) > pinned.pinned_start:
                return user
    return NONE
