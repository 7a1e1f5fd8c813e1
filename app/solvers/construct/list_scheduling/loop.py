"""List scheduling. Its timetable keeps every rule, except that it can be late for a pinned start."""

import math

import numpy as np

from app.solvers.construct.list_scheduling import heap
from app.solvers.construct.list_scheduling.pins import begin_listing, pin_in_the_way
from app.solvers.construct.list_scheduling.placing import (
    Times,
    joined_load,
    length_on,
    maintenance_due,
    new_load,
    place,
    ready_time,
    with_crew,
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
from app.solvers.model.shop import BEYOND_CALENDARS, IDLE, NEVER, Shop, without_uses
from app.solvers.model.timetable import Timetable
from app.solvers.model.timing import duration_on


def list_schedule(shop: Shop, priorities: Priorities) -> Timetable:
    timetable = Timetable.blank(shop)
    _list_all(shop, new_list_state(shop), timetable, priorities)
    return timetable


def follow_sequences(shop: Shop, starts: Ints, machines: Ints) -> Timetable:
    """In the order of those starts, on those machines where they are named and may be used.

    It ignores tools, but for those that limit a batch. Maintenance that is left out goes in when it is due.
    """
    missing, tools = shop.size - len(starts), shop.uses["tool"]
    starts = np.append(starts, [NEVER] * missing)
    machines = np.pad(machines, (0, missing), constant_values=NONE)
    without_tools = without_uses(shop, ~np.isin(tools, tools[shop.uses["per_lot"] > 0]))
    return list_schedule(without_tools, in_order_of(shop, starts, machines, stay_bonus=1e12))


@subroutine
def choose_machine(
    shop: Shop, state: ListState, timetable: Timetable, priorities: Priorities, operation: int, only: int
) -> tuple[int, Times]:
    """The best machine, or the `only` one, and the times for `place`."""
    op = shop.operations[operation]
    only = only if op.same_machine_as == NONE else timetable.placed[op.same_machine_as].machine
    least, best, best_times = math.inf, NONE, (0, 0, 0, False)
    crew, crew_free = NONE, 0
    count = op.options_to - op.options_from if only == NONE else 1
    # Of very many machines it tries the preferred one, and then some from a place that looks random.
    most = max(SETTINGS.fewest_machines_tried, SETTINGS.most_looks // (4 * shop.size))
    is_sampled = count > most
    option = op.options_from + (operation * 2654435761 % count if is_sampled else 0)
    for attempt in range(-1 if is_sampled and priorities.preferred[operation] != NONE else 0, count):
        if attempt >= most and best != NONE:
            break
        machine = (
            only if only != NONE else priorities.preferred[operation] if attempt < 0 else shop.options[option]
        )
        option = option + 1 if option + 1 < op.options_to else op.options_from
        host, tail = shop.machines[machine], state.machine_states[machine]
        length = duration_on(shop, operation, machine)
        if length == 0:
            continue
        times = new_load(shop, state, timetable, operation, machine, length)
        work, bonus = times[2] + length, priorities.stay_bonus * (machine == priorities.preferred[operation])
        if host.crew != NONE:
            # Looking for a member is slow, so it is done only if the last wait for one leaves a chance.
            wait = max(0, crew_free - times[0] + times[2]) * (host.crew == crew and times[2] > host.load_time)
            if not host.batch_size and times[1] + wait + priorities.work_weight * work - bonus >= least:
                continue
            wanted, times = times[0], with_crew(shop, state, operation, machine, length, times)
            if wanted < times[0] < BEYOND_CALENDARS:
                crew, crew_free = host.crew, times[0] - times[2]
        cost = times[1] + priorities.work_weight * work
        if host.batch_size:
            joined = joined_load(shop, state, timetable, operation, machine, length)
            if joined[0] != NONE:
                load, added = timetable.placed[tail.last], max(0, length - tail.length)
                delays = (joined[1] - load.end) * tail.filled / op.size
                joined_cost = joined[1] + priorities.work_weight * added + delays
                if joined[0] == load.start == op.pinned_start or (
                    joined_cost <= cost and op.pinned_start == NONE
                ):
                    times, work, cost = joined, added, joined_cost
        cost += SETTINGS.overload_weight * min(work, max(0, tail.work + work - host.max_workload)) - bonus
        if cost < least:
            least, best, best_times = cost, machine, times
    return best, best_times


@subroutine
def place_unless_in_the_way(shop: Shop, state: ListState, timetable: Timetable, task: int) -> bool:
    """Append a maintenance, unless that might delay a pinned start."""
    machine = shop.operations[task].pinned_machine
    times = new_load(shop, state, timetable, task, machine, duration_on(shop, task, machine))
    if pin_in_the_way(shop, state, timetable, task, machine, times[1]) != NONE:
        return False
    place(shop, state, timetable, task, machine, times)
    return True


@inline
def place_remaining_maintenance(shop: Shop, state: ListState, timetable: Timetable) -> None:
    """Once all else is placed."""
    for task in range(shop.machines[0].maintenance_from, shop.size):
        if state.tasks[task].state != PLACED:
            place_unless_in_the_way(shop, state, timetable, task)


@inline
def _make_available(
    shop: Shop, state: ListState, timetable: Timetable, priorities: Priorities, operation: int
) -> None:
    task = state.tasks[operation]
    task.state = AVAILABLE
    task.key = priorities.urgency[operation] + priorities.ready_weight * max(
        0, ready_time(shop, timetable, operation, NONE)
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
        length = length_on(shop, timetable, similar, machine)
        if (
            length == 0
            or shop.operations[similar].pinned_start != NONE
            or ready_time(shop, timetable, similar, NONE) > arrive_by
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
    begin_listing(shop, state, timetable)
    for operation in range(shop.size):
        if shop.operations[operation].before == NONE:
            _make_available(shop, state, timetable, priorities, operation)
    in_hand, only, latest_key, chased = NONE, NONE, 0.0, NEVER
    first_open_pin, pins_due_until = 0, NEVER if priorities.pins_first else NONE
    while True:
        while first_open_pin < len(state.pins) and state.tasks[state.pins[first_open_pin]].state == PLACED:
            first_open_pin += 1
        pin = _next_pin_due(shop, state, first_open_pin, pins_due_until)
        if pin == NONE and (in_hand == NONE or state.tasks[in_hand].state == PLACED):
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
        task = maintenance_due(shop, state, operation, machine, times[1])
        if task != NONE and place_unless_in_the_way(shop, state, timetable, task):
            continue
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
            follows = (
                priorities.campaign > 0 and chased == NEVER and shop.operations[operation].family != IDLE
            )
            in_hand, only = NONE, machine
            if follows:
                in_hand = _follower(shop, state, timetable, priorities, operation, latest_key)
