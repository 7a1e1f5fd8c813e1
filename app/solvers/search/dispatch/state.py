"""What the dispatcher is told, and what it keeps track of."""

from typing import NamedTuple

import numpy as np

from app.solvers.search.kernel import NONE, Floats, Ints, Records, record
from app.solvers.search.shop import Shop


class Rule(NamedTuple):
    """Operations go in order of `urgency + patience * ready time`, each to the machine that suits it."""

    urgency: Floats
    preferred: Ints  # a machine for each operation, or NONE
    patience: float
    thrift: float  # how many seconds of a later end one second of work saved is worth
    campaign: float  # how much less urgent an operation of the same family may be, and still follow at once
    loyalty: float  # how many seconds of a later end the preferred machine is worth
    pins_first: bool


TASK = record(state=np.int64, key=np.float64, mate=np.int64, next_pin=np.int64)
WAITING, AVAILABLE, PLACED = range(3)
STATION = record(last=np.int64, free=np.int64, work=np.int64, filled=np.int64, next_pin=np.int64)
COPY = record(last_use=np.int64, free=np.int64, next_pin=np.int64)


class Floor(NamedTuple):
    tasks: Records  # `mate` leads to the members of a batch that were placed earlier
    stations: Records
    copies: Records  # `next_pin` is a use, and is kept on a tool's first copy
    next_pinned_use: Ints
    pins: Ints  # operations with a pinned start, in order of it
    heap: Ints  # its size, and then the available operations


def new_floor(shop: Shop) -> Floor:
    tasks = np.zeros(shop.size, TASK)
    tasks["mate"] = NONE
    stations = np.zeros(len(shop.machines), STATION)
    stations["last"] = shop.size + np.arange(len(stations))
    stations["free"] = shop.machines["available_from"]
    copies = np.zeros(shop.copies, COPY)
    copies["last_use"] = copies["next_pin"] = stations["next_pin"] = NONE
    operations = shop.operations[: shop.size]
    pins = np.flatnonzero(operations["pinned_start"] != NONE)
    pins = pins[np.lexsort((operations["pinned_machine"][pins], operations["pinned_start"][pins]))]
    next_pinned_use = np.full(len(shop.uses), NONE)
    for pin in pins[::-1]:
        station = stations[operations[pin]["pinned_machine"]]
        tasks[pin]["next_pin"], station["next_pin"] = station["next_pin"], pin
        for use in range(operations[pin]["uses_from"], operations[pin]["uses_to"]):
            tool = copies[shop.uses[use]["copies_from"]]
            next_pinned_use[use], tool["next_pin"] = tool["next_pin"], use
    return Floor(tasks, stations, copies, next_pinned_use, pins, np.zeros(shop.size + 1, np.int64))
