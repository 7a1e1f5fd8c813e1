"""Bottleneck decomposition: the busiest stage alone, as a problem of independent machines.

Steps on stages with time to spare become heads and tails, and scarce tools become a penalty. Crews,
transfers and limits over several steps are left out.
"""

from dataclasses import dataclass, replace

import numpy as np

from app.domain.problem import Job
from app.solvers.construct.list_scheduling.loop import follow_sequences
from app.solvers.model.copies import assign_copies
from app.solvers.model.kernel import NONE, Flags, Floats, Ints
from app.solvers.model.shop import Shop, job_numbers, lot_operations, shortest_durations
from app.solvers.model.timetable import Timetable
from app.solvers.search.instance import Instance
from app.solvers.search.settings import REDUCTION


@dataclass(frozen=True)
class Bottleneck:
    real: Instance
    instance: Instance
    rows: Ints  # for each of its operations, the real one

    def restrict(self, timetable: Timetable) -> Timetable:
        return Timetable.blank(self.instance.shop)._replace(placed=timetable.placed[self.rows])

    def expand(self, timetable: Timetable) -> Timetable:
        """The same sequences, with the other steps listed just in time around them, and then the tools."""
        shop, job = self.real.shop, job_numbers(self.real.shop)
        lengths = shortest_durations(shop)
        lengths[self.rows] = timetable.placed["end"] - timetable.placed["start"]
        offsets = np.cumsum(lengths + shop.operations["min_wait"][: shop.size]) - lengths
        origins = np.zeros(len(shop.last_operations), np.int64)
        origins[job[self.rows]] = timetable.placed["start"] - offsets[self.rows]
        machines = np.full(shop.size, NONE)
        machines[self.rows] = timetable.placed["machine"]
        expanded = follow_sequences(shop, origins[job] + offsets, machines)
        return expanded._replace(copies=assign_copies(shop, expanded.placed))


def find_bottleneck(real: Instance) -> Bottleneck | None:
    """None unless each job has one step on busy machines, and no oven may run that step."""
    shop, job = real.shop, job_numbers(real.shop)
    if not real.coupled or not (lots := lot_operations(shop)):
        return None
    workloads, may_batch = _workloads(shop)
    by_workload = np.lexsort((-workloads[:lots], job[:lots]))
    rows = by_workload[np.unique(job[by_workload], return_index=True)[1]]
    others = np.delete(np.arange(lots), rows)
    if may_batch[rows].any() or (workloads[others] > REDUCTION.slack_workload * workloads[rows].max()).any():
        return None
    if np.isin(_machines_of(shop, rows), _machines_of(shop, others)).any():
        return None
    times = shortest_durations(shop) + shop.operations["min_wait"][: shop.size]
    ends = np.cumsum(times)
    firsts = np.flatnonzero(shop.operations["before"][:lots] == NONE)
    heads = (ends[rows] - times[rows]) - (ends[firsts] - times[firsts])
    tails = ends[shop.last_operations[: len(rows)]] - ends[rows]
    with_work = (job for job in real.problem.jobs if job.operations)
    jobs = tuple(map(_one_step, with_work, (rows - firsts).tolist(), heads.tolist(), tails.tolist()))
    instance = replace(Instance.of(replace(real.problem, jobs=jobs)), relaxed=True)
    return Bottleneck(real, instance, np.append(rows, np.arange(lots, shop.size)))


def _workloads(shop: Shop) -> tuple[Floats, Flags]:
    """For each operation: how busy its machines are, with all work spread evenly, and if one is an oven."""
    operations = shop.operations[: shop.size]
    _, firsts, stage_of = np.unique(
        operations["options_from"] * (len(shop.options) + 1) + operations["options_to"], True, True
    )
    stages = [shop.options[op["options_from"] : op["options_to"]] for op in operations[firsts]]
    room = np.array([shop.machines["batch_size"][stage].max() for stage in stages])[stage_of]
    # An oven is taken to run half full.
    work = shortest_durations(shop) * np.minimum(1, 2 * operations["size"] / np.maximum(room, 1e-9))
    workloads = np.zeros(len(shop.machines))
    for stage, total in zip(stages, np.bincount(stage_of, work), strict=True):
        workloads[stage] += total / len(stage)
    return np.array([workloads[stage].mean() for stage in stages])[stage_of], room > 0


def _machines_of(shop: Shop, rows: Ints) -> Ints:
    ranges = np.unique(shop.operations[["options_from", "options_to"]][rows]).tolist()
    return np.concatenate([shop.options[:0], *(shop.options[begin:end] for begin, end in ranges)])


def _one_step(job: Job, step: int, head: int, tail: int) -> Job:
    operation = job.operations[step]
    if step:
        operation = replace(operation, min_wait=operation.min_wait + head, max_wait=None, max_wait_after=())
    due, deadline = (None if time is None else time - tail for time in (job.due, job.deadline))
    return replace(job, operations=(operation,), due=due, deadline=deadline)
