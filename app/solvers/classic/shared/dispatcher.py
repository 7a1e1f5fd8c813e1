"""The floor played forward in time: whenever a machine is free and lots wait, a rule picks the next."""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

import numpy as np

from app.domain.problem import Machine
from app.solvers.classic.shared.floor import Floor, Slot
from app.solvers.classic.shared.pins import PinMissedError, Pins
from app.solvers.classic.shared.rule import Rule, as_set, first_of
from app.solvers.classic.shared.shop import NEVER, Shop, Step
from app.solvers.classic.shared.tool_queue import ToolQueue

_TRIES_BEFORE_A_STOP = 32  # lots tried for the gap before downtime or a pin
_ARRIVAL, _MACHINE, _CLAIM = range(3)


def dispatch(shop: Shop, rule: Rule) -> Floor | None:
    """None if the pins were not kept, even with all other work put off until they are placed."""
    for pins_first in (False, True):
        with suppress(PinMissedError):
            return _Dispatcher(shop, rule, pins_first).play()
    return None


class _Dispatcher:
    def __init__(self, shop: Shop, rule: Rule, pins_first: bool) -> None:
        self.shop, self.rule, self.pins_first = shop, rule, pins_first
        self.floor = Floor(shop)
        self.pins = Pins(self.floor)
        needed_by = _needed_by_pins(shop.steps)
        self.by_due = sorted(shop.steps, key=lambda step: (needed_by[step.index], step.due))
        self.bit_of = {step.index: bit for bit, step in enumerate(self.by_due)}
        self.feeding_pins = (1 << sum(time < NEVER for time in needed_by)) - 1
        self.durations = np.ascontiguousarray(shop.duration_matrix()[[step.index for step in self.by_due]].T)
        self.families = np.array([step.family for step in self.by_due], np.int64)
        self.eligible = [as_set(row > 0) for row in self.durations]
        self.of_family: dict[int, int] = defaultdict(int)
        for bit, step in enumerate(self.by_due):
            self.of_family[step.family] |= 1 << bit
        self.queue = 0
        self.fitting = list(self.eligible)  # without those known to be too long for the machine's gap
        self.untried = list(self.eligible)  # also without those that it has passed over
        self.free: dict[int, None] = {}  # in the order in which they fell free
        self.claiming: set[int] = set()
        self.tools = ToolQueue(self.floor, self.by_due)
        self.events: list[tuple[int, int, int]] = []
        rule.prepare(self.floor, self.by_due)

    def play(self) -> Floor:
        for step in self.shop.steps:
            if step.is_first:
                self._expect(step)
        for number, machine in enumerate(self.shop.machines):
            for time in (machine.available_from, *(down.end for down in machine.downtime)):
                heapq.heappush(self.events, (time, _MACHINE, number))
            self._expect_claim(number)
        while self.events and len(self.floor.placed) < len(self.shop.steps):
            now = max(0, self.events[0][0])
            while self.events and self.events[0][0] <= now:
                self._happen(*heapq.heappop(self.events)[1:], now)
            self._place_pins(now)
            self._start_work(now)
            self._place_pins(now)
        if len(self.floor.placed) < len(self.shop.steps):
            raise PinMissedError
        return self.floor

    def _happen(self, kind: int, subject: int, now: int) -> None:
        if kind == _ARRIVAL:
            self.queue |= 1 << subject
        elif kind == _CLAIM:
            self.claiming.add(subject)
        elif self.floor.stations[subject].free <= now:
            self.free[subject] = None
            self.fitting[subject] = self.untried[subject] = self.eligible[subject]

    def _place_pins(self, now: int) -> None:
        for machine in sorted(self.claiming, key=self.pins.claim_time):
            if self.pins.claim_time(machine) > now:
                self.claiming.remove(machine)
            elif slot := self.pins.next_slot(machine):
                self._place(slot)
                if slot.copies:
                    self.untried = list(self.fitting)  # lots passed over for this pin's tools may now run

    def _start_work(self, now: int) -> None:
        if not (self.free and (queue := self._startable(now))):
            return
        for machine in self.rule.machines_in_turn(list(self.free), queue, now):
            if not (waiting := queue & self.untried[machine]):
                continue
            if slot := next(
                filter(None, islice(self._slots(machine, waiting, now), _TRIES_BEFORE_A_STOP)), None
            ):
                self._place(slot)
                if not (queue := self._startable(now)):
                    return
            else:
                self.fitting[machine] &= self._short_enough(machine, now)
                self.untried[machine] &= self.fitting[machine] & ~waiting

    def _short_enough(self, machine: int, now: int) -> int:
        """The steps that might fit before the machine's next downtime or pin. It spares trying the others."""
        station = self.floor.stations[machine]
        stop = min(_next_downtime(station.machine, now), self.pins.next_start(machine))
        setups = self.shop.changeovers_from(station.machine.setups, station.family)[self.families]
        return as_set(np.maximum(now, station.free + setups) + self.durations[machine] <= stop)

    def _startable(self, now: int) -> int:
        """The waiting steps whose tools are to be had."""
        queue = self.queue & self.feeding_pins if self.pins_first and self.pins.left else self.queue
        return queue & ~self.tools.blocked(now)

    def _slots(self, machine: int, waiting: int, now: int) -> Iterator[Slot | None]:
        """The rule's choice and then the others by due date, each None if it does not fit."""
        bit = first_of(waiting) if waiting & self.feeding_pins else self.rule.choose(machine, waiting, now)
        host = self.shop.machines[machine]
        stop = _next_downtime(host, now)
        while waiting:
            waiting ^= 1 << bit
            load = self._fill(self.by_due[bit], host.batch_size, waiting)
            for members in (load, load[:1]) if len(load) > 1 else (load,):
                slot = self.floor.slot(members, machine, now)
                yield slot if slot.end <= stop and not self.pins.endangered_by(slot) else None
            bit = first_of(waiting)

    def _fill(self, leader: Step, batch_size: int | None, waiting: int) -> list[Step]:
        """An oven does not wait: it takes the lots of the family that are there, by due date."""
        load, room = [leader], (batch_size or 0) - leader.job.size
        mates = waiting & self.of_family[leader.family] if room > 0 else 0
        while mates and room:
            mate = self.by_due[first_of(mates)]
            mates &= mates - 1
            if mate.job.size <= room and set(mate.operation.tools) <= set(leader.operation.tools):
                load.append(mate)
                room -= mate.job.size
        return load

    def _place(self, slot: Slot) -> None:
        self.floor.place(slot)
        self.free.pop(slot.machine, None)
        heapq.heappush(self.events, (slot.end, _MACHINE, slot.machine))
        self._expect_claim(slot.machine)
        self.tools.taken(slot.copies)
        for step in slot.load:
            self.queue &= ~(1 << self.bit_of[step.index])
            if step.work_after:
                self._expect(self.shop.steps[step.index + 1])

    def _expect(self, step: Step) -> None:
        if step.pinned_start is None:
            heapq.heappush(self.events, (self.floor.ready(step), _ARRIVAL, self.bit_of[step.index]))

    def _expect_claim(self, machine: int) -> None:
        if (time := self.pins.claim_time(machine)) < NEVER:
            heapq.heappush(self.events, (time, _CLAIM, machine))


def _next_downtime(machine: Machine, now: int) -> int:
    return next((down.start for down in machine.downtime if down.end > now), NEVER)


def _needed_by_pins(steps: Sequence[Step]) -> list[int]:
    """For each step, the latest start that lets a pinned later step of its route start on time."""
    latest = [NEVER] * len(steps)
    for step in reversed(steps):
        if step.pinned_start is not None:
            latest[step.index] = step.pinned_start
        elif step.work_after and latest[step.index + 1] < NEVER:
            latest[step.index] = (
                latest[step.index + 1] - steps[step.index + 1].operation.min_wait - step.shortest
            )
    return latest
