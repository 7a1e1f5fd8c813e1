"""The problem, with every default filled in. Whoever builds one has checked that its references hold."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property

from app.domain.objective import DEFAULT_OBJECTIVE, Exact, Goal
from app.domain.setups import NO_SETUPS, Family, SetupTable


@dataclass(frozen=True, slots=True)
class Downtime:
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Machine:
    id: str
    group: str | None = None
    available_from: int = 0  # never negative
    initial_family: str | None = None
    max_workload: int | None = None
    downtime: tuple[Downtime, ...] = ()  # in order, not empty, and not overlapping
    batch_size: int | None = None  # set on an oven
    load_time: int = 0
    setups: SetupTable = NO_SETUPS
    # Held from time 0 to `available_from`, as if by an operation that ends then.
    mounted_tools: tuple[str, ...] = ()
    meta: object = None

    def first_gap(self, earliest: int, length: int) -> int:
        """The first time from `earliest` at which `length` seconds pass without downtime."""
        for down in self.downtime:
            if earliest + length <= down.start:
                break
            earliest = max(earliest, down.end)
        return earliest


@dataclass(frozen=True, slots=True)
class Pin:
    machine: str
    start: int | None = None


@dataclass(frozen=True, slots=True)
class Operation:
    id: str
    family: str
    # Positive, for the whole lot: one time for any machine, or times by machine id or group.
    duration: int | Mapping[str, int]
    tools: tuple[str, ...] = ()
    min_wait: int = 0
    max_wait: int | None = None
    pin: Pin | None = None
    planned_machine: str | None = None  # where an earlier plan had it; running elsewhere counts in `moves`

    def duration_on(self, machine: Machine) -> int | None:
        """None where the machine is not eligible."""
        if isinstance(self.duration, int):
            return self.duration
        if machine.id in self.duration or machine.group is None:
            return self.duration.get(machine.id)
        return self.duration.get(machine.group)


@dataclass(frozen=True, slots=True)
class Job:
    id: str
    operations: tuple[Operation, ...]  # without skipped steps, so possibly empty
    release: int = 0
    due: int | None = None
    deadline: int | None = None
    weight: Exact = 1
    quantity: Exact = 1
    size: int = 1
    meta: object = None

    @property
    def late_after(self) -> int | None:
        """The time that tardiness counts from."""
        return self.deadline if self.due is None else self.due


@dataclass(frozen=True)
class Problem:
    machines: tuple[Machine, ...]
    jobs: tuple[Job, ...]
    families: Mapping[str, Family] = field(default_factory=dict)
    tools: Mapping[str, int] = field(default_factory=dict)  # how many there are of each
    objective: tuple[Goal, ...] = DEFAULT_OBJECTIVE
    unit_seconds: int = 60  # the length of the user's time unit
    origin: datetime | None = None
    name: str | None = None

    @cached_property
    def machine_by_id(self) -> Mapping[str, Machine]:
        return {machine.id: machine for machine in self.machines}

    @cached_property
    def job_by_id(self) -> Mapping[str, Job]:
        return {job.id: job for job in self.jobs}

    @cached_property
    def operation_by_key(self) -> Mapping[tuple[str, str], Operation]:
        """Every operation by job id and operation id, in the order of the jobs and their routes."""
        return {(job.id, operation.id): operation for job in self.jobs for operation in job.operations}

    def options(self, job: Job, operation: Operation) -> list[tuple[Machine, int]]:
        """The machines that may run the operation, given its pin and the lot's size, with their durations."""
        machines = (self.machine_by_id[operation.pin.machine],) if operation.pin else self.machines
        return [
            (machine, duration)
            for machine in machines
            if (duration := operation.duration_on(machine)) is not None
            and (machine.batch_size is None or job.size <= machine.batch_size)
        ]

    def setup_time(self, machine: Machine, before: str | None, after: str, remount: bool = False) -> int:
        """All that fills `[setup_start, start)`: the changeover and the machine's load time."""
        changeover = machine.setups.time(before, after, self.families)
        if remount:
            changeover = max(changeover, machine.setups.time(None, after, self.families))
        return changeover + machine.load_time
