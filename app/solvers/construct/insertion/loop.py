"""Inserting every operation, and stepping back along a route wherever a wait is too long."""

import numpy as np

from app.solvers.construct.insertion.placing import put, take_back
from app.solvers.construct.insertion.state import PartialSchedule, new_partial_schedule
from app.solvers.construct.list_scheduling.rules import latest_starts
from app.solvers.construct.settings import SETTINGS
from app.solvers.model.copies import assign_copies
from app.solvers.model.kernel import NONE, Ints, entry, inline
from app.solvers.model.shop import NEVER, Shop, all_machines_up_from, lot_operations, without_uses
from app.solvers.model.timetable import Timetable, hold_where_placed
from app.solvers.model.waits import excess_over, excess_wait

_TRIES_IN_THE_CLEAR = 3


def insert_jobs(shop: Shop, work_weight: float) -> Timetable | None:
    """A timetable whose times give the order and the holds. None if it would be late for a pin.

    It sees no crew, and of each tool only a load's first copy. Timing the result makes up for that.
    """
    tools, whole = shop.uses["tool"], shop
    unseen = (shop.uses["rank"] > 0) | np.isin(tools, tools[shop.uses["per_lot"] > 0])
    shop = without_uses(shop, unseen)
    operations = shop.operations[: shop.size]
    pinned = operations["pinned_start"] != NONE
    # A leg runs from a job's first step, or from the step after a pin, to the next pin or the job's end.
    firsts = np.flatnonzero(~pinned & ((operations["before"] == NONE) | pinned[operations["before"]]))
    stops = np.flatnonzero(pinned | (operations["after"] == NONE))
    stops = stops[np.searchsorted(stops, firsts)]
    next_pin = np.where(pinned[stops], operations["pinned_start"][stops], NEVER)
    after_pin = operations["before"][firsts] != NONE  # these cannot start later for the sake of a wait
    firsts = firsts[
        np.lexsort((latest_starts(shop)[firsts], ~after_pin, next_pin, firsts < lot_operations(shop)))
    ]
    pins = np.flatnonzero(pinned)
    longest_first = -shop.durations[pins, shop.machines["kind"][operations["pinned_machine"][pins]]]
    pins = pins[np.lexsort((longest_first, operations["pinned_start"][pins]))]

    partial = new_partial_schedule(shop)
    partial.slots["not_before"][pins] = operations["pinned_start"][pins]
    looks = (operations["options_to"] - operations["options_from"]).mean() * len(shop.last_operations)
    horizon = all_machines_up_from(shop)
    if not _insert_all(
        shop, partial, np.concatenate([pins, firsts]), work_weight, horizon, int(SETTINGS.most_looks / looks)
    ):
        return None
    timetable, slots = Timetable.blank(shop), partial.slots[: shop.size]
    for field in ("machine", "start", "end", "setup"):
        timetable.placed[field] = slots[field]
    hold_where_placed(shop, timetable.placed)
    if unseen.any():
        return timetable._replace(copies=assign_copies(whole, timetable.placed))
    owners, first_uses = shop.uses["operation"], shop.operations["uses_from"]
    leaders = np.where(owners < shop.size, partial.slots["leader"][owners], owners)
    timetable.copies[:] = partial.claims["copy"][
        first_uses[leaders] + np.arange(len(owners)) - first_uses[owners]
    ]
    return timetable


@inline
def _arrival(shop: Shop, partial: PartialSchedule, operation: int) -> int:
    op = shop.operations[operation]
    placed = op.before != NONE and partial.slots[op.before].leader != NONE
    arrival: int = partial.slots[op.before].end if placed else op.release
    return arrival


@inline
def _insert_leg(
    shop: Shop,
    partial: PartialSchedule,
    leg: tuple[int, int],
    work_weight: float,
    horizon: int,
    most_steps_back: int,
) -> None:
    """From `horizon` on nothing else is in the way, so a wait that keeps failing there is given up."""
    (first, last), slots = leg, partial.slots
    operation, steps_back, in_the_clear = first, 0, 0
    while operation <= last:
        op, arrival = shop.operations[operation], _arrival(shop, partial, operation)
        put(shop, partial, operation, arrival, work_weight)
        too_long = excess_wait(op, arrival, slots[operation].start) * (operation > first)
        earlier = operation - 1
        for wait in shop.waits[op.waits_from : op.waits_to]:
            if wait.earlier >= first and not too_long:
                too_long, earlier = excess_over(wait, slots, slots[operation].start), wait.earlier
        if too_long <= 0 or slots[operation].may_wait:
            operation += 1
            continue
        steps_back += 1
        in_the_clear += slots[earlier].start >= horizon
        gives_up = in_the_clear > _TRIES_IN_THE_CLEAR * (operation - first) ** 2
        back_to = first if gives_up else earlier
        not_before = max(slots[back_to].start + too_long, horizon if steps_back > most_steps_back else 0)
        for undone in range(operation, back_to - 1, -1):
            take_back(shop, partial, undone)
        slots[back_to].not_before = not_before
        if gives_up:
            slots[operation].may_wait, steps_back, in_the_clear = 1, 0, 0
            for step in range(first, last + 1):
                slots[step].not_before = 0
        operation = back_to


@entry
def _insert_all(
    shop: Shop, partial: PartialSchedule, firsts: Ints, work_weight: float, horizon: int, most_steps_back: int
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
        _insert_leg(
            shop, partial, (first, last), 0.0 if in_a_hurry else work_weight, clear_from, most_steps_back
        )
        horizon = max(horizon, partial.slots[last].end)
    return _keeps_pins(shop, partial)


@inline
def _keeps_pins(shop: Shop, partial: PartialSchedule) -> bool:
    for operation in range(shop.size):
        op, start = shop.operations[operation], partial.slots[operation].start
        early = start < _arrival(shop, partial, operation) + op.min_wait
        if op.pinned_start != NONE and (start != op.pinned_start or early):
            return False
    return True
