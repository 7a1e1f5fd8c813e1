"""All that it takes to make a run."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

NORMAL_PRIORITY = 100


@dataclass(frozen=True, slots=True)
class NewRun:
    problem: bytes  # valid, as JSON
    options: Mapping[str, Any]  # a dump of valid `Options`
    name: str | None = None
    priority: int = NORMAL_PRIORITY  # lower goes first
    earlier_plan: bytes | None = None  # placements to start from


@dataclass(frozen=True, slots=True)
class Idempotency:
    key: str
    fingerprint: str
