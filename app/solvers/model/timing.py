"""When a load can start and end. Constructors, searches and dispatching rules all ask here.

A load is what a machine runs at one time: one operation, or a batch in an oven. Its setup ends at its start.
"""

import math

import numpy as np
from numpy.typing import NDArray

from app.domain.problem import Machine
from app.solvers.model.downtime import begin_with_pauses, end_with_pauses, first_gap, next_stop
from app.solvers.model.kernel import NONE, Ints, Row, Rows, entry, inline, subroutine
from app.solvers.model.shop import EVERYWHERE, IDLE, Shop, SparseSetups


@inline
def duration_on(shop: Shop, operation: int, machine: int) -> int:
    """0 where the operation may not run there."""
    op, host = shop.operations[operation], shop.machines[machine]
    if op.pinned_machine != NONE and op.pinned_machine != machine:
        return 0
    if 0 < host.batch_size < op.size:
        return 0
    return np.int64(shop.durations[operation, host.kind])  # type: ignore[return-value]


@inline
def setup_time(shop: Shop, host: Row, before: int, after: int) -> int:
    """The changeover between two families plus the machine's load time. Maintenance needs neither."""
    loading = 0 if after == IDLE else host.load_time
    if shop.setups.shape[0]:
        return loading + shop.setups[host.table, before, after]  # type: ignore[no-any-return]
    return loading + _look_up(shop.sparse_setups, host.table, before, after)


@inline
def mounting_time(shop: Shop, host: Row, before: int, after: int, remount: bool) -> int:
    """The setup, which for a remount is at least the one from idle."""
    setup = setup_time(shop, host, before, after)
    return max(setup, setup_time(shop, host, IDLE, after)) if remount else setup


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
    rule = setups.tables[table]
    time: int = 0
    if low < len(setups.keys) and setups.keys[low] == key:
        time = setups.times[low]
    elif before == after or after == IDLE:
        time = 0
    elif not rule.has_rule:
        time = rule.typical
    else:
        time = time_by_rule(rule, setups.families[before], setups.families[after])
    return time


@inline
def _temperature(rule: Row, family: Row) -> float:
    degrees: float = family.degrees if rule.by_degrees else family.hot
    return rule.room if math.isnan(degrees) else degrees


@inline
def _ramp(rule: Row, start: float, end: float) -> float:
    time: float = max((end - start) * rule.heat_per_degree, (start - end) * rule.cool_per_degree)
    return time


@inline
def time_by_rule(rule: Row, old: Row, new: Row) -> int:
    time, was, wanted = 0.0, _temperature(rule, old), _temperature(rule, new)
    if old.card != new.card:
        time, was = _ramp(rule, was, rule.room) + rule.card_change, rule.room
    time += _ramp(rule, was, wanted) + (rule.soak if wanted != was and wanted != rule.room else 0.0)
    return math.ceil(time - 1e-6)


@entry
def fill_setup_matrix(setups: SparseSetups, matrix: NDArray[np.int32]) -> None:
    for table in range(matrix.shape[0]):
        for before in range(matrix.shape[1]):
            for after in range(matrix.shape[2]):
                matrix[table, before, after] = _look_up(setups, table, before, after)


@inline
def is_changeover(before: int, after: int) -> bool:
    return before != after and before != IDLE and after != IDLE


@inline
def earliest_start(
    shop: Shop, host: Row, free: int, ready: int, not_before: int, setup: int, length: int
) -> int:
    """The first start from `not_before`, given when machine and tools are free and the lot is ready.

    It does not wait for a crew: see `crews`.
    """
    start: int = max(free + setup, ready + setup * host.needs_job, not_before)
    if host.downtime_to == host.downtime_from:
        return start
    if not host.pauses:
        return first_gap(shop.downtime, host, start - setup, setup + length) + setup
    begin = max(free, ready) if host.needs_job else free
    return _start_with_pauses(shop.downtime, host, begin, setup, start)


@subroutine
def _start_with_pauses(stops: Rows, host: Row, begin: int, setup: int, not_before: int) -> int:
    return first_gap(stops, host, max(not_before, end_with_pauses(stops, host, begin, setup + 1) - 1), 1)


def first_start(machine: Machine, earliest: int, setup: int, length: int) -> int:
    """For methods without a `Shop`: the first start from `earliest` with room for the setup and the run."""
    if machine.pauses:
        return machine.first_gap(earliest, 1)
    return machine.first_gap(earliest - setup, setup + length) + setup


def first_starts(machine: Machine, earliest: Ints, setups: Ints, length: int, tick: int) -> Ints:
    """The same for many at once, in ticks, on a machine with no calendar that does not pause."""
    for down in machine.downtime:
        clash = (earliest + length > down.start // tick) & (earliest - setups < down.end // tick)
        earliest = np.where(clash, down.end // tick + setups, earliest)
    return earliest


@inline
def end_of(shop: Shop, host: Row, start: int, length: int) -> int:
    return end_with_pauses(shop.downtime, host, start, length) if host.pauses else start + length


@inline
def setup_start(shop: Shop, host: Row, start: int, setup: int) -> int:
    return begin_with_pauses(shop.downtime, host, start, setup) if host.pauses else start - setup


@inline
def next_pause(shop: Shop, host: Row, begin: int, work: int) -> tuple[int, int]:
    """When work that begins then ends or pauses, and when it would go on."""
    stops = shop.downtime
    index = next_stop(stops, host, begin) if host.pauses else host.downtime_to
    if index < host.downtime_to and stops[index].start < begin + work:
        return max(begin, stops[index].start), stops[index].end
    return begin + work, begin + work


@inline
def least_wait(shop: Shop, op: Row, source: int, machine: int) -> int:
    """From the end of the step before, on `source` or NONE, until the lot is ready on that machine."""
    wait: int = op.min_wait
    if len(shop.transfers) and source != NONE:
        transfer = shop.transfers[shop.machines[source].location, shop.machines[machine].location]
        if transfer < 0:
            transfer = 0 if source == machine else -1 - transfer
        wait = max(wait, transfer)
    return wait


@inline
def ready_on(shop: Shop, op: Row, placed: Rows, machine: int) -> int:
    """When the lot is ready there. `placed` has the `machine` and the `end` of the step before."""
    if op.before == NONE:
        return op.release + least_wait(shop, op, op.source, machine)  # type: ignore[no-any-return]
    return placed[op.before].end + least_wait(shop, op, placed[op.before].machine, machine)  # type: ignore[no-any-return]


@inline
def has_gaps(host: Row) -> bool:
    """Whether a load there may start later than the machine, the tools and the lot alone would let it."""
    return bool(host.needs_job or host.downtime_to > host.downtime_from)


@inline
def is_needed(shop: Shop, use: int, host: Row) -> bool:
    where = shop.uses[use].where
    return bool(where == EVERYWHERE or shop.needed[where, host.kit])


@inline
def matching_use(shop: Shop, operation: int, use: int, host: Row) -> int:
    """The operation's own use there of the same tool, as its first copy or its second and so on; or NONE."""
    op, wanted = shop.operations[operation], shop.uses[use]
    for own in range(op.uses_from, op.uses_to):
        if shop.uses[own].tool == wanted.tool and shop.uses[own].rank == wanted.rank:
            return own if is_needed(shop, own, host) else NONE
    return NONE
