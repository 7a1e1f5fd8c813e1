"""Whether an operation fits between two loads, with its tools, and without moving the later one."""

from app.solvers.search.kernel import NONE, inline, subroutine
from app.solvers.search.shop import NEVER, Shop, earliest_start, matching_use, setup_time
from app.solvers.search.slotting.board import Board, held_from, held_until


@inline
def _first_free_copy(shop: Shop, board: Board, use: int, time: int, length: int) -> int:
    """When, from `time`, a copy is first free for that long. Notes the claim to follow."""
    claims, soonest = board.claims, NEVER
    for copy in range(shop.uses[use].copies_from, shop.uses[use].copies_to):
        claim = board.copy_cursors[copy]
        while claims[claim].previous != NONE and held_until(board, claim) > time:
            claim = claims[claim].previous
        free = max(time, held_until(board, claim))
        while claims[claim].next != NONE and held_from(board, claims[claim].next) < free + length:
            claim = claims[claim].next
            free = max(time, held_until(board, claim))
            if free == time:
                board.copy_cursors[copy] = claim
        if free < soonest:
            soonest, claims[use].after = free, claim
    return soonest


@inline
def _start_with_tools(
    shop: Shop, board: Board, operation: int, before: int, times: tuple[int, int, int], stays: bool
) -> int:
    """`times` is when the lot is ready, the setup and the length. NONE if it would run into the next load."""
    ready, setup, length = times
    facts, following = shop.operations[operation], board.slots[before].next
    host, free = shop.machines[board.slots[before].machine], board.slots[before].end
    while True:
        start = earliest_start(shop, host, free, ready, board.slots[operation].floor, setup, length)
        if following != NONE and start + length > board.slots[following].start:
            return NONE
        for use in range(facts.uses_from, facts.uses_to):
            earlier = matching_use(shop, before, use) if stays else NONE
            if earlier == NONE:
                free = max(free, _first_free_copy(shop, board, use, start - setup, setup + length))
                continue
            board.claims[use].after, later = earlier, board.claims[earlier].next
            taken = later != NONE and board.claims[later].owner != following
            if taken and held_from(board, later) < start + length:
                return NONE
        if free <= start - setup:
            return start


@inline
def _next_setup(shop: Shop, board: Board, operation: int, following: int, end: int) -> int:
    """The setup of the load that would follow the operation. NONE if there is no room for it."""
    slot, facts = board.slots[following], shop.operations[following]
    host = shop.machines[slot.machine]
    setup = setup_time(shop, host, shop.operations[operation].family, facts.family)
    free = end
    for use in range(facts.uses_from, facts.uses_to):
        own, earlier = matching_use(shop, operation, use), board.claims[use].previous
        if own != NONE and board.claims[own].after != earlier:
            setup = max(setup, setup_time(shop, host, shop.idle, facts.family))
        free = max(free, held_until(board, earlier))
    if host.needs_job and setup > slot.setup:
        return NONE
    start = earliest_start(shop, host, free, -NEVER, slot.start, setup, slot.end - slot.start)
    return setup if start == slot.start else NONE


@subroutine
def fit_after(
    shop: Shop, board: Board, operation: int, before: int, ready: int, length: int
) -> tuple[int, int, int]:
    """The start (NONE if it does not fit), the setup, and the setup of the next load."""
    facts, following = shop.operations[operation], board.slots[before].next
    host = shop.machines[board.slots[before].machine]
    setup = setup_time(shop, host, shop.operations[before].family, facts.family)
    shares_a_tool = False
    for use in range(facts.uses_from, facts.uses_to):
        shares_a_tool |= matching_use(shop, before, use) != NONE
    for remount in range(1 + shares_a_tool):
        if remount:
            setup = max(setup, setup_time(shop, host, shop.idle, facts.family))
        start = _start_with_tools(shop, board, operation, before, (ready, setup, length), remount == 0)
        if start != NONE:
            onward = (
                0 if following == NONE else _next_setup(shop, board, operation, following, start + length)
            )
            if onward != NONE:
                return start, setup, onward
    return NONE, 0, 0
