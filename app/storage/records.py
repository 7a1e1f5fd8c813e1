"""What is stored of a run, as plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any


class Status(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    COMPLETED = "completed"
    CANCELLED = "cancelled"
    FAILED = "failed"


class StopReason(StrEnum):
    PROVEN = "proven"
    TIME_LIMIT = "time_limit"
    FINISHED = "finished"
    STOPPED = "stopped"
    NO_SCHEDULE = "no_schedule"
    SOLVER_OVERRAN = "solver_overran"
    SOLVER_CRASHED = "solver_crashed"
    SOLVER_OUT_OF_MEMORY = "solver_out_of_memory"
    WORKER_LOST = "worker_lost"
    INTERNAL_ERROR = "internal_error"


class Trigger(StrEnum):
    """Why a floor has a run."""

    TIMER = "timer"
    URGENT = "urgent"
    REQUEST = "request"
    WHAT_IF = "what_if"


REPLAN_TRIGGERS = (Trigger.TIMER, Trigger.URGENT, Trigger.REQUEST)


@dataclass(frozen=True, slots=True)
class Run:
    id: str
    name: str | None
    algorithm: str
    options: Mapping[str, Any]
    created_at: datetime
    idempotency_key: str | None = None
    fingerprint: str | None = None  # of the request that first used the key
    status: Status = Status.QUEUED
    started_at: datetime | None = None
    ended_at: datetime | None = None
    attempt: int = 0  # the token: only the holder of the latest attempt may write
    lost_attempts: int = 0
    seconds_spent: float = 0  # of the time limit, when a worker last wrote
    stop_requested: bool = False
    stop_reason: StopReason | None = None
    error: str | None = None
    revision: int = 0  # how many times a schedule was stored
    summary: Mapping[str, Any] | None = None
    floor_id: str | None = None
    trigger: Trigger | None = None
    priority: int = 0  # higher goes first
    is_trial: bool = False  # part of a search for a conflict: not listed, not announced and not kept
    worker_id: str | None = None  # of the latest attempt
    requeues: int = 0  # how many jobs it has had after its first
    requeued_at: datetime | None = None
    warnings: Sequence[Mapping[str, str]] | None = None

    @property
    def is_replan(self) -> bool:
        return self.trigger in REPLAN_TRIGGERS

    @property
    def ended(self) -> bool:
        return self.status not in (Status.QUEUED, Status.RUNNING)

    @property
    def has_schedule(self) -> bool:
        return self.revision > 0


@dataclass(frozen=True, slots=True)
class Draft:
    """A floor's plan, ready to publish. Its documents are packed."""

    document: bytes
    memory: bytes  # see `app.floors.planning.situation`
    summary: Mapping[str, Any]
    dispatch_lists: Mapping[str, bytes]  # by machine


@dataclass(frozen=True, slots=True)
class Snapshot:
    """A checked schedule, ready to store."""

    document: bytes  # the JSON that users get
    placements: bytes  # to resume from; see `app.runs.placements`
    summary: Mapping[str, Any]  # the few fields that the run itself shows
    problem: bytes | None = None  # of a floor's run, which is made only when it is solved
    draft: Draft | None = None


@dataclass(frozen=True, slots=True)
class Ending:
    reason: StopReason
    error: str | None = None
