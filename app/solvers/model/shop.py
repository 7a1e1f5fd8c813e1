"""The problem as arrays that kernels read. Nothing here changes during a search.

In kernels, `operation` and `machine` are indices, and `op` and `host` are their rows. Times are in seconds.
Fields named `x_from` and `x_to` are a range of another array. Each maintenance is a job of one operation,
after those of the lots, pinned to its machine and of the idle family.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.domain.problem import Machine, Maintenance, Problem
from app.solvers.model.kernel import NONE, Flags, Ints, Rows, row_type
from app.solvers.model.kernel.arguments import by_address

NEVER = 1 << 52  # a limit that is not set: later than any time, and still exact as a float
# Calendars are laid out for some years, and closed from then until this time. No valid schedule reaches it.
BEYOND_CALENDARS = 1 << 42
IDLE = 0  # the family of an idle machine

# After the operations comes one row for each machine: its state at the start, as if left by an operation.
OPERATION = row_type(
    family=np.int64,
    before=np.int64,  # the operation before it in its job's route, or NONE
    after=np.int64,
    release=np.int64,  # of its job
    min_wait=np.int64,
    max_wait=np.int64,
    due=np.int64,  # due and deadline are the job's on its last operation, and NEVER on the others
    deadline=np.int64,
    weight=np.float64,
    pinned_machine=np.int64,  # NONE if there is none, like the next two
    pinned_start=np.int64,
    planned_machine=np.int64,
    size=np.int64,  # the room that it takes in an oven
    batch_key=np.int64,  # equal where the family and the tools are; the insertion heuristic batches by it
    uses_from=np.int64,  # a range of Shop.uses
    uses_to=np.int64,
    options_from=np.int64,  # a range of Shop.options
    options_to=np.int64,
    family_from=np.int64,  # a range of Shop.similar: the same family, in order of due date
    family_to=np.int64,
    card_from=np.int64,  # a wider range of Shop.similar: the same probe card
    card_to=np.int64,
    similar_index=np.int64,  # its own position in Shop.similar
    max_duration=np.int64,
    most_lots=np.int64,  # how many like it can share a load, if each holds its own copy of a tool
    source=np.int64,  # for a first operation, the machine that the lot comes from
    same_machine_as=np.int64,  # the first of the operations that must share a machine; NONE for that one
    partner=np.int64,  # the next of them, in a ring
    waits_from=np.int64,  # a range of Shop.waits: those that end with its start
    waits_to=np.int64,
    opens_from=np.int64,  # and those that begin with its end
    opens_to=np.int64,
)
MACHINE = row_type(
    kind=np.int64,  # its column of Shop.durations
    table=np.int64,  # its setup table
    load_time=np.int64,
    needs_job=np.int64,  # a setup cannot begin before the lot is there
    available_from=np.int64,
    max_workload=np.int64,
    batch_size=np.int64,  # 0 unless it is an oven
    downtime_from=np.int64,  # a range of Shop.downtime
    downtime_to=np.int64,
    timing_class=np.int64,  # equal where any run of operations takes equally long
    pauses=np.int64,  # work stops for downtime and goes on after it
    kit=np.int64,  # its column of Shop.needed; equal where operations need the same tools
    location=np.int64,  # its row and column of Shop.transfers
    crew=np.int64,  # NONE unless its changeovers may have to wait for one
    duty_from=np.int64,  # that crew's range of Shop.duty
    duty_to=np.int64,
    maintenance_from=np.int64,  # a range of operations, in order of their latest starts
    maintenance_to=np.int64,
)
# One operation's need of one copy of a scarce tool. The copies are numbered through all tools.
USE = row_type(
    operation=np.int64,
    tool=np.int64,
    copies_from=np.int64,
    copies_to=np.int64,
    rank=np.int64,  # 0 for the first copy that the operation needs of the tool, 1 for the second...
    per_lot=np.int64,  # the lots of a batch cannot share it
    where=np.int64,  # its row of Shop.needed
)
EVERYWHERE, NOWHERE = range(2)  # the first rows of Shop.needed
# A limit on the time from an earlier operation's end, or with NONE from time 0, to a later one's start.
WAIT = row_type(earlier=np.int64, later=np.int64, most=np.int64, first=np.int64)  # `first` of their job
DUTY = row_type(start=np.int64, members=np.int64)  # until the next row's start
DOWNTIME = row_type(start=np.int64, end=np.int64)
# A setup table's rule or default. A rule of room and hot is one by degrees, from 0 to 1.
TABLE = row_type(
    has_rule=np.int64,
    by_degrees=np.int64,
    card_change=np.float64,
    heat_per_degree=np.float64,
    cool_per_degree=np.float64,
    soak=np.float64,
    room=np.float64,
    typical=np.int64,  # without a rule, the default
)
FAMILY = row_type(card=np.int64, hot=np.float64, degrees=np.float64)  # NaN degrees for room temperature


class SparseSetups(NamedTuple):
    """The setup tables as they were given, for problems with too many families for a matrix."""

    keys: Ints  # (table * families + before) * families + after, ascending
    times: Ints
    tables: Rows
    families: Rows


@by_address
class Shop(NamedTuple):
    operations: Rows  # see OPERATION, and so on for the other rows
    machines: Rows
    durations: NDArray[np.int32]  # by operation and machine kind; 0 where not eligible
    setups: NDArray[np.int32]  # by table, family before and family after; empty if that would be too large
    sparse_setups: SparseSetups
    downtime: Rows
    uses: Rows
    options: Ints  # the lists of machines that may run each operation, end to end
    similar: Ints  # the operations, sorted by probe card, family and due date
    last_operations: Ints  # of each job
    needed: Flags  # by a use's `where` and a machine's `kit`: whether the tool is needed there
    waits: Rows  # in order of the later operation, and then once more in order of the earlier
    transfers: Ints  # empty without any; a negative entry is the default, which a lot that stays is spared
    duty: Rows  # how many members of each crew are present, over time
    size: int  # the number of operations
    copies: int  # of all scarce tools together
    surcharge_begins: int  # both 0 without one
    surcharge_is_full: int


def maintenance_of(problem: Problem) -> list[tuple[Machine, Maintenance]]:
    """In the order of the operations that stand for them."""
    return [(m, task) for m in problem.machines for task in sorted(m.maintenance, key=lambda t: t.latest)]


def shortest_durations(shop: Shop) -> Ints:
    """Each operation's duration on its fastest machine."""
    longest = np.iinfo(np.int32).max
    return shop.durations.min(axis=1, where=shop.durations > 0, initial=longest).astype(np.int64)  # type: ignore[no-any-return]


