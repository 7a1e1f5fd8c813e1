"""The problem with its machines, families and operations numbered."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from app.domain.problem import Job, Machine, Operation, Problem
from app.domain.setups import IDLE, SetupTable

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

NEVER = 2**52  # later than any time in a problem, and exact as a float


@dataclass(frozen=True, slots=True, eq=False)
class Step:
    """One operation of one job."""

    index: int  # a route's steps are consecutive
    job: Job
    operation: Operation
    family: int
    durations: Ints  # by machine; 0 where it may not run
    shortest: int
    is_first: bool
    work_after: int  # the least time that the rest of its route takes

    @property
    def due(self) -> int:
        """The earlier of the job's due date and deadline."""
        return min(NEVER if date is None else date for date in (self.job.due, self.job.deadline))

    @property
    def pinned_start(self) -> int | None:
        return self.operation.pin.start if self.operation.pin else None

    def on(self, machine: int) -> int:
        return self.durations.item(machine)


class Shop:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.machines = problem.machines
        names = [operation.family for operation in problem.operation_by_key.values()]
        names += [machine.initial_family for machine in self.machines if machine.initial_family is not None]
        self._family_number = {name: number for number, name in enumerate(dict.fromkeys(names))}
        self.idle = len(self._family_number)  # the "family" of a machine that has none
        self._family_names = [*self._family_number, None]
        self.machine_number = {machine.id: number for number, machine in enumerate(self.machines)}
        self._groups: dict[str | None, list[int]] = defaultdict(list)
        for number, machine in enumerate(self.machines):
            self._groups[machine.group].append(number)
        self._room = np.array([machine.batch_size or NEVER for machine in self.machines], np.int64)
        self._known_durations: dict[object, tuple[Ints, int]] = {}
        self.steps: list[Step] = []
        for job in problem.jobs:
            self._add_route(job)
        probed = [problem.families.get(name, IDLE) for name in self._family_number] + [IDLE]
        cards = {card: number for number, card in enumerate({family.probe_card for family in probed})}
        self._cards = np.array([cards[family.probe_card] for family in probed])
        self._hot = np.array([family.hot for family in probed])
        self.changeovers_from = lru_cache(maxsize=2048)(self._changeovers_from)

    def initial_family(self, machine: Machine) -> int:
        return self.idle if machine.initial_family is None else self._family_number[machine.initial_family]

    def setup(self, machine: Machine, before: int, after: int) -> int:
        """The changeover and the machine's load time."""
        return self.changeovers_from(machine.setups, before).item(after) + machine.load_time

    def duration_matrix(self) -> Ints:
        """By step and machine."""
        return np.array([step.durations for step in self.steps], np.int64).reshape(-1, len(self.machines))

    def _changeovers_from(self, table: SetupTable, before: int) -> Ints:
        """`SetupTable.time` to every family at once. The last entry is the way back to idle."""
        times = np.full(self.idle + 1, table.default, np.int64)
        times[self.idle] = 0
        if rule := table.rule:
            cooling, heating = self._hot[before] * rule.cool_down, self._hot * rule.heat_up
            same_card = np.where(self._hot == self._hot[before], 0, cooling + heating)
            new_card = cooling + rule.card_change + heating
            times[:] = np.where(self._cards == self._cards[before], same_card, new_card)
        times[before] = 0
        name = self._family_names[before]
        for after, time in (table.initial if name is None else table.between.get(name, {})).items():
            if after in self._family_number:
                times[self._family_number[after]] = time
        return times

    def _add_route(self, job: Job) -> None:
        route = [(operation, *self._durations(job, operation)) for operation in job.operations]
        left = sum(operation.min_wait + shortest for operation, _, shortest in route)
        for position, (operation, durations, shortest) in enumerate(route):
            left -= operation.min_wait + shortest
            family = self._family_number[operation.family]
            step = Step(len(self.steps), job, operation, family, durations, shortest, position == 0, left)
            self.steps.append(step)

    def _durations(self, job: Job, operation: Operation) -> tuple[Ints, int]:
        """`Problem.options` as a row that equal operations share, and its least entry."""
        given, pin = operation.duration, operation.pin
        key = (given if isinstance(given, int) else tuple(given.items()), pin and pin.machine, job.size)
        if key not in self._known_durations:
            row = np.full(len(self.machines), given if isinstance(given, int) else 0, np.int64)
            if not isinstance(given, int):
                for group in given.keys() & self._groups.keys():
                    row[self._groups[group]] = given[group]
                for name in given.keys() & self.machine_number.keys():
                    row[self.machine_number[name]] = given[name]
            row[self._room < job.size] = 0
            if pin:
                row[np.arange(len(row)) != self.machine_number[pin.machine]] = 0
            self._known_durations[key] = row, int(row.min(where=row > 0, initial=NEVER))
        return self._known_durations[key]
