"""Run one more lot at the end of many sequences at once. Times are in ticks."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from app.domain.objective import Metric
from app.domain.problem import Machine
from app.solvers.bounds.combinatorial.work import Ints
from app.solvers.exact.set_partitioning.instance import Floor
from app.solvers.exact.set_partitioning.question import Question


class Sequences(NamedTuple):
    """An entry for each sequence of lots on one machine, each lot as early as it can be."""

    code: Ints  # which lots it holds
    family: Ints  # of its last lot; 0 at first
    end: Ints
    workload: Ints
    costs: Ints  # a column for the excess and for each sum
    parent: Ints  # the sequence without its last lot
    kind: Ints  # of its last lot

    def take(self, chosen: Ints) -> "Sequences":
        return Sequences(*(array[chosen] for array in self))


class Step:
    """One kind of lot on one kind of machine."""

    def __init__(self, floor: Floor, question: Question, machine: Machine, kind: int, duration: int) -> None:
        self._floor, self._question, self._machine, self._kind = floor, question, machine, kind
        self._job = floor.lots[kind][0]
        self._operation = self._job.operations[0]
        self._duration = duration // floor.tick
        family = self._operation.family
        befores = [
            machine.initial_family,
            *dict.fromkeys(jobs[0].operations[0].family for jobs in floor.lots),
        ]
        self._family = befores.index(family, 1)
        self._setups: Ints = np.array(
            [floor.problem.setup_time(machine, b, family) // floor.tick for b in befores]
        )
        self._changes: Ints = np.array([before not in (None, family) for before in befores], np.int64)

    def after(self, sequences: Sequences) -> Sequences:
        """Those that can take the lot within the question's caps, with it."""
        floor, kind = self._floor, self._kind
        count = floor.counts[kind]
        parent = np.flatnonzero(sequences.code // floor.digits[kind] % (count + 1) < count)
        before = sequences.family[parent]
        setup = self._setups[before]
        start, possible = self._start(sequences.end[parent], setup)
        end, worked = start + self._duration, sequences.workload[parent]
        workload, costs = worked + setup + self._duration, sequences.costs[parent]
        costs[:, 0] += sum(self._excesses(start, worked, workload))
        for column, total in enumerate(self._question.sums, 1):
            for metric, weight in total.weights[kind].items():
                costs[:, column] += weight * self._amount(metric, before, end)
        possible &= (end <= self._question.latest_ends[kind]) & (costs <= self._question.caps).all(axis=1)
        code = sequences.code[parent] + floor.digits[kind]
        family, kinds = np.full_like(code, self._family), np.full_like(code, kind)
        return Sequences(code, family, end, workload, costs, parent, kinds).take(np.flatnonzero(possible))

    def _start(self, free: Ints, setup: Ints) -> tuple[Ints, np.ndarray]:
        tick, pin = self._floor.tick, self._operation.pin
        pinned = pin.start // tick if pin and pin.start is not None else None
        ready = (self._job.release + self._operation.min_wait) // tick
        start = np.maximum(free + setup, ready + setup if self._machine.setups.needs_job else ready)
        if pinned is not None:
            start = np.maximum(start, pinned)
        for down in self._machine.downtime:
            clash = (start + self._duration > down.start // tick) & (start - setup < down.end // tick)
            start = np.where(clash, down.end // tick + setup, start)
        return start, np.full(len(start), True) if pinned is None else start == pinned

    def _excesses(self, start: Ints, worked: Ints, workload: Ints) -> Iterator[Ints]:
        job, tick = self._job, self._floor.tick
        if job.deadline is not None:
            yield np.maximum(0, start + self._duration - job.deadline // tick)
        if self._operation.max_wait is not None:
            yield np.maximum(0, start - (job.release + self._operation.max_wait) // tick)
        if self._machine.max_workload is not None:
            yield np.maximum(0, workload - np.maximum(worked, self._machine.max_workload // tick))

    def _amount(self, metric: Metric, before: Ints, end: Ints) -> Ints | int:
        job, tick = self._job, self._floor.tick
        match metric:
            case Metric.WORKLOAD:
                return self._setups[before] + self._duration
            case Metric.SETUP_TIME:
                return self._setups[before]
            case Metric.CHANGEOVERS:
                return self._changes[before]
            case Metric.FLOW_TIME:
                return end - job.release // tick
            case Metric.MOVES:
                return int(self._operation.planned_machine not in (None, self._machine.id))
            case _ if job.late_after is None:
                return 0
            case _:
                tardiness = np.maximum(0, end - job.late_after // tick)
                return tardiness if metric.is_time else np.sign(tardiness)
