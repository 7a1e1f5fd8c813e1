"""Label extension: run one more lot at the end of many sequences at once. Times are in ticks."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from app.domain.objective import Metric
from app.domain.problem import Machine
from app.solvers.exact.set_partitioning.classes import Classes
from app.solvers.exact.set_partitioning.question import Question
from app.solvers.model.kernel import Ints
from app.solvers.model.timing import first_starts
from app.solvers.model.waits import wait_limits


class Labels(NamedTuple):
    """An entry for each sequence of lots on one machine, each lot as early as it can be."""

    code: Ints  # which lots it holds
    family: Ints  # of its last lot; 0 at first
    end: Ints
    workload: Ints
    costs: Ints  # a column for the excess and for each sum
    parent: Ints  # the sequence without its last lot
    kind: Ints  # of its last lot

    @classmethod
    def empty(cls, classes: Classes, question: Question, machine: Machine) -> "Labels":
        zero, costs = np.zeros(1, np.int64), np.zeros((1, len(question.caps)), np.int64)
        return cls(zero, zero, zero + machine.available_from // classes.tick, zero, costs, zero, zero)

    def take(self, chosen: Ints) -> "Labels":
        return Labels(*(array[chosen] for array in self))


class Extension:
    """One kind of lot on one kind of machine."""

    def __init__(self, classes: Classes, question: Question, machine: Machine, kind: int) -> None:
        self._classes, self._question, self._machine, self._kind = classes, question, machine, kind
        self._job = classes.lots[kind][0]
        self._operation = self._job.operations[0]
        self.duration = (self._operation.duration_on(machine) or 0) // classes.tick
        family = self._operation.family
        befores = [
            machine.initial_family,
            *dict.fromkeys(jobs[0].operations[0].family for jobs in classes.lots),
        ]
        self._family = befores.index(family, 1)
        self._setups: Ints = np.array(
            [classes.problem.setup_time(machine, b, family) // classes.tick for b in befores]
        )
        self._changes: Ints = np.array([before not in (None, family) for before in befores], np.int64)

    def after(self, labels: Labels) -> Labels:
        """Those that can take the lot within the question's caps, with it."""
        classes, kind = self._classes, self._kind
        count = classes.counts[kind]
        parent = np.flatnonzero(labels.code // classes.digits[kind] % (count + 1) < count)
        before = labels.family[parent]
        setup = self._setups[before]
        start, possible = self._start(labels.end[parent], setup)
        end, worked = start + self.duration, labels.workload[parent]
        workload, costs = worked + setup + self.duration, labels.costs[parent]
        costs[:, 0] += sum(self._excesses(start, worked, workload))
        for column, total in enumerate(self._question.sums, 1):
            for metric, weight in total.weights[kind].items():
                costs[:, column] += weight * self._amount(metric, before, end)
        possible &= (end <= self._question.latest_ends[kind]) & (costs <= self._question.caps).all(axis=1)
        code = labels.code[parent] + classes.digits[kind]
        family, kinds = np.full_like(code, self._family), np.full_like(code, kind)
        return Labels(code, family, end, workload, costs, parent, kinds).take(np.flatnonzero(possible))

    def _start(self, free: Ints, setup: Ints) -> tuple[Ints, np.ndarray]:
        tick, pin = self._classes.tick, self._operation.pin
        pinned = pin.start // tick if pin and pin.start is not None else None
        problem = self._classes.problem
        source = None if self._job.arrives_from is None else problem.machine_by_id[self._job.arrives_from]
        ready = (self._job.release + problem.least_wait(self._operation, source, self._machine)) // tick
        start = np.maximum(free + setup, ready + setup if self._machine.setups.needs_job else ready)
        if pinned is not None:
            start = np.maximum(start, pinned)
        start = first_starts(self._machine, start, setup, self.duration, tick)
        return start, np.full(len(start), True) if pinned is None else start == pinned

    def _excesses(self, start: Ints, worked: Ints, workload: Ints) -> Iterator[Ints]:
        job, tick = self._job, self._classes.tick
        if job.deadline is not None:
            yield np.maximum(0, start + self.duration - job.deadline // tick)
        for wait in wait_limits(job):
            yield np.maximum(0, start - wait.most // tick)
        if self._machine.max_workload is not None:
            yield np.maximum(0, workload - np.maximum(worked, self._machine.max_workload // tick))

    def _amount(self, metric: Metric, before: Ints, end: Ints) -> Ints | int:
        job, tick = self._job, self._classes.tick
        match metric:
            case Metric.WORKLOAD:
                return self._setups[before] + self.duration
            case Metric.SETUP_TIME:
                return self._setups[before]
            case Metric.CHANGEOVERS:
                return self._changes[before]
            case Metric.FLOW_TIME | Metric.WEIGHTED_FLOW_TIME:
                return end - job.release // tick
            case Metric.MOVES:
                return int(self._operation.planned_machine not in (None, self._machine.id))
            case _ if job.late_after is None:
                return 0
            case _:  # of the metrics in its scope, only sums of tardiness and of tardy jobs are left
                tardiness = np.maximum(0, end - job.late_after // tick)
                return tardiness if metric.is_time else np.sign(tardiness)
