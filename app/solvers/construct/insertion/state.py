"""The timetable so far: each machine's loads and each tool copy's uses, in order of time."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import NONE, Ints, Rows, inline, row_type
from app.solvers.model.kernel.arguments import by_address
from app.solvers.model.shop import NOWHERE, Shop

# One for each operation, and then one at the head of each machine. Only a load's leader is linked in.
SLOT = row_type(
    previous=np.int64,
    next=np.int64,
    machine=np.int64,
    leader=np.int64,  # NONE until it is placed
    start=np.int64,
    end=np.int64,
    setup=np.int64,  # the time kept free for it, which may be more than it will take
    length=np.int64,
    filled=np.int64,
    lots=np.int64,
    work=np.int64,  # on a head, the machine's
    not_before=np.int64,  # it must start no sooner, for the sake of a later step's wait limit
    may_wait=np.int64,  # its wait limit has proved impossible
    displaced_setup=np.int64,  # what the next load's was before this one came
)
# One for each use of a tool, and then one at the head of each copy.
CLAIM = row_type(previous=np.int64, next=np.int64, copy=np.int64, owner=np.int64, after=np.int64)


@by_address
class PartialSchedule(NamedTuple):
    slots: Rows
    claims: Rows  # `after` is the claim that an unplaced use would follow
    machine_cursors: Ints  # where each list was last looked at
    copy_cursors: Ints


def new_partial_schedule(shop: Shop) -> PartialSchedule:
    machines, uses = len(shop.machines), len(shop.uses)
    slots = np.zeros(shop.size + machines, SLOT)
    slots["previous"] = slots["next"] = slots["leader"] = slots["machine"] = NONE
    heads = slots[shop.size :]
    heads["machine"], heads["start"], heads["end"] = np.arange(machines), -1, shop.machines["available_from"]
    claims = np.zeros(uses + shop.copies, CLAIM)
    claims["previous"] = claims["next"] = claims["owner"] = NONE
    claims["owner"][:uses], claims["copy"] = shop.uses["operation"], NONE
    claims["copy"][uses:] = np.arange(shop.copies)
    for use in np.flatnonzero((shop.uses["operation"] >= shop.size) & (shop.uses["where"] != NOWHERE)):
        copy = shop.uses["copies_from"][use]
        while claims["next"][uses + copy] != NONE:
            copy += 1
        claims["next"][uses + copy], claims["previous"][use], claims["copy"][use] = use, uses + copy, copy
    return PartialSchedule(slots, claims, shop.size + np.arange(machines), uses + np.arange(shop.copies))


@inline
def link(items: Rows, item: int, after: int) -> None:
    items[item].previous, items[item].next = after, items[after].next
    if items[after].next != NONE:
        items[items[after].next].previous = item
    items[after].next = item


@inline
def unlink(items: Rows, item: int) -> None:
    items[items[item].previous].next = items[item].next
    if items[item].next != NONE:
        items[items[item].next].previous = items[item].previous


@inline
def held_until(partial: PartialSchedule, claim: int) -> int:
    owner = partial.claims[claim].owner
    return 0 if owner == NONE else partial.slots[owner].end


@inline
def held_from(partial: PartialSchedule, claim: int) -> int:
    """Its setup's start, or the end of the load before if the tool stays mounted."""
    slot, earlier = partial.slots[partial.claims[claim].owner], partial.claims[claim].previous
    if slot.previous == NONE:
        return -1
    stays = partial.claims[earlier].owner == slot.previous
    return held_until(partial, earlier) if stays else slot.start - slot.setup
