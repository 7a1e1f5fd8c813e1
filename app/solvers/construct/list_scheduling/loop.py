"""List scheduling. Its timetable keeps every rule, except that it can be late for a pinned start."""

import math

from app.solvers.construct.list_scheduling import heap
from app.solvers.construct.list_scheduling.pins import pin_in_the_way
from app.solvers.construct.list_scheduling.placing import (
    joined_load,
    mount_initial_tools,
    new_load,
    place,
    ready_time,
)
from app.solvers.construct.list_scheduling.rules import in_order_of
from app.solvers.construct.list_scheduling.state import (
    AVAILABLE,
    PLACED,
    ListState,
    Priorities,
    new_list_state,
)
from app.solvers.construct.settings import SETTINGS
from app.solvers.model.kernel import NONE, Ints, entry, inline, subroutine
from app.solvers.model.shop import NEVER, Shop
from app.solvers.model.timetable import Timetable
from app.solvers.model.timing import duration_on


def list_schedule(shop: Shop, priorities: Priorities) -> Timetable:
    timetable = Timetable.blank(shop)
    _list_all(shop, new_list_state(shop), timetable, priorities)
    return timetable


def follow_sequences(shop: Shop, starts: Ints, machines: Ints) -> Timetable:
    """In the order of those starts, on those machines where they are named and may be used. Ignores tools."""
    without_tools = shop._replace(operations=shop.operations.copy())
    without_tools.operations["uses_to"] = without_tools.operations["uses_from"]
    return list_schedule(without_tools, in_order_of(shop, starts, machines, stay_bonus=1e12))


@subroutine
def choose_machine(
    shop: Shop, state: ListState, timetable: Timetable, priorities: Priorities, operation: int, only: int
) -> tuple[int, tuple[int, int, int, bool]]:
    """The best machine, or the `only` one, and the times for `place`."""
    op = shop.operations[operation]
    least, best, best_times = math.inf, NONE, (0, 0, 0, False)
    for option in range(op.options_from, op.options_to if only == NONE else op.options_from + 1):
        machine = shop.options[option] if only == NONE else only
        host, machine_state, length = (
            shop.machines[machine],
            state.machine_states[machine],
            duration_on(shop, operation, machine),
        )
        if length == 0:
            continue
        start, setup, remount = new_load(shop, state, timetable, operation, machine, length)
        times, work = (start, start + length, setup, remount), setup + length
        cost = start + length + priorities.work_weight * work
        if host.batch_size:
            start, end = joined_load(shop, state, timetable, operation, machine, length)
            if start != NONE:
                load = timetable.placed[machine_state.last]
                added = end - start - (load.end - load.start)
                joined_cost = (
                    end + priorities.work_weight * added + (end - load.end) * machine_state.filled / op.size
                )
                if start == load.start == op.pinned_start or (
                    joined_cost <= cost and op.pinned_start == NONE
                ):
                    times, work, cost = (start, end, NONE, False), added, joined_cost
        cost += SETTINGS.overload_weight * min(work, max(0, machine_state.work + work - host.max_workload))
        cost -= priorities.stay_bonus if machine == priorities.preferred[operation] else 0.0
        if cost < least:
            least, best, best_times = cost, machine, times
    return best, best_times


@inline
def _make_available(
    shop: Shop, state: ListState, timetable: Timetable, priorities: Priorities, operation: int
) -> None:
    task = state.tasks[operation]
    task.state = AVAILABLE
    task.key = priorities.urgency[operation] + priorities.ready_weight * max(
        0, ready_time(shop, timetable, operation)
    )
    heap.push(state, operation)


