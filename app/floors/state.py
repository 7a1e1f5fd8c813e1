"""What is known of a floor: its last snapshot, and what has happened since.

This is stored as JSON. A new field needs a default, which is what floors of earlier releases get.
"""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Annotated, Any
from zoneinfo import ZoneInfo

from pydantic import Field, TypeAdapter, with_config

from app.domain.problem import Pin
from app.floors.history import History, Learning
from app.formats.problem.times import UNIT_SECONDS

Json = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Progress:
    at: int
    remaining: int


@dataclass(frozen=True, slots=True)
class Started:
    operation: str
    machine: str
    at: int
    progress: Progress | None = None
    guessed: bool = False  # the start named no step and may have meant another, so its finish is presumed
    moved_from: str | None = None  # where the step ran until a start that may have meant the next one


@dataclass(frozen=True, slots=True)
class Presumption:
    """A step counts as done, though no report says so beyond doubt."""

    machine: str | None = None  # where it ran, if that is known
    # From when a finish that names no step confirms it. None if no such finish is still to come.
    awaited_from: int | None = None


@dataclass(frozen=True, slots=True)
class Remainder:
    """What is left of an aborted step."""

    seconds: int
    machine: str | None = None  # at whose speed

    def scaled(self, whole: int, whole_on_machine: int | None) -> int:
        """On a machine that needs `whole` for all of the step."""
        return max(1, -(-self.seconds * whole // whole_on_machine) if whole_on_machine else self.seconds)


@dataclass(slots=True)
class Lot:
    job: Json  # as the MES wrote it
    arrived: int = 0  # its release, unless the job names one
    finished: dict[str, int] = field(default_factory=dict)  # when, by operation; also the presumed
    running: Started | None = None
    held: bool = False
    removed: bool = False
    heard_at: int = 0
    presumed: dict[str, Presumption] = field(default_factory=dict)
    pins: dict[str, Pin | None] = field(default_factory=dict)  # by operation, in place of the route's
    begun: str | None = None  # the step that it began last, whose wait limit no longer applies
    remainder: Remainder | None = None  # of that step
    last_machine: str | None = None
    last_finish: int | None = None  # also if the step has been reopened since
    in_doubt: bool = False  # the MES may know it to be further on than it is here
    ran_on: dict[str, str] = field(default_factory=dict)  # by operation, where a report has said

    def machine_of(self, operation: str) -> str | None:
        """Where a step runs, or was done."""
        if self.running and self.running.operation == operation:
            return self.running.machine
        return self.ran_on.get(operation)


@dataclass(frozen=True, slots=True)
class Outage:
    start: int
    end: int | None  # None while nobody knows
    id: str | None = None  # of the event; None for a snapshot's downtime
    planned: bool = True
    pauses: bool = False  # work stays on the machine, and goes on afterwards
    pending: bool = False  # a breakdown that is dated after the floor's clock, and has stopped no lot yet

    @property
    def is_downtime(self) -> bool:
        """Whether it is an entry of the machine's `downtime`."""
        return self.id is None and self.end is not None

    @property
    def is_breakdown(self) -> bool:
        return not self.planned or (self.id is None and self.end is None)  # as format 0003 stored one

    def covers(self, time: int) -> bool:
        return self.start <= time and (self.end is None or time < self.end)


@dataclass(frozen=True, slots=True)
class Setup:
    """A changeover, or an oven's loading, that was reported as begun."""

    job: str
    operation: str
    at: int
    family_before: str | None
    remount: bool
    others: tuple[tuple[str, str], ...] = ()  # further lots that are being loaded, each with its step

    @property
    def keys(self) -> tuple[tuple[str, str], ...]:
        return (self.job, self.operation), *self.others


@dataclass(frozen=True, slots=True)
class MaintenanceState:
    duration: int
    started: int | None = None  # only while it is under way
    finished: int | None = None
    presumed: bool = False  # it counts as done because the machine began other work


@dataclass(slots=True)
class MachineState:
    batch_size: int | None = None
    family: str | None = None
    tools: tuple[str, ...] = ()  # one entry a copy
    outages: list[Outage] = field(default_factory=list)
    lots: list[str] = field(default_factory=list)  # those running here
    setup: Setup | None = None
    used_at: int | None = None  # when work last began or ended here
    removed: bool = False  # it stays in the layout, because routes may still name it
    can_pause: bool = False  # the machine's `pauses`
    maintenance: dict[str, MaintenanceState] = field(default_factory=dict)  # all that the layout lists

    def is_down_for_good(self, now: int) -> bool:
        """Removed, or down with no end known."""
        return self.removed or any(each.end is None and each.start <= now for each in self.outages)

    @property
    def pauses(self) -> list[Outage]:
        return [each for each in self.outages if each.pauses or (self.can_pause and each.is_downtime)]

    @property
    def maintenance_under_way(self) -> str | None:
        return next((name for name, each in self.maintenance.items() if each.started is not None), None)

    def make_idle(self) -> None:
        self.family, self.tools, self.setup = None, (), None


@with_config(serialize_by_alias=True)
@dataclass(slots=True)
class FloorState:
    layout: Json  # the snapshot's problem, with an origin and without jobs
    lots: dict[str, Lot]
    machines: Annotated[dict[str, MachineState], Field(alias="stations")]  # its name in the database
    tools: dict[str, int]
    # The arrival of the last event that changed the layout, a tool's count or a pin.
    terms_changed: int = field(default=0, compare=False)
    reports_setups: bool = False  # then a changeover that was not reported has not begun
    history: History = field(default_factory=History, compare=False)
    learning: Learning = field(default_factory=Learning)
    crews: dict[str, int] = field(default_factory=dict)  # how many of each are always on duty

    @property
    def origin(self) -> datetime:
        return datetime.fromisoformat(self.layout["origin"].upper())

    @property
    def local_origin(self) -> datetime:
        return in_zone(self.origin, self.layout.get("time_zone"))

    @property
    def unit_seconds(self) -> int:
        return UNIT_SECONDS[self.layout.get("time_unit") or "minute"]

    def work_since(self, machine: MachineState, latest: int) -> int:
        """When the work that is under way there began, or `latest` if that is earlier."""
        starts = [running.at for name in machine.lots if (running := self.lots[name].running)]
        starts += [each.started for each in machine.maintenance.values() if each.started is not None]
        return min([latest, *starts, *([machine.setup.at] if machine.setup else [])])


def in_zone(origin: datetime, time_zone: str | None) -> datetime:
    """Only for showing times: sums and differences of the result count by the local clock."""
    return origin.astimezone(ZoneInfo(time_zone)) if time_zone else origin


_STORED = TypeAdapter(FloorState)


def encode_state(state: FloorState) -> bytes:
    return _STORED.dump_json(state, exclude_defaults=True)


def decode_state(stored: bytes) -> FloorState:
    return _STORED.validate_json(stored)
