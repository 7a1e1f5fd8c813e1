"""Where and when each operation runs."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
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


class PlacedMaintenance(NamedTuple):
    machine: str
    id: str
    start: int
    end: int


# What a machine runs at once: an oven's batch, or elsewhere a single operation.
Load = tuple[Placement, ...]


@dataclass(frozen=True)
class Schedule:
    placements: tuple[Placement, ...]
    maintenance: tuple[PlacedMaintenance, ...] = ()

    @cached_property
    def by_key(self) -> Mapping[tuple[str, str], Placement]:
        """Placements by job id and operation id."""
        return dict(zip(map(attrgetter("job", "operation"), self.placements), self.placements, strict=True))

    def loads_on(self, machine_id: str) -> tuple[Load, ...]:
        """The machine's work in order of time. Operations that start together are one load."""
        return self._loads.get(machine_id, ())

    def maintenance_on(self, machine_id: str) -> list[PlacedMaintenance]:
        """In order of time."""
        return self._maintenance.get(machine_id, [])

    def sequence_on(self, machine_id: str) -> Iterator[Load | PlacedMaintenance]:
        """The machine's loads and its maintenance, in order of time."""
        loads, tasks = self.loads_on(machine_id), self.maintenance_on(machine_id)
        if not tasks:
            return iter(loads)
        both: list[Load | PlacedMaintenance] = [*tasks, *loads]
        return iter(sorted(both, key=_start_of))

    @cached_property
    def _maintenance(self) -> Mapping[str, list[PlacedMaintenance]]:
        rows: dict[str, list[PlacedMaintenance]] = defaultdict(list)
        for placed in sorted(self.maintenance, key=attrgetter("start")):
            rows[placed.machine].append(placed)
        return rows

    @cached_property
    def _loads(self) -> Mapping[str, tuple[Load, ...]]:
        rows: dict[str, list[Placement]] = defaultdict(list)
        for placement in self.placements:
            rows[placement.machine].append(placement)
        return {machine: _as_loads(row) for machine, row in rows.items()}


def _start_of(work: Load | PlacedMaintenance) -> int:
    return work.start if isinstance(work, PlacedMaintenance) else work[0].start


def _as_loads(row: list[Placement]) -> tuple[Load, ...]:
    start = attrgetter("start")
    row.sort(key=start)
    if len(set(map(start, row))) == len(row):  # the usual case, and much quicker than grouping
        return tuple(zip(row))
    return tuple(tuple(load) for _, load in groupby(row, start))