@inline
def _follower(
    shop: Shop,
    state: ListState,
    timetable: Timetable,
    priorities: Priorities,
    operation: int,
    latest_key: float,
) -> int:
    """A waiting operation of the same family that could run right behind this one, or with it in an oven."""
    op, machine = shop.operations[operation], timetable.placed[operation].machine
    host, machine_state = shop.machines[machine], state.machine_states[machine]
    arrive_by = timetable.placed[operation].start if host.batch_size else machine_state.free
    begin = max(op.family_from, op.similar_index - SETTINGS.followers_tried)
    for index in range(begin, min(op.family_to, op.similar_index + SETTINGS.followers_tried)):
        similar: int = shop.similar[index]
        if state.tasks[similar].state != AVAILABLE or state.tasks[similar].key > latest_key:
            continue
        length = duration_on(shop, similar, machine)
        if (
            length == 0
            or shop.operations[similar].pinned_start != NONE
            or ready_time(shop, timetable, similar) > arrive_by
        ):
            continue
        room = machine_state.filled + shop.operations[similar].size <= host.batch_size or not host.batch_size
        if room and machine_state.work + length <= host.max_workload:
            return similar
    return NONE


@inline
def _next_pin_due(shop: Shop, state: ListState, first: int, until: int) -> int:
    """The earliest pinned operation, starting by `until`, that is available."""
    for index in range(first, len(state.pins)):
        pin: int = state.pins[index]
        if shop.operations[pin].pinned_start > until:
            break
        if state.tasks[pin].state == AVAILABLE:
            return pin
    return NONE


@entry
def _list_all(shop: Shop, state: ListState, timetable: Timetable, priorities: Priorities) -> None:
    """Fill the timetable. A pinned operation goes in when its turn comes, or another would run into it."""
    mount_initial_tools(shop, state, timetable)
    for operation in range(shop.size):
        if shop.operations[operation].before == NONE:
            _make_available(shop, state, timetable, priorities, operation)
    in_hand, only, latest_key, chased = NONE, NONE, 0.0, NEVER
    first_open_pin, pins_due_until = 0, NEVER if priorities.pins_first else NONE
    while True:
        while first_open_pin < len(state.pins) and state.tasks[state.pins[first_open_pin]].state == PLACED:
            first_open_pin += 1
        pin = _next_pin_due(shop, state, first_open_pin, pins_due_until)
        if pin == NONE and in_hand == NONE:
            while state.heap[0] and state.tasks[state.heap[1]].state == PLACED:
                heap.pop(state)
            if state.heap[0] == 0:
                return
            in_hand, only, chased = state.heap[1], NONE, NEVER
            latest_key = state.tasks[in_hand].key + priorities.campaign
        if pin == NONE and shop.operations[in_hand].pinned_start != NONE:
            pins_due_until, in_hand = max(pins_due_until, shop.operations[in_hand].pinned_start), NONE
            continue
        operation = in_hand if pin == NONE else pin
        machine, times = choose_machine(
            shop, state, timetable, priorities, operation, only if pin == NONE else NONE
        )
        if pin == NONE and first_open_pin < len(state.pins):
            blocker = pin_in_the_way(shop, state, timetable, operation, machine, times[1])
            if blocker != NONE and state.tasks[blocker].state == AVAILABLE:
                pins_due_until, only = max(pins_due_until, shop.operations[blocker].pinned_start), NONE
                continue
            # The pin's lot is not there yet, so bring it on first. Each such chase is after an earlier pin.
            if blocker != NONE and shop.operations[blocker].pinned_start < chased:
                in_hand, only, chased = blocker, NONE, shop.operations[blocker].pinned_start
                while state.tasks[in_hand].state != AVAILABLE:
                    in_hand = shop.operations[in_hand].before
                continue
        place(shop, state, timetable, operation, machine, times)
        if shop.operations[operation].after != NONE:
            _make_available(shop, state, timetable, priorities, shop.operations[operation].after)
        if pin == NONE:
            follows = priorities.campaign > 0 and chased == NEVER
            in_hand, only = (
                _follower(shop, state, timetable, priorities, operation, latest_key) if follows else NONE,
                machine,
            )
