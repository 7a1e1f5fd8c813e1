"""The dispatching loop. Its plan keeps every rule, except that it can be late for a pinned start."""

import math

from app.solvers.search.dispatch import heap
from app.solvers.search.dispatch.pins import pin_in_the_way
from app.solvers.search.dispatch.placing import joined_load, new_load, place, ready_time
from app.solvers.search.dispatch.state import AVAILABLE, PLACED, Floor, Rule
from app.solvers.search.kernel import NONE, entry, inline
from app.solvers.search.plan import Plan
from app.solvers.search.shop import NEVER, OVERLOAD_PRICE, Shop, duration_on

_KIN_LOOKED_AT = 24


@inline
def _choose(
    shop: Shop, floor: Floor, plan: Plan, rule: Rule, operation: int, only: int
) -> tuple[int, tuple[int, int, int, bool]]:
    """The best machine, or the `only` one, and the times for `place`."""
    facts = shop.operations[operation]
    least, best, best_times = math.inf, NONE, (0, 0, 0, False)
    for option in range(facts.options_from, facts.options_to if only == NONE else facts.options_from + 1):
        machine = shop.options[option] if only == NONE else only
        host, station, length = (
            shop.machines[machine],
            floor.stations[machine],
            duration_on(shop, operation, machine),
        )
        if length == 0:
            continue
        start, setup, remount = new_load(shop, floor, plan, operation, machine, length)
        times, work = (start, start + length, setup, remount), setup + length
        cost = start + length + rule.thrift * work
        if host.batch_size:
            start, end = joined_load(shop, floor, plan, operation, machine, length)
            if start != NONE:
                load = plan.placed[station.last]
                added = end - start - (load.end - load.start)
                joined_cost = end + rule.thrift * added + (end - load.end) * station.filled / facts.size
                if start == load.start == facts.pinned_start or (
                    joined_cost <= cost and facts.pinned_start == NONE
                ):
                    times, work, cost = (start, end, NONE, False), added, joined_cost
        cost += OVERLOAD_PRICE * min(work, max(0, station.work + work - host.max_workload))
        cost -= rule.loyalty if machine == rule.preferred[operation] else 0.0
        if cost < least:
            least, best, best_times = cost, machine, times
    return best, best_times


@inline
def _make_available(shop: Shop, floor: Floor, plan: Plan, rule: Rule, operation: int) -> None:
    task = floor.tasks[operation]
    task.state = AVAILABLE
    task.key = rule.urgency[operation] + rule.patience * max(0, ready_time(shop, plan, operation))
    heap.push(floor, operation)


@inline
def _follower(shop: Shop, floor: Floor, plan: Plan, rule: Rule, operation: int, latest_key: float) -> int:
    """A waiting operation of the same family that could run right behind this one, or with it in an oven."""
    facts, machine = shop.operations[operation], plan.placed[operation].machine
    host, station = shop.machines[machine], floor.stations[machine]
    arrive_by = plan.placed[operation].start if host.batch_size else station.free
    begin = max(facts.family_from, facts.kin_index - _KIN_LOOKED_AT)
    for index in range(begin, min(facts.family_to, facts.kin_index + _KIN_LOOKED_AT)):
        kin: int = shop.kin[index]
        if floor.tasks[kin].state != AVAILABLE or floor.tasks[kin].key > latest_key:
            continue
        length = duration_on(shop, kin, machine)
        if (
            length == 0
            or shop.operations[kin].pinned_start != NONE
            or ready_time(shop, plan, kin) > arrive_by
        ):
            continue
        room = station.filled + shop.operations[kin].size <= host.batch_size or not host.batch_size
        if room and station.work + length <= host.max_workload:
            return kin
    return NONE


@inline
def _next_pin_due(shop: Shop, floor: Floor, first: int, until: int) -> int:
    """The earliest pinned operation, starting by `until`, that is available."""
    for index in range(first, len(floor.pins)):
        pin: int = floor.pins[index]
        if shop.operations[pin].pinned_start > until:
            break
        if floor.tasks[pin].state == AVAILABLE:
            return pin
    return NONE


@inline
def _mount_initial_tools(shop: Shop, floor: Floor, plan: Plan) -> None:
    for machine in range(len(shop.machines)):
        head = shop.operations[shop.size + machine]
        for use in range(head.uses_from, head.uses_to):
            copy = shop.uses[use].copies_from
            while floor.copies[copy].last_use != NONE and copy + 1 < shop.uses[use].copies_to:
                copy += 1
            plan.copies[use] = copy
            floor.copies[copy].last_use, floor.copies[copy].free = use, shop.machines[machine].available_from


@entry
def dispatch(shop: Shop, floor: Floor, plan: Plan, rule: Rule) -> None:
    """Fill the plan. A pinned operation is placed only when its turn comes or another would run into it."""
    _mount_initial_tools(shop, floor, plan)
    for operation in range(shop.size):
        if shop.operations[operation].before == NONE:
            _make_available(shop, floor, plan, rule, operation)
    in_hand, only, latest_key, chased = NONE, NONE, 0.0, NEVER
    first_open_pin, pins_due_until = 0, NEVER if rule.pins_first else NONE
    while True:
        while first_open_pin < len(floor.pins) and floor.tasks[floor.pins[first_open_pin]].state == PLACED:
            first_open_pin += 1
        pin = _next_pin_due(shop, floor, first_open_pin, pins_due_until)
        if pin == NONE and in_hand == NONE:
            while floor.heap[0] and floor.tasks[floor.heap[1]].state == PLACED:
                heap.pop(floor)
            if floor.heap[0] == 0:
                return
            in_hand, only, chased = floor.heap[1], NONE, NEVER
            latest_key = floor.tasks[in_hand].key + rule.campaign
        if pin == NONE and shop.operations[in_hand].pinned_start != NONE:
            pins_due_until, in_hand = max(pins_due_until, shop.operations[in_hand].pinned_start), NONE
            continue
        operation = in_hand if pin == NONE else pin
        machine, times = _choose(shop, floor, plan, rule, operation, only if pin == NONE else NONE)
        if pin == NONE and first_open_pin < len(floor.pins):
            blocker = pin_in_the_way(shop, floor, plan, operation, machine, times[1])
            if blocker != NONE and floor.tasks[blocker].state == AVAILABLE:
                pins_due_until, only = max(pins_due_until, shop.operations[blocker].pinned_start), NONE
                continue
            # The pin's lot is not there yet, so bring it on first. Each such chase is after an earlier pin.
            if blocker != NONE and shop.operations[blocker].pinned_start < chased:
                in_hand, only, chased = blocker, NONE, shop.operations[blocker].pinned_start
                while floor.tasks[in_hand].state != AVAILABLE:
                    in_hand = shop.operations[in_hand].before
                continue
        place(shop, floor, plan, operation, machine, times)
        if shop.operations[operation].after != NONE:
            _make_available(shop, floor, plan, rule, shop.operations[operation].after)
        if pin == NONE:
            follows = rule.campaign > 0 and chased == NEVER
            in_hand, only = (
                _follower(shop, floor, plan, rule, operation, latest_key) if follows else NONE,
                machine,
            )
