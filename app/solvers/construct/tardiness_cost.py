"""Apparent tardiness cost with setups: non-delay dispatching, in which a free machine takes the best lot.

A lot's index is its weight for each second of work, discounted for its slack and for the setup. An oven takes
the family whose waiting lots have the highest sum. A lot near its wait limit goes before all others.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from app.solvers.construct.list_scheduling.loop import (
    choose_machine,
    place_remaining_maintenance,
    place_unless_in_the_way,
)
from app.solvers.construct.list_scheduling.pins import begin_listing
from app.solvers.construct.list_scheduling.placing import length_on, maintenance_due, place, ready_time
from app.solvers.construct.list_scheduling.rules import latest_starts
from app.solvers.construct.list_scheduling.state import PLACED, ListState, Priorities, new_list_state
from app.solvers.construct.settings import SETTINGS, IndexRule
from app.solvers.model.kernel import NONE, Floats, Ints, Row, Rows, entry, inline, row_type, subroutine
from app.solvers.model.kernel.arguments import by_address
from app.solvers.model.shop import NEVER, Shop, has_pinned_starts, lot_operations
from app.solvers.model.timetable import Timetable, gates_for_waits
from app.solvers.model.timing import duration_on, is_needed, setup_time
from app.solvers.model.waits import latest_start

_QUEUE = row_type(begin=np.int64, end=np.int64, wakes_at=np.int64, looks=np.int64)
_WAITING = row_type(operation=np.int64, available=np.int64)  # there, no sooner
_FAMILY_SUM = row_type(index=np.float64, size=np.int64, best=np.int64, highest=np.float64)
_AT_THE_LIMIT = 10.0  # the logarithm of an index that no weight reaches


@by_address
class _Queues(NamedTuple):
    machines: Rows  # a range of `waiting`, and when the machine next looks at it
    waiting: Rows
    tournament: Ints  # a binary tree of machines, with the one that wakes first at its root
    latest: Ints  # for each operation, its latest start for the wait limits that have begun
    families: Rows  # on the oven in hand
    rule: IndexRule  # in seconds


def dispatch_by_index(shop: Shop, rule: IndexRule, duration: float, setup: float) -> Iterator[Timetable]:
    """A timetable for each pass. Where a lot waited too long, the next pass starts its step before later.

    There is none with pinned starts, or if the queues are too long to read.
    """
    operations = shop.operations[: shop.size]
    choices = (operations["options_to"] - operations["options_from"]).sum()
    if has_pinned_starts(shop) or choices > SETTINGS.most_looks // 3:
        return
    seconds = IndexRule(*map(float, np.multiply(rule, (duration, setup, duration, 1))))
    priorities = Priorities(latest_starts(shop), np.full(shop.size, NONE), work_weight=seconds.work_weight)
    firsts = np.flatnonzero(operations["before"][: lot_operations(shop)] == NONE)
    firsts = firsts[np.lexsort((priorities.urgency[firsts], operations["release"][firsts].clip(0)))]
    holds = np.zeros(shop.size, np.int64)
    for _ in range(SETTINGS.gating_passes):
        timetable = Timetable.blank(shop)
        timetable.placed["hold"] = holds
        if not _dispatch(
            shop, new_list_state(shop), timetable, priorities, _new_queues(shop, seconds), firsts
        ):
            return
        yield timetable
        if not (gates := gates_for_waits(shop, timetable, SETTINGS.gated_wait)).any():
            return
        holds = np.maximum(holds, gates)


def _new_queues(shop: Shop, rule: IndexRule) -> _Queues:
    operations, count = shop.operations[: shop.size], len(shop.machines)
    edges = [
        np.bincount(operations[end], minlength=len(shop.options) + 1)
        for end in ("options_from", "options_to")
    ]
    lengths = np.bincount(shop.options, np.cumsum(edges[0] - edges[1])[:-1], count).astype(np.int64)
    machines = np.zeros(count, _QUEUE)
    machines["begin"] = machines["end"] = np.cumsum(lengths) - lengths
    machines["wakes_at"] = NEVER
    tournament = np.tile(np.arange(count), 2)
    for node in range(count - 1, 0, -1):
        tournament[node] = tournament[2 * node]
    waiting, latest = np.zeros(lengths.sum(), _WAITING), np.zeros(shop.size, np.int64)
    return _Queues(
        machines,
        waiting,
        tournament,
        latest,
        np.zeros(len(shop.sparse_setups.families), _FAMILY_SUM),
        rule,
    )


@inline
def _wake_at(queues: _Queues, machine: int, time: int) -> None:
    machines, tree = queues.machines, queues.tournament
    machines[machine].wakes_at = time
    node = (len(machines) + machine) // 2
    while node:
        one, other = tree[2 * node], tree[2 * node + 1]
        tree[node] = one if machines[one].wakes_at <= machines[other].wakes_at else other
        node //= 2


@subroutine
def _enqueue(
    shop: Shop, state: ListState, timetable: Timetable, urgency: Floats, queues: _Queues, operation: int
) -> None:
    op = shop.operations[operation]
    ready = ready_time(shop, timetable, operation, NONE)
    latest = latest_start(op, ready - op.min_wait)
    for wait in shop.waits[op.waits_from : len(shop.waits) // 2]:
        if wait.first > operation:
            break
        if wait.earlier < operation:  # the steps up to the limited one take their share
            begun = 0 if wait.earlier == NONE else timetable.placed[wait.earlier].end
            latest = min(latest, begun + wait.most - int(urgency[wait.later] - urgency[operation]))
    queues.latest[operation] = latest
    for machine in shop.options[op.options_from : op.options_to]:
        queue = queues.machines[machine]
        time = max(ready, state.machine_states[machine].free)
        if length_on(shop, timetable, operation, machine):
            queues.waiting[queue.end].operation, queues.waiting[queue.end].available = operation, ready
            queue.end += 1
            if time < queue.wakes_at:
                _wake_at(queues, machine, time)


@inline
def _tools_free_at(shop: Shop, state: ListState, operation: int, host: Row) -> int:
    time = 0
    for use in range(shop.operations[operation].uses_from, shop.operations[operation].uses_to):
        if is_needed(shop, use, host):
            soonest = NEVER
            for copy in state.copies[shop.uses[use].copies_from : shop.uses[use].copies_to]:
                soonest = min(soonest, copy.free)
            time = max(time, soonest)
    return time


@inline
def _best_waiting(
    shop: Shop, state: ListState, urgency: Floats, queues: _Queues, machine: int, now: int, family: int
) -> tuple[int, int]:
    """The lot to take, or to add to a load of that family; or NONE, and when to look again."""
    queue, host, tail = queues.machines[machine], shop.machines[machine], state.machine_states[machine]
    best, highest, again, rule = NONE, -math.inf, NEVER, queues.rule
    sums_families, end = host.batch_size > 0 and family == NONE, queue.begin
    while end < queue.end and end - queue.begin < SETTINGS.most_looks // shop.size:
        lot, end = queues.waiting[end], end + 1
        if lot.available > now:
            again = min(again, lot.available)
            continue
        operation, op = lot.operation, shop.operations[lot.operation]
        if state.tasks[operation].state == PLACED:
            queues.waiting[end - 1] = queues.waiting[queue.begin]
            queue.begin += 1
            continue
        if family == NONE:
            lot.available = _tools_free_at(shop, state, operation, host)
        if lot.available > now:
            again = min(again, lot.available)
        elif family == NONE or (op.family == family and tail.filled + op.size <= host.batch_size):
            index = math.log((op.weight + 1e-9) / duration_on(shop, operation, machine))
            index -= max(0.0, urgency[operation] - now) / rule.slack_discount
            index -= (
                setup_time(shop, host, shop.operations[tail.last].family, op.family) / rule.setup_discount
            )
            index = max(index, _AT_THE_LIMIT - (queues.latest[operation] - now) / rule.wait_discount)
            if sums_families:
                _add_to_family(queues.families[op.family], operation, index, op.size)
            elif index > highest:
                best, highest = operation, index
    queue.looks += end - queue.begin
    for lot in queues.waiting[queue.begin : end if sums_families else 0]:
        total = queues.families[shop.operations[lot.operation].family]
        if total.size and total.index * min(1.0, host.batch_size / total.size) > highest:
            best, highest = total.best, total.index * min(1.0, host.batch_size / total.size)
        total.index, total.size = 0.0, 0
    return best, again


@inline
def _add_to_family(total: Row, operation: int, index: float, size: int) -> None:
    if total.size == 0 or index > total.highest:
        total.best, total.highest = operation, index
    total.index += math.exp(min(index, 600.0))
    total.size += max(1, size)


@entry
def _dispatch(
    shop: Shop, state: ListState, timetable: Timetable, priorities: Priorities, queues: _Queues, firsts: Ints
) -> bool:
    begin_listing(shop, state, timetable)
    for operation in firsts:
        _enqueue(shop, state, timetable, priorities.urgency, queues, operation)
    oven, now, looks = NONE, 0, 0  # while an oven is being filled, time stands still
    while looks < 4 * SETTINGS.most_looks:
        machine, family = oven, shop.operations[state.machine_states[oven].last].family
        if oven == NONE:
            machine, family = queues.tournament[1], NONE
            now = queues.machines[machine].wakes_at
            if now == NEVER:
                place_remaining_maintenance(shop, state, timetable)
                return True
        operation, again = _best_waiting(shop, state, priorities.urgency, queues, machine, now, family)
        looks, queues.machines[machine].looks = looks + queues.machines[machine].looks, 0
        if operation == NONE:
            if oven == NONE:
                _wake_at(queues, machine, again)
            oven = NONE
            continue
        # Another machine may suit the lot better, and then this one chooses again.
        priorities.preferred[operation] = machine
        machine, times = choose_machine(shop, state, timetable, priorities, operation, oven)
        if oven != NONE and times[2] != NONE:
            oven = NONE
            continue
        task = maintenance_due(shop, state, operation, machine, times[1])
        if task != NONE:
            if oven == NONE:
                place_unless_in_the_way(shop, state, timetable, task)
                _wake_at(queues, machine, max(now, state.machine_states[machine].free))
            oven = NONE
            continue
        place(shop, state, timetable, operation, machine, times)
        _wake_at(queues, machine, max(now, times[1]))
        if shop.operations[operation].after != NONE:
            _enqueue(shop, state, timetable, priorities.urgency, queues, shop.operations[operation].after)
        oven = machine if shop.machines[machine].batch_size else NONE
    return False
