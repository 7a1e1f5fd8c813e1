"""What a plan had to assume or leave out, apart from blocked lots. Users get these as its `warnings`."""

from dataclasses import dataclass
from enum import StrEnum


class Matter(StrEnum):
    MAINTENANCE_DUE = "maintenance_due"
    MAINTENANCE_OVERRUN = "maintenance_overrun"
    MAINTENANCE_PRESUMED = "maintenance_presumed"
    MAINTENANCE_UNPLANNED = "maintenance_unplanned"
    MACHINE_UNKNOWN = "machine_unknown"
    OTHER_MACHINE = "other_machine"
    MAX_DURATION = "max_duration"


@dataclass(frozen=True, slots=True)
class Notice:
    code: Matter
    message: str
    machine: str | None = None
    maintenance: str | None = None
    job: str | None = None
    operation: str | None = None
