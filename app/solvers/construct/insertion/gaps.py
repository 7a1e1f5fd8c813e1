"""Whether an operation fits between two loads, with its tools, and without moving the later one."""

from app.solvers.construct.insertion.state import PartialSchedule, held_from, held_until
from app.solvers.model.kernel import NONE, inline, subroutine
from app.solvers.model.shop import NEVER, Shop
from app.solvers.model.timing import (
    earliest_start,
    end_of,
    is_needed,
    matching_use,
    mounting_time,
)


@inline
def _first_free_copy(shop: Shop, partial: PartialSchedule, use: int, time: int, length: int) -> int:
    """When, from `time`, a copy is first free for that long. Notes the claim to follow."""
    claims, soonest = partial.claims, NEVER
    for copy in range(shop.uses[use].copies_from, shop.uses[use].copies_to):
        claim = partial.copy_cursors[copy]
        while claims[claim].previous != NONE and held_until(partial, claim) > time:
            claim = claims[claim].previous
        free = max(time, held_until(partial, claim))
        while claims[claim].next != NONE and held_from(partial, claims[claim].next) < free + length:
            claim = claims[claim].next
            free = max(time, held_until(partial, claim))
            if free == time:
                partial.copy_cursors[copy] = claim
        if free < soonest:
            soonest, claims[use].after = free, claim
    return soonest


@inline
def _start_with_tools(
    shop: Shop,
    partial: PartialSchedule,
    operation: int,
    before: int,
    times: tuple[int, int, int],
    stays: bool,
) -> int:
    """`times` is when the lot is ready, the setup and the length. NONE if it would run into the next load."""
    ready, setup, length = times
    op, following = shop.operations[operation], partial.slots[before].next
    host, free = shop.machines[partial.slots[before].machine], partial.slots[before].end
    while True:
        start = earliest_start(shop, host, free, ready, partial.slots[operation].not_before, setup, length)
        end = end_of(shop, host, start, length)
        if following != NONE and end > partial.slots[following].start:
            return NONE
        for use in range(op.uses_from, op.uses_to):
            if not is_needed(shop, use, host):
                continue
            earlier = matching_use(shop, before, use, host) if stays else NONE
            if earlier == NONE:
                free = max(free, _first_free_copy(shop, partial, use, start - setup, setup + end - start))
                continue
            partial.claims[use].after, later = earlier, partial.claims[earlier].next
            taken = later != NONE and partial.claims[later].owner != following
            if taken and held_from(partial, later) < end:
                return NONE
        if free <= start - setup:
            return start


@inline
def _next_setup(shop: Shop, partial: PartialSchedule, operation: int, following: int, end: int) -> int:
    """The setup of the load that would follow the operation. NONE if there is no room for it."""
    slot, op = partial.slots[following], shop.operations[following]
    host = shop.machines[slot.machine]
    free, remount = end, False
    for use in range(op.uses_from, op.uses_to):
        if is_needed(shop, use, host):
            own, earlier = matching_use(shop, operation, use, host), partial.claims[use].previous
            remount |= own != NONE and partial.claims[own].after != earlier
            free = max(free, held_until(partial, earlier))
    setup = mounting_time(shop, host, shop.operations[operation].family, op.family, remount)
    if host.needs_job and setup > slot.setup:
        return NONE
    start = earliest_start(shop, host, free, -NEVER, slot.start, setup, slot.length)
    return setup if start == slot.start else NONE


@subroutine
def fit_after(
    shop: Shop, partial: PartialSchedule, operation: int, before: int, ready: int, length: int
) -> tuple[int, int, int]:
    """The start (NONE if it does not fit), the setup, and the setup of the next load."""
    op, following = shop.operations[operation], partial.slots[before].next
    host = shop.machines[partial.slots[before].machine]
    shares_a_tool = False
    for use in range(op.uses_from, op.uses_to):
        shares_a_tool |= is_needed(shop, use, host) and matching_use(shop, before, use, host) != NONE
    for remount in range(1 + shares_a_tool):
        setup = mounting_time(shop, host, shop.operations[before].family, op.family, remount > 0)
        start = _start_with_tools(shop, partial, operation, before, (ready, setup, length), remount == 0)
        if start != NONE:
            onward = (
                0
                if following == NONE
                else _next_setup(shop, partial, operation, following, end_of(shop, host, start, length))
            )
            if onward != NONE:
                return start, setup, onward
    return NONE, 0, 0
