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
        return dict(zip(map(attrgetter("job", "operation"), self.placements), self.placements, strict=True))

    def loads_on(self, machine_id: str) -> tuple[Load, ...]:
        """The machine's work in order of time. Operations that start together are one load."""
        return self._loads.get(machine_id, ())

    @cached_property
    def _loads(self) -> Mapping[str, tuple[Load, ...]]:
        rows: dict[str, list[Placement]] = defaultdict(list)
        for placement in self.placements:
            rows[placement.machine].append(placement)
        return {machine: _as_loads(row) for machine, row in rows.items()}


def _as_loads(row: list[Placement]) -> tuple[Load, ...]:
    start = attrgetter("start")
    row.sort(key=start)
    if len(set(map(start, row))) == len(row):  # the usual case, and much quicker than grouping
        return tuple(zip(row))
    return tuple(tuple(load) for _, load in groupby(row, start))
