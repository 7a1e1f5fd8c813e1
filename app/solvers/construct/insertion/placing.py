"""Putting an operation in its best slot, and taking it out again."""

import math

from app.solvers.construct.insertion.gaps import fit_after
from app.solvers.construct.insertion.state import PartialSchedule, link, unlink
from app.solvers.construct.settings import SETTINGS
from app.solvers.model.kernel import NONE, inline
from app.solvers.model.shop import IDLE, Shop
from app.solvers.model.timing import duration_on, end_of, is_needed, least_wait


@inline
def _can_join(
    shop: Shop, partial: PartialSchedule, operation: int, leader: int, ready: int, length: int
) -> bool:
    op, load = shop.operations[operation], partial.slots[leader]
    host = shop.machines[load.machine]
    return bool(
        shop.operations[leader].batch_key == op.batch_key
        and load.filled + op.size <= host.batch_size
        and load.start >= max(ready + load.setup * host.needs_job, partial.slots[operation].not_before)
        and length <= load.length <= op.max_duration
        and load.lots < op.most_lots
        and op.family != IDLE
    )


@inline
def _shared_machine(shop: Shop, partial: PartialSchedule, operation: int) -> int:
    """That of a placed operation whose machine this one must share, or NONE."""
    partner = shop.operations[operation].partner
    while partner != NONE and partner != operation:
        if partial.slots[partner].leader != NONE:
            return partial.slots[partner].machine  # type: ignore[no-any-return]
        partner = shop.operations[partner].partner
    return NONE


@inline
def _best_slot(
    shop: Shop, partial: PartialSchedule, operation: int, arrival: int, work_weight: float
) -> tuple[int, bool, int]:
    """The load to follow or to join, whether to join it, and when the lot is ready there."""
    op, slots = shop.operations[operation], partial.slots
    source = op.source if op.before == NONE else slots[op.before].machine
    only = _shared_machine(shop, partial, operation)
    least, best = math.inf, (NONE, False, 0)
    for option in range(op.options_from, op.options_to if only == NONE else op.options_from + 1):
        machine = shop.options[option] if only == NONE else only
        length, ready = duration_on(shop, operation, machine), arrival + least_wait(shop, op, source, machine)
        earliest = max(0, ready, slots[operation].not_before)
        before = partial.machine_cursors[machine]
        while slots[before].start > earliest:
            before = slots[before].previous
        while slots[before].next != NONE and slots[slots[before].next].start <= earliest:
            before = slots[before].next
        partial.machine_cursors[machine] = before
        spare = max(0, shop.machines[machine].max_workload - slots[shop.size + machine].work)
        while length > 0 and before != NONE and slots[before].end < least:
            slot = slots[before]
            if _can_join(shop, partial, operation, before, ready, length):
                least, best = float(slot.end), (before, True, ready)
                break
            if slot.next == NONE or slots[slot.next].start - max(slot.end, earliest) >= length:
                start, setup, onward = fit_after(shop, partial, operation, before, ready, length)
                work = setup + length + (0 if slot.next == NONE else onward - slots[slot.next].setup)
                cost = start + length + work_weight * work + SETTINGS.overload_weight * max(0, work - spare)
                if start != NONE and cost < least:
                    least, best = cost, (before, False, ready)
            before = slot.next
    return best


@inline
def put(shop: Shop, partial: PartialSchedule, operation: int, arrival: int, work_weight: float) -> None:
    """`work_weight` is how many seconds of a later end one second of work saved is worth."""
    op, slot = shop.operations[operation], partial.slots[operation]
    before, joins, ready = _best_slot(shop, partial, operation, arrival, work_weight)
    load = partial.slots[before]
    slot.machine = load.machine
    if joins:
        slot.leader, slot.start, slot.end, slot.setup = before, load.start, load.end, load.setup
        load.filled, load.lots = load.filled + op.size, load.lots + 1
        return
    host, length = shop.machines[slot.machine], duration_on(shop, operation, slot.machine)
    slot.start, slot.setup, onward = fit_after(shop, partial, operation, before, ready, length)
    slot.leader, slot.end, slot.length = operation, end_of(shop, host, slot.start, length), length
    slot.filled, slot.lots, slot.work = op.size, 1, slot.setup + length
    link(partial.slots, operation, before)
    if slot.next != NONE:
        slot.displaced_setup, partial.slots[slot.next].setup = partial.slots[slot.next].setup, onward
        slot.work += onward - slot.displaced_setup
    partial.slots[shop.size + slot.machine].work += slot.work
    for use in range(op.uses_from, op.uses_to):
        if is_needed(shop, use, host):
            link(partial.claims, use, partial.claims[use].after)
            partial.claims[use].copy = partial.claims[partial.claims[use].after].copy


@inline
def take_back(shop: Shop, partial: PartialSchedule, operation: int) -> None:
    """Undo the latest `put`."""
    op, slot = shop.operations[operation], partial.slots[operation]
    leader, slot.leader = slot.leader, NONE
    if leader != operation:
        partial.slots[leader].filled -= op.size
        partial.slots[leader].lots -= 1
        return
    unlink(partial.slots, operation)
    if slot.next != NONE:
        partial.slots[slot.next].setup = slot.displaced_setup
    partial.slots[shop.size + slot.machine].work -= slot.work
    partial.machine_cursors[slot.machine] = slot.previous
    for use in range(op.uses_from, op.uses_to):
        claim = partial.claims[use]
        if claim.copy != NONE:
            unlink(partial.claims, use)
            partial.copy_cursors[claim.copy], claim.copy = claim.previous, NONE