def has_routes(shop: Shop) -> bool:
    return shop.size > len(shop.last_operations)


def has_pinned_starts(shop: Shop) -> bool:
    return bool((shop.operations["pinned_start"][: shop.size] != NONE).any())


def has_setups(shop: Shop) -> bool:
    tables = shop.sparse_setups.tables
    parts = (shop.setups, shop.sparse_setups.times, tables["has_rule"], tables["typical"])
    return any(part.any() for part in (*parts, shop.machines["load_time"]))


def lot_operations(shop: Shop) -> int:
    """How many operations come before those that stand for maintenance."""
    return int(shop.machines["maintenance_from"][0])


def without_uses(shop: Shop, dropped: Flags) -> Shop:
    uses = shop.uses.copy()
    uses["where"][dropped] = NOWHERE
    return shop._replace(uses=uses)


def job_numbers(shop: Shop) -> Ints:
    """For each operation, its job's place among those that have operations."""
    numbers: Ints = np.cumsum(shop.operations["before"][: shop.size] == NONE) - 1
    return numbers


def all_machines_up_from(shop: Shop) -> int:
    """The time after which no machine stops again, unless it has a calendar."""
    machines = shop.machines
    ends = shop.downtime["end"][
        machines["downtime_to"][machines["downtime_to"] > machines["downtime_from"]] - 1
    ]
    return int(max(machines["available_from"].max(), ends[ends < BEYOND_CALENDARS].max(initial=0)))
