"""Each operation at its best: as if its job were alone on the floor."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from app.domain.problem import Job, Operation, Problem
from app.solvers.bounds.combinatorial.least_setups import NEVER
from app.solvers.bounds.combinatorial.pools import Pool, Pools

Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]


@dataclass(frozen=True, slots=True)
class Cost:
    """The least that each operation costs in a load of its own, by what its machine ran before."""

    any_before: Ints
    from_other: Ints
    from_idle: Ints


class Work:
    """Arrays with an entry for each operation, in the order of the jobs and their routes."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.masks: dict[int, int] = {}  # numbers the sets of machines, each with a bit for a machine
        self.forced_moves = 0
        self.forced_waits = 0  # excess over `max_wait`
        self._pools = Pools(problem)
        self._families: dict[str, int] = {}
        self._bits = {machine.id: 1 << index for index, machine in enumerate(problem.machines)}
        self._rows: list[tuple[int, ...]] = []
        self._options: list[tuple[int, ...]] = []
        self.job_ends: Ints = np.array([self._add_job(*job) for job in enumerate(problem.jobs)], np.int64)

        self.family_names = list(self._families)
        rows: Any = np.array(self._rows, np.int64).reshape(-1, 7).T
        self.job, self.family, self.machine_set, self.size, self.head, waits, first_option = rows
        options: Any = np.array(self._options, np.int64).reshape(-1, 7).T
        duration, *setups, _, batch_size, all_ovens = options

        def least(values: Ints) -> Ints:
            return np.minimum.reduceat(values, first_option)

        self.duration = least(duration)
        self.setup = Cost(*map(least, setups))
        self.busy = Cost(*(least(duration + setup) for setup in setups))
        self.batch_size: Ints = -least(-batch_size)  # of its largest oven; 0 if it has none
        self.needs_oven: Flags = least(all_ovens) > 0
        # The least time from its end to its job's end.
        through = np.cumsum(self.duration + waits)
        self.tail: Ints = through[np.searchsorted(self.job, self.job, "right") - 1] - through

    def _add_job(self, number: int, job: Job) -> int:
        end = job.release
        for position, operation in enumerate(job.operations):
            first_option = len(self._options)
            start, next_end, mask = self._add_options(operation, end + operation.min_wait)
            if operation.max_wait is not None:
                # A later step need not wait for its earliest start: the steps before it can be late too.
                wait = operation.min_wait if position else start - end
                self.forced_waits += max(0, wait - operation.max_wait)
            if operation.planned_machine is not None:
                self.forced_moves += not mask & self._bits.get(operation.planned_machine, 0)
            family = self._families.setdefault(operation.family, len(self._families))
            machine_set = self.masks.setdefault(mask, len(self.masks))
            self._rows.append(
                (number, family, machine_set, job.size, start, operation.min_wait, first_option)
            )
            end = next_end
        return end

    def _add_options(self, operation: Operation, ready: int) -> tuple[int, int, int]:
        """Its earliest start, its earliest end and its machines."""
        pinned = (operation.pin and operation.pin.start) or 0
        first_start, first_end, mask = NEVER, NEVER, 0
        for pool, duration in self._choices(operation):
            entry = pool.entry(operation.family)
            start = max(ready + entry.setup if pool.needs_job else ready, entry.first_start, pinned)
            if pool.only and pool.only.downtime:
                start = pool.only.first_gap(start - entry.setup, entry.setup + duration) + entry.setup
            if start < first_start:
                first_start = start
            if start + duration < first_end:
                first_end = start + duration
            mask |= pool.mask
            self._options.append((duration, *entry, pool.batch_size, pool.all_ovens))
        return first_start, first_end, mask

    def _choices(self, operation: Operation) -> list[tuple[Pool, int]]:
        durations: Any = operation.duration
        if operation.pin:
            machine = self.problem.machine_by_id[operation.pin.machine]
            durations = {machine.id: operation.duration_on(machine)}
        elif isinstance(durations, int):
            durations = {None: durations}
        return [(pool, time) for name, time in durations.items() if (pool := self._pools[name])]
