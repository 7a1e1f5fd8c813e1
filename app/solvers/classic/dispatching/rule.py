"""What a dispatching rule decides.

A set of lots is a Python integer with one bit an operation, the one due first highest, so that a decision
among thousands of waiting lots costs microseconds.
"""

import numpy as np

from app.solvers.classic.lookups import job_dates
from app.solvers.classic.partial_schedule import PartialSchedule
from app.solvers.model.kernel import NONE, Flags, Ints
from app.solvers.model.shop import NEVER, Shop


def as_set(flags: Flags) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def first_of(lots: int) -> int:
    return lots.bit_length() - 1


class DispatchingRule:
    """Earliest due date, unless a subclass chooses otherwise. Steps that lead to a pinned start go first."""

    name = "edd"

    def __init__(self, shop: Shop) -> None:
        self.shop, self.schedule = shop, PartialSchedule(shop)
        self.due, self.time_after = job_dates(shop)
        needed_by = _needed_by_pins(shop, self.time_after)
        self.operation_of = np.lexsort((self.due, needed_by))[::-1].copy()  # by bit
        self.feeding_pins = as_set(needed_by[self.operation_of] < NEVER)

    def machines_in_turn(self, idle: list[int], lots: int) -> list[int]:
        """`idle` has the machine that has waited longest first."""
        return idle

    def choose(self, machine: int, lots: int, now: int) -> int:
        """The bit of one of the lots."""
        return first_of(lots)


def _needed_by_pins(shop: Shop, time_after: Ints) -> Ints:
    """For each operation, about when it must end for a pinned later step of its route to start on time."""
    needed_by = np.full(shop.size, NEVER)
    before = shop.operations["before"]
    pinned_start = shop.operations["pinned_start"][: shop.size]
    for pin in np.flatnonzero(pinned_start != NONE):
        operation = before[pin]
        while operation != NONE and pinned_start[operation] == NONE:
            needed_by[operation] = pinned_start[pin] - time_after[operation] + time_after[before[pin]]
            operation = before[operation]
    return needed_by
