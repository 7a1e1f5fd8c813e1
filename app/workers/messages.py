"""What a solver child and its parent say to each other.

The child sends `Notice`s and then `Warm`. For each `Task` it sends `Snapshot`s and then one `Ending`.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class Task:
    problem: bytes
    options: Mapping[str, Any]  # a dump of valid `Options`
    clock_zero: float  # when the time limit began, on `time.monotonic`, which a host's processes share
    start_from: bytes | None = None
    situation: bytes | None = None  # of a floor, whose remaining work is solved in place of the problem
    grace: float = 0  # seconds added to the hard deadline
    max_bytes: float = math.inf  # of resident memory
    run_id: str | None = None  # for the log

    @property
    def time_limit(self) -> float:
        return float(self.options["time_limit"])


@dataclass(frozen=True, slots=True)
class Stop:
    """End the present task early. Ignored between tasks."""


@dataclass(frozen=True, slots=True)
class Notice:
    text: str


@dataclass(frozen=True, slots=True)
class Warm:
    pass
