"""What is known of a floor: its last snapshot, and what has happened since."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Annotated, Any

from pydantic import Field, TypeAdapter, with_config

from app.formats.problem.times import UNIT_SECONDS

Json = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Started:
    operation: str
    machine: str
    at: int


@dataclass(slots=True)
class Lot:
    job: Json  # as the MES wrote it
    arrived: int = 0  # its release, unless the job names one
    finished: dict[str, int] = field(default_factory=dict)  # when, by operation
    running: Started | None = None
    held: bool = False
    removed: bool = False
    heard_at: int = 0


@dataclass(frozen=True, slots=True)
class Outage:
    start: int
    end: int | None  # None while nobody knows

    def covers(self, time: int) -> bool:
        return self.start <= time and (self.end is None or time < self.end)


@dataclass(frozen=True, slots=True)
class Setup:
    """A changeover that was reported as begun."""

    job: str
    operation: str
    at: int
    family_before: str | None
    remount: bool


@dataclass(slots=True)
class MachineState:
    """A machine as it stands."""

    batch_size: int | None = None
    family: str | None = None
    tools: tuple[str, ...] = ()
    outages: list[Outage] = field(default_factory=list)
    lots: list[str] = field(default_factory=list)  # those running here
    setup: Setup | None = None
    used_at: int | None = None  # when work last began or ended here


@with_config(serialize_by_alias=True)
@dataclass(slots=True)
class FloorState:
    layout: Json  # the snapshot's problem, with an origin and without jobs
    lots: dict[str, Lot]
    machines: Annotated[dict[str, MachineState], Field(alias="stations")]  # its name in the database
    tools: dict[str, int]

    @property
    def origin(self) -> datetime:
        return datetime.fromisoformat(self.layout["origin"].upper())

    @property
    def unit_seconds(self) -> int:
        return UNIT_SECONDS[self.layout.get("time_unit") or "minute"]


_STORED = TypeAdapter(FloorState)


def encode_state(state: FloorState) -> bytes:
    return _STORED.dump_json(state)


def decode_state(stored: bytes) -> FloorState:
    return _STORED.validate_json(stored)
