"""Work that no machine can ever do, where that shows without search. Whatever is in doubt is let through."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from app.domain.problem import Job, Machine, Operation, Problem
from app.domain.shift_lengths import ShiftLengths


class Unfit(Enum):
    """Why a machine cannot run an operation."""

    NOT_ELIGIBLE = auto()
    SIZE = auto()
    MAX_DURATION = auto()
    TOOLS = auto()
    SHIFT = auto()
    CHANGEOVER = auto()  # the work alone would fit a shift
    CREW = auto()


class Refusal(NamedTuple):
    machine: Machine
    cause: Unfit
    changeover: int = 0  # the shortest that it could have


class Obstacle(NamedTuple):
    """Either every machine refuses the operation, or none suits it and the steps that it is tied to."""

    operation: Operation
    refusals: Sequence[Refusal] = ()
    tied_to: Sequence[Operation] = ()


def unfit(problem: Problem, job: Job, operation: Operation, machine: Machine) -> Unfit | None:
    """Of the causes that have nothing to do with time."""
    if (duration := operation.duration_on(machine)) is None:
        return Unfit.NOT_ELIGIBLE
    if machine.batch_size is not None and job.size_at(operation) > machine.batch_size:
        return Unfit.SIZE
    if operation.max_duration is not None and duration > operation.max_duration:
        return Unfit.MAX_DURATION
    return None if problem.has_tools(machine, (operation,)) else Unfit.TOOLS


class Obstacles:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._shifts: dict[object, ShiftLengths] = {}
        self._found: dict[tuple[int, int], Obstacle | None] = {}  # by a route's identity, and the size
        self._can_run: set[tuple[int, int]] = set()  # by an operation's identity, and the size
        self._any_machine_is_limited = any(
            machine.tools or machine.calendar or machine.setups.crew for machine in problem.machines
        )

    def first(self, job: Job) -> Obstacle | None:
        """Of one of the problem's jobs. It takes the guarantees of `Problem` on sizes and tools as given."""
        if (key := (id(job.operations), job.size)) not in self._found:
            self._found[key] = next(self._of(job), None)
        return self._found[key]

    def shifts_of(self, machine: Machine) -> ShiftLengths:
        calendar, crew = machine.calendar, machine.setups.crew
        if machine.pauses and (machine.downtime or (calendar and calendar.closed)):
            crew = None  # a changeover could pause over the very time in which its crew is away
        if (key := (id(calendar), machine.pauses, crew)) not in self._shifts:
            self._shifts[key] = ShiftLengths(calendar, machine.pauses, self._problem.crews.get(crew or ""))
        return self._shifts[key]

    def _of(self, job: Job) -> Iterator[Obstacle]:
        tied: dict[str, list[Operation]] = {}
        for operation in job.operations:
            if self._any_machine_is_limited or operation.tools_by_place or operation.max_duration is not None:
                yield from self._alone(job, operation)
            if earlier := operation.same_machine_as:
                steps = tied.get(earlier) or [self._problem.operation_by_key[job.id, earlier]]
                if not any(self._suits(job, [*steps, operation], m) for m in self._machines_for(operation)):
                    yield Obstacle(operation, tied_to=tuple(steps))
                steps.append(operation)
                tied[earlier] = tied[operation.id] = steps

    def _alone(self, job: Job, operation: Operation) -> Iterator[Obstacle]:
        if (key := (id(operation), job.size)) in self._can_run:
            return
        refusals = {}
        for machine in self._machines_for(operation):
            if (refusal := self._refusal(job, operation, machine)) is None:
                self._can_run.add(key)
                return
            refusals[machine.id] = refusal
        yield Obstacle(operation, tuple(refusals.values()))

    def _suits(self, job: Job, steps: Sequence[Operation], machine: Machine) -> bool:
        return all(
            (step.pin is None or step.pin.machine == machine.id) and not self._refusal(job, step, machine)
            for step in steps
        )

    def _machines_for(self, operation: Operation) -> Iterator[Machine]:
        if operation.pin:
            return iter([self._problem.machine_by_id[operation.pin.machine]])
        return chain.from_iterable(self._at.get(place, ()) for place in _places(operation))

    def _refusal(self, job: Job, operation: Operation, machine: Machine) -> Refusal | None:
        if cause := unfit(self._problem, job, operation, machine):
            return Refusal(machine, cause)
        if not (machine.calendar or machine.setups.crew):
            return None
        shifts, family = self.shifts_of(machine), operation.family
        work = machine.load_time + (operation.duration_on(machine) or 0)
        if work > shifts.longest:
            return Refusal(machine, Unfit.SHIFT)
        times = set()
        for changeover in self._changeovers_to(family, machine):
            if changeover not in times and shifts.fits(changeover, work):
                return None
            times.add(changeover)
        # It may still follow a shorter lot of its own family, which has paid for the changeover.
        least = min(times)
        if shifts.fits(machine.setups.time(family, family, self._problem.families), work):
            durations = (other.duration_on(machine) for other in self._by_family[family])
            if shifts.fits(least, machine.load_time + min(filter(None, durations))):
                return None
        return Refusal(machine, Unfit.CHANGEOVER if least + work > shifts.longest else Unfit.CREW, least)

    def _changeovers_to(self, family: str, machine: Machine) -> Iterator[int]:
        """From every state that the machine can be in before it has run that family."""
        table, families = machine.setups, self._problem.families
        yield table.time(machine.initial_family, family, families)
        if machine.maintenance:
            yield table.time(None, family, families)
        for place in {None, machine.id, machine.group}:
            others = self._families_at.get(place, ())
            yield from (table.time(other, family, families) for other in others if other != family)

    @cached_property
    def _at(self) -> dict[str | None, list[Machine]]:
        """By id, by group, and all of them under None."""
        machines = defaultdict(list)
        for machine in self._problem.machines:
            for place in {None, machine.id, machine.group}:
                machines[place].append(machine)
        return machines

    @cached_property
    def _by_family(self) -> dict[str, list[Operation]]:
        operations = defaultdict(list)
        for operation in {id(each): each for each in self._problem.operation_by_key.values()}.values():
            operations[operation.family].append(operation)
        return operations

    @cached_property
    def _families_at(self) -> dict[str | None, set[str]]:
        families = defaultdict(set)
        for family, operations in self._by_family.items():
            for place in chain.from_iterable(map(_places, operations)):
                families[place].add(family)
        return families


def _places(operation: Operation) -> Iterator[str | None]:
    return iter([None] if isinstance(operation.duration, int) else operation.duration)
