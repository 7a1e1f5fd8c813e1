"""Putting an operation in its best slot, and taking it out again."""

import math

from app.solvers.search.kernel import NONE, inline
from app.solvers.search.shop import OVERLOAD_PRICE, Shop, duration_on
from app.solvers.search.slotting.board import Board, link, unlink
from app.solvers.search.slotting.gaps import fit_after


@inline
def _can_join(shop: Shop, board: Board, operation: int, leader: int, ready: int, length: int) -> bool:
    facts, load = shop.operations[operation], board.slots[leader]
    host = shop.machines[load.machine]
    return bool(
        shop.operations[leader].batch_key == facts.batch_key
        and load.filled + facts.size <= host.batch_size
        and load.start >= max(ready + load.setup * host.needs_job, board.slots[operation].floor)
        and length <= load.end - load.start
    )


@inline
def _best_slot(shop: Shop, board: Board, operation: int, ready: int, thrift: float) -> tuple[int, bool]:
    """The load to follow or to join, and whether to join it."""
    facts, slots = shop.operations[operation], board.slots
    earliest = max(0, ready, slots[operation].floor)
    least, best = math.inf, (NONE, False)
    for option in range(facts.options_from, facts.options_to):
        machine = shop.options[option]
        length = duration_on(shop, operation, machine)
        before = board.machine_cursors[machine]
        while slots[before].start > earliest:
            before = slots[before].previous
        while slots[before].next != NONE and slots[slots[before].next].start <= earliest:
            before = slots[before].next
        board.machine_cursors[machine] = before
        spare = max(0, shop.machines[machine].max_workload - slots[shop.size + machine].work)
        while length > 0 and before != NONE and slots[before].end < least:
            slot = slots[before]
            if _can_join(shop, board, operation, before, ready, length):
                least, best = float(slot.end), (before, True)
                break
            if slot.next == NONE or slots[slot.next].start - max(slot.end, earliest) >= length:
                start, setup, onward = fit_after(shop, board, operation, before, ready, length)
                work = setup + length + (0 if slot.next == NONE else onward - slots[slot.next].setup)
                cost = start + length + thrift * work + OVERLOAD_PRICE * max(0, work - spare)
                if start != NONE and cost < least:
                    least, best = cost, (before, False)
            before = slot.next
    return best


@inline
def put(shop: Shop, board: Board, operation: int, ready: int, thrift: float) -> None:
    """`thrift` is how many seconds of a later end one second of work saved is worth."""
    facts, slot = shop.operations[operation], board.slots[operation]
    before, joins = _best_slot(shop, board, operation, ready, thrift)
    load = board.slots[before]
    slot.machine = load.machine
    if joins:
        slot.leader, slot.start, slot.end, slot.setup = before, load.start, load.end, load.setup
        load.filled += facts.size
        return
    length = duration_on(shop, operation, slot.machine)
    slot.start, slot.setup, onward = fit_after(shop, board, operation, before, ready, length)
    slot.leader, slot.end, slot.filled, slot.work = (
        operation,
        slot.start + length,
        facts.size,
        slot.setup + length,
    )
    link(board.slots, operation, before)
    if slot.next != NONE:
        slot.displaced_setup, board.slots[slot.next].setup = board.slots[slot.next].setup, onward
        slot.work += onward - slot.displaced_setup
    board.slots[shop.size + slot.machine].work += slot.work
    for use in range(facts.uses_from, facts.uses_to):
        link(board.claims, use, board.claims[use].after)
        board.claims[use].copy = board.claims[board.claims[use].after].copy


@inline
def take_back(shop: Shop, board: Board, operation: int) -> None:
    """Undo the latest `put`."""
    facts, slot = shop.operations[operation], board.slots[operation]
    leader, slot.leader = slot.leader, NONE
    if leader != operation:
        board.slots[leader].filled -= facts.size
        return
    unlink(board.slots, operation)
    if slot.next != NONE:
        board.slots[slot.next].setup = slot.displaced_setup
    board.slots[shop.size + slot.machine].work -= slot.work
    board.machine_cursors[slot.machine] = slot.previous
    for use in range(facts.uses_from, facts.uses_to):
        unlink(board.claims, use)
        board.copy_cursors[board.claims[use].copy] = board.claims[use].previous
