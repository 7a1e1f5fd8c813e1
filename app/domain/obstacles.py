"""Work that no machine can ever do, where that shows without search. Whatever is in doubt is let through."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from app.domain.problem import Job, Machine, Operation, Problem
from app.domain.setups import SetupTable
from app.domain.shift_lengths import ShiftLengths

# Times that work is found not to fit a shift. After so many, which take about a second, all is let through.
_MOST_MISFITS = 100_000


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
        self._last_able: dict[str | None, Machine] = {}  # by the first place that an operation names
        self._least_from_others: dict[tuple[SetupTable, str | None, str], int | None] = {}
        self._misfits = 0
        self.any_machine_is_limited = any(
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
            if self.any_machine_is_limited or operation.tools_by_place or operation.max_duration is not None:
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
        refusals, place = {}, next(_places(operation), None)
        likely = self._last_able.get(place)
        if likely and not operation.pin and not self._refusal(job, operation, likely):
            self._can_run.add(key)
            return
        for machine in self._machines_for(operation):
            if (refusal := self._refusal(job, operation, machine)) is None:
                self._can_run.add(key)
                self._last_able[place] = machine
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
        if not (machine.calendar or machine.setups.crew) or self._misfits > _MOST_MISFITS:
            return None
        shifts, family = self.shifts_of(machine), operation.family
        work = machine.load_time + (operation.duration_on(machine) or 0)
        if work > shifts.longest:
            self._misfits += 1
            return Refusal(machine, Unfit.SHIFT)
        if shifts.fits(machine.setups.time(machine.initial_family, family, self._problem.families), work):
            return None
        self._misfits += 1
        if shifts.fits(least := self._least_changeover(family, machine), work):
            return None
        # It may still follow a shorter lot of its own family, which has paid for the changeover.
        if shifts.fits(machine.setups.time(family, family, self._problem.families), work):
            durations = (other.duration_on(machine) for other in self._by_family[family])
            if shifts.fits(least, machine.load_time + min(filter(None, durations))):
                return None
        return Refusal(machine, Unfit.CHANGEOVER if least + work > shifts.longest else Unfit.CREW, least)

    def _least_changeover(self, family: str, machine: Machine) -> int:
        """From any state that the machine can be in before it has run that family."""
        table, families = machine.setups, self._problem.families
        states = {machine.initial_family, *([None] if machine.maintenance else [])}
        times = [table.time(state, family, families) for state in states]
        for place in {None, machine.id, machine.group} & self._families_at.keys():
            if (key := (table, place, family)) not in self._least_from_others:
                others = self._families_at[place] - {family}
                self._least_from_others[key] = min(
                    (table.time(each, family, families) for each in others), default=None
                )
                self._misfits += len(others) // 10  # each is that much quicker
            if (least := self._least_from_others[key]) is not None:
                times.append(least)
        return min(times)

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
