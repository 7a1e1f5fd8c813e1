"""Non-delay dispatching: whenever a machine is idle and lots wait, a rule picks the next.

The dispatcher knows no rule of timing. It tries a lot, which the array model places or puts off.
"""

import heapq
from collections import defaultdict
from functools import cache, lru_cache

import numpy as np

from app.solvers.classic.dispatching.rule import DispatchingRule, as_set, first_of
from app.solvers.classic.dispatching.tool_queue import Tool, ToolQueue
from app.solvers.construct.list_scheduling.state import PLACED
from app.solvers.model.kernel import NONE
from app.solvers.model.shop import NEVER, lot_operations
from app.solvers.model.timetable import Timetable

_MOST_TRIES = 32  # lots that are turned down before a machine waits, or an oven starts part full
_ARRIVAL, _MACHINE, _PIN = range(3)  # at one instant, in this order


def dispatch(rule: DispatchingRule) -> Timetable | None:
    """None if a pinned start is missed, or a lot is left that no machine can take."""
    return rule.schedule.timetable if _Dispatcher(rule).play() else None


class _Dispatcher:
    def __init__(self, rule: DispatchingRule) -> None:
        shop, order = rule.shop, rule.operation_of
        self.rule, self.schedule, self.unplaced = rule, rule.schedule, lot_operations(shop)
        operations = shop.operations[: shop.size]
        self.operation_of, self.bit_of = order.tolist(), np.argsort(order).tolist()
        self.after, self.pinned_start = operations["after"].tolist(), operations["pinned_start"].tolist()
        self.options = operations[["options_from", "options_to"]].tolist()
        self.machines_of = cache(lambda options: frozenset(shop.options[slice(*options)].tolist()))
        families = operations["family"][order]
        self.same_family = lru_cache(lambda family: as_set(families == family))
        self.tools = ToolQueue(self.schedule, self.bit_of)
        self.users: dict[Tool, set[int]] = defaultdict(set)  # the machines that may want each tool
        for tool, options in {(t, self.options[op]) for op, ts in self.tools.tools_of.items() for t in ts}:
            self.users[tool] |= self.machines_of(options)

        self.queue = 0
        self.eligible = _eligible_lots(rule)  # by machine, like the next two
        self.untried = list(self.eligible)  # without the lots that it has passed over since its last event
        self.idle_rank = [0] * len(shop.machines)  # who has waited longest
        self.idle: set[int] = set()
        self.ranks = iter(range(NEVER))
        self.events = [(free, _MACHINE, m) for m, free in enumerate(shop.machines["available_from"].tolist())]
        self.events += [(self.pinned_start[pin], _PIN, pin) for pin in self.schedule.state.pins.tolist()]
        heapq.heapify(self.events)
        self.busy_until = shop.machines["available_from"].tolist()
        for operation in np.flatnonzero(operations["before"][: self.unplaced] == NONE).tolist():
            self._expect(operation)

    def play(self) -> bool:
        events, returns = self.events, self.tools.returns
        while self.unplaced:
            if not (events or returns):
                return False
            now = max(0, min(heap[0][0] for heap in (events, returns) if heap))
            # An idle machine has nothing to start, until it has an event of its own or lots are new to it.
            woken, concerned, news = set(), set(), 0
            while returns and returns[0][0] <= now:
                tool = self.tools.give_back()
                concerned |= self.idle & self.users[tool]
                news |= self.tools.needing[tool] | self.tools.needing_somewhere[tool]
            while events and events[0][0] <= now:
                _, kind, subject = heapq.heappop(events)
                if kind == _ARRIVAL:
                    concerned |= self.idle & self.machines_of(self.options[subject])
                    self.queue |= (lot := 1 << self.bit_of[subject])
                    news |= lot
                elif kind == _PIN and not self._place_pin(subject, now):
                    return False
                elif kind == _MACHINE and self.busy_until[subject] <= now:
                    self._wake(subject)
                    woken.add(subject)
            self._start_work(woken, concerned, news, now)
        shop = self.rule.shop
        for task in range(lot_operations(shop), shop.size):
            if self.schedule.state.tasks["state"][task] != PLACED:
                self.schedule.append(task, int(shop.operations["pinned_machine"][task]))
        return True

    def _wake(self, machine: int) -> None:
        if machine not in self.idle:
            self.idle.add(machine)
            self.idle_rank[machine] = next(self.ranks)
        self.untried[machine] = self.eligible[machine]

    def _place_pin(self, pin: int, now: int) -> bool:
        """Until now, the model has turned down all work that would be in its way."""
        schedule, (machine,) = self.schedule, self.machines_of(self.options[pin])
        if schedule.ready[pin] > now:
            return False
        join = self.busy_until[machine] > now
        end, refused = schedule.append(pin, machine, join=join)
        if refused != NONE or schedule.timetable.placed["start"][pin] != self.pinned_start[pin]:
            return False
        self._note_load([pin], machine, end, now)
        return True

    def _start_work(self, woken: set[int], concerned: set[int], news: int, now: int) -> None:
        if not (lots := self.queue & self.tools.supplied):
            return
        news &= lots
        idle = sorted((woken | concerned if news else woken) & self.idle, key=self.idle_rank.__getitem__)
        for machine in self.rule.machines_in_turn(idle, lots):
            if (news or machine in woken) and (
                waiting := self.tools.on(machine, lots & self.untried[machine])
            ):
                self._serve(machine, waiting, now)
                lots = self.queue & self.tools.supplied
                news &= lots

    def _serve(self, machine: int, waiting: int, now: int) -> None:
        """Start the rule's choice or else the next by due date, or wait until one of them can begin."""
        rule, left, retry, tries = self.rule, waiting, NEVER, 0
        bit = first_of(waiting) if waiting & rule.feeding_pins else rule.choose(machine, waiting, now)
        while left and tries < _MOST_TRIES:
            operation, left = self.operation_of[bit], left ^ (1 << bit)
            time, opens = self.schedule.append(operation, machine, by=now)
            if opens == NONE:
                self._note_load(*self._fill(operation, machine, time, left, now), now)
                return
            if opens > now:
                self.idle.remove(machine)
                heapq.heappush(self.events, (opens, _MACHINE, machine))
                return
            if time == NEVER:
                self.eligible[machine] ^= 1 << bit
            bit, retry, tries = first_of(left), min(retry, time), tries + (time < NEVER)
        self.untried[machine] ^= waiting
        if retry < NEVER:
            heapq.heappush(self.events, (retry, _MACHINE, machine))

    def _fill(
        self, leader: int, machine: int, end: int, waiting: int, now: int
    ) -> tuple[list[int], int, int]:
        """An oven does not wait: it takes the lots of the family that are there, by due date."""
        load, shop = [leader], self.rule.shop
        if batch_size := shop.machines["batch_size"][machine]:
            filled, refusals = self.schedule.state.machine_states["filled"], 0
            mates = waiting & self.same_family(shop.operations["family"][leader])
            while mates and filled[machine] < batch_size and refusals < _MOST_TRIES:
                mate, mates = self.operation_of[first_of(mates)], mates ^ (1 << first_of(mates))
                time, refused = self.schedule.append(mate, machine, join=True, by=now)
                if refused == NONE:
                    load.append(mate)
                    end = time
                else:
                    refusals += 1
        return load, machine, end

    def _note_load(self, load: list[int], machine: int, end: int, now: int) -> None:
        self.idle.discard(machine)
        self.busy_until[machine] = end
        self.unplaced -= len(load)
        heapq.heappush(self.events, (end, _MACHINE, machine))
        for operation in load:
            if self.pinned_start[operation] == NONE:
                self.queue ^= 1 << self.bit_of[operation]
            self.tools.take(self.tools.tools_of.get(operation, ()), now)
            if self.after[operation] != NONE:
                self._expect(self.after[operation])

    def _expect(self, operation: int) -> None:
        if self.pinned_start[operation] == NONE:
            heapq.heappush(self.events, (self.schedule.ready.item(operation), _ARRIVAL, operation))


def _eligible_lots(rule: DispatchingRule) -> list[int]:
    """By machine. A first sieve: the model may still turn a lot down, such as one too large for an oven."""
    shop, order = rule.shop, rule.operation_of
    pinned_to = shop.operations["pinned_machine"][order]
    by_kind = [as_set((column[order] > 0) & (pinned_to == NONE)) for column in shop.durations.T]
    lots = [by_kind[kind] for kind in shop.machines["kind"].tolist()]
    for machine in np.unique(pinned_to[pinned_to != NONE]).tolist():
        lots[machine] |= as_set(pinned_to == machine)
    return lots
