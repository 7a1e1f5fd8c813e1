"""What list scheduling is told, and what it keeps track of."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.crews import Bookings, no_bookings
from app.solvers.model.kernel import NONE, Floats, Ints, Rows, row_type
from app.solvers.model.kernel.arguments import by_address
from app.solvers.model.shop import Shop


@by_address
class Priorities(NamedTuple):
    """Operations go in order of `urgency + ready_weight * ready time`, each to the machine that suits it."""

    urgency: Floats
    preferred: Ints  # a machine for each operation, or NONE
    ready_weight: float = 0.0
    work_weight: float = 1.0  # how many seconds of a later end one second of work saved is worth
    campaign: float = 0.0  # how much less urgent a lot of the same family may be, and still follow at once
    stay_bonus: float = 0.0  # how many seconds of a later end the preferred machine is worth
    pins_first: bool = False


# `booked` is the setup that a crew is kept free for, ahead of a pinned start.
TASK = row_type(state=np.int64, key=np.float64, mate=np.int64, next_pin=np.int64, booked=np.int64)
WAITING, AVAILABLE, PLACED = range(3)
MACHINE_STATE = row_type(
    last=np.int64,  # operation of the last load
    leader=np.int64,  # and its first
    last_before=np.int64,  # the same for the load before it
    leader_before=np.int64,
    free=np.int64,
    work=np.int64,
    length=np.int64,  # of the last load
    filled=np.int64,
    max_duration=np.int64,
    next_pin=np.int64,
)
# `leader` is that of the load that had it last.
COPY = row_type(leader=np.int64, per_lot=np.int64, free=np.int64, next_pin=np.int64)


@by_address
class ListState(NamedTuple):
    tasks: Rows  # `mate` leads to the members of a batch that were placed earlier
    machine_states: Rows
    copies: Rows  # `next_pin` is a use, and is kept on a tool's first copy
    next_pinned_use: Ints
    pins: Ints  # operations with a pinned start, in order of it
    heap: Ints  # its size, and then the available operations
    bookings: Bookings


def new_list_state(shop: Shop) -> ListState:
    tasks = np.zeros(shop.size, TASK)
    tasks["mate"] = NONE
    machine_states = np.zeros(len(shop.machines), MACHINE_STATE)
    machine_states["last"] = machine_states["leader"] = shop.size + np.arange(len(machine_states))
    machine_states["free"] = shop.machines["available_from"]
    copies = np.zeros(shop.copies, COPY)
    copies["leader"] = copies["next_pin"] = machine_states["next_pin"] = NONE
    operations = shop.operations[: shop.size]
    pins = np.flatnonzero(operations["pinned_start"] != NONE)
    pins = pins[np.lexsort((operations["pinned_machine"][pins], operations["pinned_start"][pins]))]
    next_pinned_use = np.full(len(shop.uses), NONE)
    for pin in pins[::-1]:
        machine_state = machine_states[operations[pin]["pinned_machine"]]
        tasks[pin]["next_pin"], machine_state["next_pin"] = machine_state["next_pin"], pin
        for use in range(operations[pin]["uses_from"], operations[pin]["uses_to"]):
            tool = copies[shop.uses[use]["copies_from"]]
            next_pinned_use[use], tool["next_pin"] = tool["next_pin"], use
    heap = np.zeros(shop.size + 1, np.int64)
    return ListState(tasks, machine_states, copies, next_pinned_use, pins, heap, no_bookings(shop))
