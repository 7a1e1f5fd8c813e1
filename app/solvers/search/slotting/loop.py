"""Slotting in every operation, and stepping back along a route wherever a wait is too long."""

import numpy as np

from app.solvers.search.dispatch.rules import latest_starts
from app.solvers.search.kernel import NONE, Ints, entry, inline
from app.solvers.search.plan import Plan
from app.solvers.search.shop import NEVER, Shop
from app.solvers.search.slotting.board import Board, new_board
from app.solvers.search.slotting.placing import put, take_back

_MOST_LOOKS = 30_000_000  # at a machine, for all steps back together; a job past its share goes to the end
_TRIES_IN_THE_CLEAR = 3


def slot_jobs(shop: Shop, thrift: float) -> Plan | None:
    """A plan whose times give the order and the holds. None if it would be late for a pin."""
    operations = shop.operations[: shop.size]
    pinned = operations["pinned_start"] != NONE
    # A stretch runs from a job's first step, or from the step after a pin, to the next pin or the job's end.
    firsts = np.flatnonzero(~pinned & ((operations["before"] == NONE) | pinned[operations["before"]]))
    stops = np.flatnonzero(pinned | (operations["after"] == NONE))
    stops = stops[np.searchsorted(stops, firsts)]
    next_pin = np.where(pinned[stops], operations["pinned_start"][stops], NEVER)
    after_pin = operations["before"][firsts] != NONE  # these cannot start later for the sake of a wait
    firsts = firsts[np.lexsort((latest_starts(shop)[firsts], ~after_pin, next_pin))]
    pins = np.flatnonzero(pinned)
    longest_first = -shop.durations[pins, shop.machines["kind"][operations["pinned_machine"][pins]]]
    pins = pins[np.lexsort((longest_first, operations["pinned_start"][pins]))]

    board = new_board(shop)
    board.slots["floor"][pins] = operations["pinned_start"][pins]
    looks = (operations["options_to"] - operations["options_from"]).mean() * len(shop.last_operations)
    horizon = int(max(shop.machines["available_from"].max(), shop.downtime["end"].max(initial=0)))
    if not _slot_all(shop, board, np.concatenate([pins, firsts]), thrift, horizon, int(_MOST_LOOKS / looks)):
        return None
    plan, slots = Plan.blank(shop), board.slots[: shop.size]
    for field in ("machine", "start", "end"):
        plan.placed[field] = slots[field]
    held = operations["before"][(operations["max_wait"] != NEVER) & (operations["before"] != NONE)]
    plan.placed["hold"][held] = slots["start"][held]
    owners, first_uses = shop.uses["operation"], shop.operations["uses_from"]
    leaders = np.where(owners < shop.size, board.slots["leader"][owners], owners)
    plan.copies[:] = board.claims["copy"][first_uses[leaders] + np.arange(len(owners)) - first_uses[owners]]
    return plan


@inline
def _arrival(shop: Shop, board: Board, operation: int) -> int:
    facts = shop.operations[operation]
    placed = facts.before != NONE and board.slots[facts.before].leader != NONE
    arrival: int = board.slots[facts.before].end if placed else facts.release
    return arrival


@inline
def _slot_stretch(
    shop: Shop, board: Board, stretch: tuple[int, int], thrift: float, horizon: int, most_steps_back: int
) -> None:
    """From `horizon` on nothing else is in the way, so a wait that keeps failing there is given up."""
    (first, last), slots = stretch, board.slots
    operation, steps_back, in_the_clear = first, 0, 0
    while operation <= last:
        facts, arrival = shop.operations[operation], _arrival(shop, board, operation)
        put(shop, board, operation, arrival + facts.min_wait, thrift)
        too_long = slots[operation].start - arrival - facts.max_wait
        if too_long <= 0 or operation == first or slots[operation].may_wait:
            operation += 1
            continue
        steps_back += 1
        in_the_clear += slots[operation - 1].start >= horizon
        gives_up = in_the_clear > _TRIES_IN_THE_CLEAR * (operation - first) ** 2
        back_to = first if gives_up else operation - 1
        floor = max(slots[back_to].start + too_long, horizon if steps_back > most_steps_back else 0)
        for undone in range(operation, back_to - 1, -1):
            take_back(shop, board, undone)
        slots[back_to].floor = floor
        if gives_up:
            slots[operation].may_wait, steps_back, in_the_clear = 1, 0, 0
            for step in range(first, last + 1):
                slots[step].floor = 0
        operation = back_to


@entry
def _slot_all(
    shop: Shop, board: Board, firsts: Ints, thrift: float, horizon: int, most_steps_back: int
) -> bool:
    for first in firsts:
        last = first
        while shop.operations[first].pinned_start == NONE and shop.operations[last].after != NONE:
            if shop.operations[last + 1].pinned_start != NONE:
                break
            last += 1
        in_a_hurry = shop.operations[first].pinned_start != NONE or shop.operations[last].after != NONE
        # A pin outranks a wait limit, so ahead of one a limit is soon given up.
        clear_from = 0 if in_a_hurry else horizon
        _slot_stretch(shop, board, (first, last), 0.0 if in_a_hurry else thrift, clear_from, most_steps_back)
        horizon = max(horizon, board.slots[last].end)
    return _keeps_pins(shop, board)


@inline
def _keeps_pins(shop: Shop, board: Board) -> bool:
    for operation in range(shop.size):
        facts, start = shop.operations[operation], board.slots[operation].start
        early = start < _arrival(shop, board, operation) + facts.min_wait
        if facts.pinned_start != NONE and (start != facts.pinned_start or early):
            return False
    return True
