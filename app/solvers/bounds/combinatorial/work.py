"""Heads, tails and least costs: each operation at its best, as if its job were alone on the floor."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from app.domain.problem import Operation, Problem
from app.solvers.bounds.combinatorial.least_setups import NEVER
from app.solvers.bounds.combinatorial.pins import pinned_placements
from app.solvers.bounds.combinatorial.pools import Entries
from app.solvers.model.kernel import Flags, Ints
from app.solvers.model.timing import first_start
from app.solvers.rules import Rule, rules_of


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
        self.pinned = pinned_placements(problem) if Rule.PINNED_STARTS in rules_of(problem) else []
        entries, operations = Entries(problem), problem.operation_by_key.values()
        rows, options, ends = self._walk_routes(entries)
        self.job_ends: Ints = np.array(ends, np.int64)
        columns: Any = np.array(rows, np.int64).reshape(-1, 3).T
        self.head, self.machine_set, first_option = columns
        lengths = np.array([len(job.operations) for job in problem.jobs], np.int64)
        self.job: Ints = np.repeat(np.arange(len(lengths)), lengths)
        self.size: Ints = np.array([job.size for job in problem.jobs], np.int64)[self.job]
        if Rule.STEP_SIZES in rules_of(problem):
            self.size = np.array(
                [job.size_at(step) for job in problem.jobs for step in job.operations], np.int64
            )
        self.family_names = list(entries.families)

        def least(values: Ints) -> Ints:
            return np.minimum.reduceat(values, first_option)

        entry, duration = np.array(options, np.int64).reshape(-1, 2).T
        family, batch_size, all_ovens, *setups = np.array(entries.rows, np.int64).reshape(-1, 6)[entry].T
        self.family, self.duration = least(family), least(duration)
        self.batch_size: Ints = -least(-batch_size)  # of its largest oven; 0 if it has none
        self.needs_oven: Flags = least(all_ovens) > 0
        settled = self._pinned_setups()
        self.setup = Cost(*(np.maximum(least(setup), settled) for setup in setups))
        self.busy = Cost(*(np.maximum(least(duration + setup), self.duration + settled) for setup in setups))
        # The least time from its end to its job's end.
        through = np.cumsum(self.duration + np.array([step.min_wait for step in operations], np.int64))
        self.tail: Ints = through[np.cumsum(lengths)[self.job] - 1] - through

    def machines_of(self, mask: int) -> Ints:
        data = np.frombuffer(mask.to_bytes(len(self.problem.machines) // 8 + 1, "little"), np.uint8)
        return np.flatnonzero(np.unpackbits(data, bitorder="little"))

    def _walk_routes(self, entries: Entries) -> tuple[list[int], list[int], list[int]]:
        """Flat rows for the operations and for their options, and each job's earliest end."""
        rows: list[int] = []
        options: list[int] = []
        ends, masks = [], self.masks
        for job in self.problem.jobs:
            end = job.release
            for operation in job.operations:
                ready = end + operation.min_wait
                pinned = (operation.pin and operation.pin.start) or 0
                head, end, mask, first_option = NEVER, NEVER, 0, len(options) // 2
                for name, duration in self._durations(operation).items():
                    if not (entry := entries[name, operation.family]):
                        continue
                    number, pool, setup, soonest = entry
                    start = max(ready + setup if pool.needs_job else ready, soonest, pinned)
                    finish = start + duration
                    if pool.only and pool.only.is_ever_down:
                        start = first_start(pool.only, start, setup, duration)
                        finish = pool.only.end_of(start, duration)
                    if start < head:
                        head = start
                    if finish < end:
                        end = finish
                    mask |= pool.mask
                    options += number, duration
                rows += head, masks.setdefault(mask, len(masks)), first_option
            ends.append(end)
        return rows, options, ends

    def _durations(self, operation: Operation) -> Mapping[Any, Any]:
        """By machine id or group; None stands for any machine."""
        if pin := operation.pin:
            return {pin.machine: operation.duration_on(self.problem.machine_by_id[pin.machine])}
        return {None: operation.duration} if isinstance(operation.duration, int) else operation.duration

    def _pinned_setups(self) -> Ints | int:
        machines = self.problem.machine_by_id
        setups = {
            each.key: machines[each.machine].work_between(each.setup_start, each.start)
            for each in self.pinned
        }
        return np.array([setups.get(key, 0) for key in self.problem.operation_by_key]) if setups else 0
