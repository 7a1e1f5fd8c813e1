"""A schedule that grows by appending loads to machines, each as early as the rules allow."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app.domain.problem import Machine
from app.domain.schedule import Placement, Schedule
from app.solvers.classic.shared.shop import Shop, Step


@dataclass(slots=True, eq=False)
class Copy:
    """One of the `count` copies of a tool."""

    free: int = 0
    last_on: int | None = None


@dataclass(slots=True, eq=False)
class Station:
    """A machine after the work that it has so far."""

    machine: Machine
    free: int
    family: int
    workload: int = 0
    mounted: dict[str, Copy] = field(default_factory=dict)


class Slot(NamedTuple):
    load: Sequence[Step]
    machine: int
    setup_start: int
    start: int
    end: int
    remount: bool
    copies: dict[str, Copy]


def earliest_setup(machine: Machine, free: int, ready: int, setup: int, length: int) -> int:
    """When the setup begins for work that the machine can take up at `free`, and whose lot is `ready`."""
    begin = max(free, ready if machine.setups.needs_job else ready - setup)
    return machine.first_gap(begin, setup + length) if machine.downtime else begin


class Floor:
    def __init__(self, shop: Shop) -> None:
        self.shop = shop
        self.stations = [
            Station(each, each.available_from, shop.initial_family(each)) for each in shop.machines
        ]
        self.copies = {
            tool: [Copy() for _ in range(min(count, len(shop.machines)))]
            for tool, count in shop.problem.tools.items()
        }
        for number, station in enumerate(self.stations):
            for tool in station.machine.mounted_tools:
                if copy := next((each for each in self.copies[tool] if each.last_on is None), None):
                    copy.free, copy.last_on = station.free, number
                    station.mounted[tool] = copy
                else:
                    station.mounted[tool] = Copy()  # it has gone to another machine
        self.placed: dict[int, Placement] = {}

    def ready(self, step: Step) -> int:
        """For a step whose predecessor is placed."""
        arrival = step.job.release if step.is_first else self.placed[step.index - 1].end
        return arrival + step.operation.min_wait

    def slot(self, load: Sequence[Step], machine: int, not_before: int = 0) -> Slot:
        """The earliest times for the load as the machine's next."""
        station = self.stations[machine]
        host, free, remount, copies = station.machine, station.free, False, {}
        for tool in {tool for step in load for tool in step.operation.tools}:
            copy = station.mounted.get(tool)
            if copy is None or copy.last_on != machine:
                remount = remount or copy is not None
                copy = min(self.copies[tool], key=lambda each: each.free)
            copies[tool], free = copy, max(free, copy.free)
        setup = self.setup(machine, station.family, load[0].family, remount)
        length = max(step.on(machine) for step in load)
        ready = max(self.ready(step) for step in load)
        begin = earliest_setup(host, max(free, not_before - setup), ready, setup, length)
        return Slot(load, machine, begin, begin + setup, begin + setup + length, remount, copies)

    def setup(self, machine: int, before: int, after: int, remount: bool) -> int:
        shop = self.shop
        usual = shop.setup(shop.machines[machine], before, after)
        return max(usual, shop.setup(shop.machines[machine], shop.idle, after)) if remount else usual

    def place(self, slot: Slot) -> None:
        station = self.stations[slot.machine]
        station.free, station.family, station.mounted = slot.end, slot.load[0].family, slot.copies
        station.workload += slot.end - slot.setup_start
        for copy in slot.copies.values():
            copy.free, copy.last_on = slot.end, slot.machine
        times = (slot.setup_start, slot.start, slot.end, slot.remount)
        for step in slot.load:
            self.placed[step.index] = Placement(step.job.id, step.operation.id, station.machine.id, *times)

    def run_in_order(self, machine: int, steps: Iterable[Step]) -> None:
        for step in steps:
            self.place(self.slot((step,), machine))

    def schedule(self) -> Schedule:
        return Schedule(tuple(self.placed.values()))

    def sequences(self) -> list[list[int]]:
        """Each machine's steps, in order."""
        rows: list[list[int]] = [[] for _ in self.stations]
        for step, placement in self.placed.items():
            rows[self.shop.machine_number[placement.machine]].append(step)
        return rows


def timed(shop: Shop, sequences: Iterable[Iterable[int]]) -> Schedule:
    """The schedule of independent machines that run these steps in this order."""
    floor = Floor(shop)
    for machine, sequence in enumerate(sequences):
        floor.run_in_order(machine, (shop.steps[step] for step in sequence))
    return floor.schedule()
