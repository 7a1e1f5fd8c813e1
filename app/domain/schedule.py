"""Where and when each operation runs."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple


class Placement(NamedTuple):
    job: str
    operation: str
    machine: str
    setup_start: int
    start: int
    end: int
    remount: bool = False

    @property
    def key(self) -> tuple[str, str]:
        return self.job, self.operation


# What a machine runs at once: an oven's batch, or elsewhere a single operation.
Load = tuple[Placement, ...]


@dataclass(frozen=True)
class Schedule:
    placements: tuple[Placement, ...]

    @cached_property
    def by_key(self) -> Mapping[tuple[str, str], Placement]:
        """Placements by job id and operation id."""
        return {(placement.job, placement.operation): placement for placement in self.placements}

    def loads_on(self, machine_id: str) -> tuple[Load, ...]:
        """The machine's work in order of time. Operations that start together are one load."""
        return self._loads.get(machine_id, ())

    @cached_property
    def _loads(self) -> Mapping[str, tuple[Load, ...]]:
        start = attrgetter("start")
        rows: dict[str, list[Placement]] = defaultdict(list)
        for placement in sorted(self.placements, key=start):
            rows[placement.machine].append(placement)
        return {
            machine: tuple(tuple(load) for _, load in groupby(row, start)) for machine, row in rows.items()
        }
