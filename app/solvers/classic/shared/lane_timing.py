"""Times and scores many candidate sequences at once, for machines that do not depend on each other."""

from typing import NamedTuple

import numpy as np

from app.domain.objective import Metric
from app.solvers.classic.shared.shop import NEVER, Floats, Ints, Shop

_EXCESS, _WORKLOAD = "excess", Metric.WORKLOAD
_LARGEST = (Metric.MAKESPAN, Metric.MAX_TARDINESS)  # the others add up over machines


class Progress(NamedTuple):
    """Where each of several machines stands after some of its jobs."""

    end: Floats
    family: Ints
    tallies: Floats  # a row for each of `LaneTiming.tallied`


class LaneTiming:
    def __init__(self, shop: Shop) -> None:
        problem, steps, machines = shop.problem, shop.steps, shop.machines
        self._goals = [goal.coefficients(problem.unit_seconds) for goal in problem.objective]
        self._capacity = _times([machine.max_workload for machine in machines])
        self._deadline = _times([step.job.deadline for step in steps])
        self._release = _times([step.job.release for step in steps])
        self._start_by = self._release + _times([step.operation.max_wait for step in steps])
        wanted: set[str] = {metric for goal in self._goals for metric in goal}
        wanted.discard(Metric.MAKESPAN)  # a machine's end is always kept
        if any(machine.max_workload is not None for machine in machines):
            wanted.add(_WORKLOAD)
        if any(step.job.deadline is not None or step.operation.max_wait is not None for step in steps):
            wanted.add(_EXCESS)
        self.tallied = sorted(wanted)
        self.jobs, self._families = len(steps), shop.idle + 1
        self._ready = self._release + _times([step.operation.min_wait for step in steps])
        self._due = _times([step.job.late_after for step in steps])
        self._weight = np.array([float(step.job.weight) for step in steps])
        self._family = np.array([step.family for step in steps], np.int64)
        planned = [step.operation.planned_machine for step in steps]
        self._planned = np.array(
            [-1 if name is None else shop.machine_number.get(name, -2) for name in planned]
        )
        self.durations = np.ascontiguousarray(shop.duration_matrix().T, np.float64)
        tables = {table: number for number, table in enumerate(dict.fromkeys(m.setups for m in machines))}
        rows = [shop.changeovers_from(table, before) for table in tables for before in range(self._families)]
        self._changeovers = np.concatenate(rows, dtype=np.float64)
        self._table = np.array([tables[machine.setups] * self._families**2 for machine in machines])
        self._load_time = _times([machine.load_time for machine in machines])
        self._needs_job = np.array([machine.setups.needs_job for machine in machines])
        self._has_load_time, self._has_needs_job = self._load_time.any(), self._needs_job.any()
        self._downtime = np.zeros((max(len(machine.downtime) for machine in machines), 2, len(machines)))
        for number, machine in enumerate(machines):
            for nth, down in enumerate(machine.downtime):
                self._downtime[nth, :, number] = down.start, down.end
        self.at_start = Progress(
            _times([machine.available_from for machine in machines]),
            np.array([shop.initial_family(machine) for machine in machines], np.int64),
            np.zeros((len(self.tallied), len(machines))),
        )

    def advance(self, progress: Progress, machines: Ints, jobs: Ints) -> None:
        """Run one more job on each of the first `len(jobs)` entries of `progress`."""
        count = len(jobs)
        before, family = progress.family[:count], self._family[jobs]
        setup = self._changeovers[self._table[machines] + before * self._families + family]
        if self._has_load_time:
            setup += self._load_time[machines]
        length = self.durations.ravel()[machines * self.jobs + jobs]
        ahead = np.where(self._needs_job[machines], 0, setup) if self._has_needs_job else setup
        begin, busy = np.maximum(progress.end[:count], self._ready[jobs] - ahead), setup + length
        for starts, ends in self._downtime:
            begin = np.where(begin + busy > starts[machines], np.maximum(begin, ends[machines]), begin)
        end = begin + busy
        for name, tally in zip(self.tallied, progress.tallies[:, :count], strict=True):
            match name:
                case Metric.WORKLOAD:
                    tally += busy
                case Metric.SETUP_TIME:
                    tally += setup
                case Metric.CHANGEOVERS:
                    tally += (before != family) & (before != self._families - 1)
                case Metric.MOVES:
                    tally += (self._planned[jobs] != machines) & (self._planned[jobs] != -1)
                case Metric.FLOW_TIME:
                    tally += end - self._release[jobs]
                case Metric.MAX_TARDINESS:
                    np.maximum(tally, end - self._due[jobs], out=tally)
                case "excess":
                    tally += np.maximum(end - self._deadline[jobs], 0)
                    tally += np.maximum(end - length - self._start_by[jobs], 0)
                case _:
                    tally += self._lateness(Metric(name), jobs, end)
        progress.end[:count], progress.family[:count] = end, family

    def _lateness(self, metric: Metric, jobs: Ints, end: Floats) -> Floats:
        late = np.maximum(end - self._due[jobs], 0)
        if not metric.is_time:
            late = np.sign(late)
        weighted = metric.is_weighted
        return late * self._weight[jobs] if weighted else late

    def figures(self, progress: Progress, machines: Ints, used: Ints) -> tuple[Floats, Floats]:
        """What each finished machine adds to each level of the rank, and its end and greatest tardiness.

        After the excess and the goals comes the paper's tie-break: the machines' finishing times, added up.
        """
        tallies = dict(zip(self.tallied, progress.tallies, strict=True))
        sums, peaks = np.zeros((len(self._goals) + 2, len(machines))), np.zeros((2, len(machines)))
        sums[0] = tallies.get(_EXCESS, 0)
        if _WORKLOAD in tallies:
            sums[0] += np.maximum(tallies[_WORKLOAD] - self._capacity[machines], 0)
        for level, goal in enumerate(self._goals, 1):
            for metric in goal.keys() - set(_LARGEST):
                sums[level] += float(goal[metric]) * tallies[metric]
        sums[-1] = progress.end
        peaks[0], peaks[1] = np.where(used, progress.end, 0), tallies.get(Metric.MAX_TARDINESS, 0)
        return sums, peaks

    def peak_weights(self) -> Floats:
        """By level of the rank, the weights of the makespan and of the greatest tardiness."""
        weights = [[float(goal.get(metric, 0)) for metric in _LARGEST] for goal in self._goals]
        return np.array([[0, 0], *weights, [0, 0]], np.float64)


def _times(values: list[int] | list[int | None]) -> Floats:
    return np.array([NEVER if value is None else value for value in values], np.float64)
