"""All that it takes to make a run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from app.formats.faults import Fault
from app.storage.records import Trigger

HIGHEST_PRIORITY = 9  # that a request may ask for; a floor's replans are above it


@dataclass(frozen=True, slots=True)
class NewRun:
    problem: bytes  # valid, as JSON
    options: Mapping[str, Any]  # a dump of valid `Options`
    name: str | None = None
    priority: int = 0  # higher goes first
    earlier_plan: bytes | None = None  # placements to start from
    floor_id: str | None = None
    trigger: Trigger | None = None
    situation: bytes | None = None  # of a what-if
    is_trial: bool = False
    warnings: Sequence[Fault] = ()


@dataclass(frozen=True, slots=True)
class Idempotency:
    key: str
    fingerprint: str
