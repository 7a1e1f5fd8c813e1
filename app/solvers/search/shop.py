"""The problem as arrays that kernels read. Nothing here changes during a search."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.solvers.search.kernel import NONE, Ints, Record, Records, inline, record, subroutine

NEVER = 1 << 52  # a limit that is not set: later than any time, and still exact as a float
# What a constructor gives, in seconds of a later end, to avoid one second past `max_workload`.
OVERLOAD_PRICE = 100.0

# After the operations comes one row for each machine: its state at the start, as if left by an operation.
OPERATION = record(
    family=np.int64,
    before=np.int64,  # in the job's route
    after=np.int64,
    release=np.int64,
    min_wait=np.int64,
    max_wait=np.int64,
    due=np.int64,  # due, deadline and weight are the job's, and are set on its last operation only
    deadline=np.int64,
    weight=np.float64,
    pinned_machine=np.int64,
    pinned_start=np.int64,
    planned_machine=np.int64,
    size=np.int64,
    batch_key=np.int64,  # equal where the family and the tools are
    uses_from=np.int64,  # a range of Shop.uses
    uses_to=np.int64,
    options_from=np.int64,  # a range of Shop.options
    options_to=np.int64,
    family_from=np.int64,  # a range of Shop.kin: the same family, in order of due date
    family_to=np.int64,
    card_from=np.int64,  # a wider range of Shop.kin: the same probe card
    card_to=np.int64,
    kin_index=np.int64,
)
MACHINE = record(
    kind=np.int64,  # its column of Shop.durations
    table=np.int64,
    load_time=np.int64,
    needs_job=np.int64,
    available_from=np.int64,
    max_workload=np.int64,
    batch_size=np.int64,  # 0 unless it is an oven
    downtime_from=np.int64,  # a range of Shop.downtime
    downtime_to=np.int64,
    twin=np.int64,  # equal where any run of operations takes equally long
)
# One operation's need of one scarce tool, whose copies are numbered through all tools.
USE = record(operation=np.int64, copies_from=np.int64, copies_to=np.int64)
DOWNTIME = record(start=np.int64, end=np.int64)
TABLE = record(
    has_rule=np.int64, card_change=np.int64, heat_up=np.int64, cool_down=np.int64, default_time=np.int64
)
FAMILY = record(card=np.int64, hot=np.int64)


class SparseSetups(NamedTuple):
    """The setup tables as they were given, for problems with too many families for a matrix."""

    keys: Ints  # (table * families + before) * families + after, ascending
    times: Ints
    tables: Records
    families: Records


class Shop(NamedTuple):
    operations: Records
    machines: Records
    durations: NDArray[np.int32]  # by operation and machine kind; 0 where not eligible
    setups: NDArray[np.int32]  # by table, family before and family after; empty if that would be too large
    sparse_setups: SparseSetups
    downtime: Records
    uses: Records
    options: Ints
    kin: Ints
    last_operations: Ints
    size: int  # the number of operations
    copies: int
    idle: int  # the family of an idle machine


@inline
def duration_on(shop: Shop, operation: int, machine: int) -> int:
    """0 where the operation may not run there."""
    facts, host = shop.operations[operation], shop.machines[machine]
    if facts.pinned_machine != NONE and facts.pinned_machine != machine:
        return 0
    if 0 < host.batch_size < facts.size:
        return 0
    return np.int64(shop.durations[operation, host.kind])  # type: ignore[return-value]


@inline
def setup_time(shop: Shop, host: Record, before: int, after: int) -> int:
    """The changeover between two families plus the machine's load time."""
    if shop.setups.shape[0]:
        return host.load_time + shop.setups[host.table, before, after]  # type: ignore[no-any-return]
    return host.load_time + _look_up(shop.sparse_setups, host.table, before, after)  # type: ignore[no-any-return]


@subroutine
def _look_up(setups: SparseSetups, table: int, before: int, after: int) -> int:
    key = (table * len(setups.families) + before) * len(setups.families) + after
    low, high = 0, len(setups.keys)
    while low < high:
        middle = (low + high) // 2
        if setups.keys[middle] < key:
            low = middle + 1
        else:
            high = middle
    rule, old, new = setups.tables[table], setups.families[before], setups.families[after]
    time: int = 0
    if low < len(setups.keys) and setups.keys[low] == key:
        time = setups.times[low]
    elif before == after:
        time = 0
    elif not rule.has_rule:
        time = rule.default_time
    elif old.card != new.card:
        time = old.hot * rule.cool_down + rule.card_change + new.hot * rule.heat_up
    elif old.hot != new.hot:
        time = rule.cool_down if old.hot else rule.heat_up
    return time


@inline
def earliest_start(
    shop: Shop, host: Record, free: int, ready: int, floor: int, setup: int, length: int
) -> int:
    """The first start from `floor`, given when the machine and its tools are free and the lot is ready."""
    start: int = max(free + setup, ready + setup * host.needs_job, floor)
    for index in range(host.downtime_from, host.downtime_to):
        down = shop.downtime[index]
        if start + length <= down.start:
            break
        start = max(start, down.end + setup)
    return start


@inline
def matching_use(shop: Shop, operation: int, use: int) -> int:
    """The operation's own use of the same tool, or NONE."""
    facts = shop.operations[operation]
    for own in range(facts.uses_from, facts.uses_to):
        if shop.uses[own].copies_from == shop.uses[use].copies_from:
            return own
    return NONE
