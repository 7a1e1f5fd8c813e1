"""The problem, with every default filled in. Whoever builds one has checked that its references hold."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime, tzinfo
from functools import cached_property

from app.domain.crews import Crew
from app.domain.machines import Downtime, Machine, Maintenance
from app.domain.objective import DEFAULT_OBJECTIVE, Exact, Goal, Surcharge
from app.domain.setups import Family

__all__ = ["Downtime", "Job", "Machine", "Maintenance", "Operation", "Pin", "Problem", "Transfers"]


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
    tools: tuple[str, ...] = ()  # one named twice is two copies
    min_wait: int = 0
    max_wait: int | None = None
    pin: Pin | None = None
    planned_machine: str | None = None  # where an earlier plan had it; running elsewhere counts in `moves`
    tools_by_place: Mapping[str, tuple[str, ...]] | None = None  # by machine id or group, in place of `tools`
    # Each an earlier operation of the job, and the most time from its end to this one's start.
    max_wait_after: tuple[tuple[str, int], ...] = ()
    start_by: int | None = None  # a wait limit that began with a step that is already done
    same_machine_as: str | None = None  # an earlier operation of the job
    max_duration: int | None = None  # of its load
    size: int | None = None  # in place of the job's

    @property
    def shortest_duration(self) -> int:
        return self.duration if isinstance(self.duration, int) else min(self.duration.values())

    def duration_on(self, machine: Machine) -> int | None:
        """None where the machine is not eligible."""
        if isinstance(self.duration, int):
            return self.duration
        if machine.id in self.duration or machine.group is None:
            return self.duration.get(machine.id)
        return self.duration.get(machine.group)

    def tools_on(self, machine: Machine) -> tuple[str, ...]:
        """Its own, without the machine's."""
        if (by_place := self.tools_by_place) is None:
            return self.tools
        if machine.id in by_place or machine.group is None:
            return by_place.get(machine.id, ())
        return by_place.get(machine.group, ())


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
    arrives_from: str | None = None  # the machine that it leaves at its release, for the first transfer

    @property
    def late_after(self) -> int | None:
        """The time that tardiness counts from."""
        return self.deadline if self.due is None else self.due

    def size_at(self, operation: Operation) -> int:
        return operation.size or self.size


@dataclass(frozen=True, slots=True)
class Transfers:
    """How long a lot takes from one machine to the next."""

    default: int = 0
    between: Mapping[str, Mapping[str, int]] = field(default_factory=dict)  # by machine id or group

    def time(self, source: Machine, target: Machine) -> int:
        row = self.between.get(source.id, self.between.get(source.group or source.id, {}))
        listed = row.get(target.id, row.get(target.group or target.id))
        if listed is not None:
            return listed
        return 0 if source.id == target.id else self.default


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
    per_lot_tools: frozenset[str] = frozenset()  # in an oven, each lot holds its own copies of these
    crews: Mapping[str, Crew] = field(default_factory=dict)
    transfers: Transfers | None = None
    time_zone: tzinfo | None = None  # for local times; without one, the offset of `origin`
    surcharge: Surcharge | None = None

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
        """The machines that may run the operation, with their durations.

        It heeds the pin, the lot's size, `max_duration` and the counts of tools, but not `same_machine_as`.
        """
        machines = (self.machine_by_id[operation.pin.machine],) if operation.pin else self.machines
        size, longest = job.size_at(operation), operation.max_duration
        return [
            (machine, duration)
            for machine in machines
            if (duration := operation.duration_on(machine)) is not None
            and (machine.batch_size is None or size <= machine.batch_size)
            and (longest is None or duration <= longest)
            and (not (operation.tools_by_place or machine.tools) or self.has_tools(machine, (operation,)))
        ]

    def tools_needed(self, machine: Machine, load: Iterable[Operation]) -> dict[str, int]:
        """The copies of each tool that those operations hold, as one load of the machine."""
        needs: dict[str, int] = {}
        for operation in load:
            own = operation.tools_on(machine)
            for tool, copies in ((own[0], 1),) if len(own) == 1 else Counter(own).items():
                held = needs.get(tool, 0)
                needs[tool] = held + copies if tool in self.per_lot_tools else max(held, copies)
        for tool in machine.tools:
            needs[tool] = needs.get(tool, 0) + 1
        return needs

    def has_tools(self, machine: Machine, load: Iterable[Operation]) -> bool:
        """Whether there are enough copies for that load, with nothing else running."""
        return all(copies <= self.tools[tool] for tool, copies in self.tools_needed(machine, load).items())

    def least_wait(self, operation: Operation, source: Machine | None, target: Machine) -> int:
        """From the end of the step before, which ran on `source`, until the lot is ready on `target`."""
        if self.transfers is None or source is None:
            return operation.min_wait
        return max(operation.min_wait, self.transfers.time(source, target))

    def setup_time(self, machine: Machine, before: str | None, after: str, remount: bool = False) -> int:
        """All the work in `[setup_start, start)`: the changeover, and then the machine's load time."""
        changeover = machine.setups.time(before, after, self.families)
        if remount:
            changeover = max(changeover, machine.setups.time(None, after, self.families))
        return changeover + machine.load_time
