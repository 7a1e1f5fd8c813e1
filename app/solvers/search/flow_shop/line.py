"""A flow shop as a line of stages, and what an order of entry leads to: first come, first served."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import NONE, Ints, inline
from app.solvers.model.shop import NEVER, Shop
from app.solvers.model.timetable import Timetable
from app.solvers.search.objective.scales import has_setups

# A ticket is a time and a job in one number, so that sorting needs no branches.
JOB_BITS = 20
_JOB_MASK = (1 << JOB_BITS) - 1
_NO_JOB = _JOB_MASK
_LAST_TICKET = (1 << 63) - 1


class Line(NamedTuple):
    durations: Ints  # by stage and job
    waits: Ints
    releases: Ints
    machines: Ints  # by stage, in order of availability, and then NONE
    sizes: Ints  # of the stages
    tickets: Ints  # the jobs as they leave a stage; after a pass, as they leave the last
    busy: Ints  # a stage's machines, the one that is free first in front


def as_line(shop: Shop) -> Line | None:
    """None unless all jobs pass the same stages of equal machines, and only the jobs' ends matter."""
    operations, machines, jobs = shop.operations[: shop.size], shop.machines, len(shop.last_operations)
    plain = not (has_setups(shop) or shop.copies or len(shop.downtime) or machines["batch_size"].any())
    free = (operations["max_wait"] == NEVER).all() and (machines["max_workload"] == NEVER).all()
    free &= (operations["pinned_machine"] == NONE).all() and (operations["planned_machine"] == NONE).all()
    stages = shop.size // jobs
    same_length = np.array_equal(shop.last_operations, np.arange(1, jobs + 1) * stages - 1)
    if not (plain and free and same_length and stages > 1 and 1 < jobs < _NO_JOB):
        return None
    steps = operations.reshape(jobs, stages)
    groups = [shop.options[step["options_from"] : step["options_to"]] for step in steps[0]]
    if (steps["options_from"] != steps["options_from"][0]).any():
        return None
    if len(np.unique(np.concatenate(groups))) < sum(len(group) for group in groups):
        return None
    longest = shop.durations.max(axis=1).astype(np.int64)
    if ((shop.durations != longest[:, None]) & (shop.durations > 0)).any():
        return None
    if longest.sum() + operations["min_wait"].sum() >= 1 << (61 - JOB_BITS):
        return None
    table = np.full((stages, max(len(group) for group in groups)), NONE)
    for row, group in zip(table, groups, strict=True):
        row[: len(group)] = group[np.argsort(machines["available_from"][group])]
    return Line(
        durations=longest.reshape(jobs, stages).T.copy(),
        waits=steps["min_wait"].T.copy(),
        releases=steps["release"][:, 0].copy(),
        machines=table,
        sizes=(table != NONE).sum(axis=1),
        tickets=np.zeros(jobs + 1, np.int64),
        busy=np.zeros(table.shape[1] + 1, np.int64),
    )


@inline
def job_of(ticket: int) -> int:
    return ticket & _JOB_MASK


@inline
def _enter(line: Line, order: Ints) -> None:
    for place in range(len(order)):
        line.tickets[place] = line.releases[order[place]] << JOB_BITS | order[place]


@inline
def _pass_stage(shop: Shop, line: Line, stage: int) -> None:
    """Each job takes the machine that is free first, which lets go of the job that leaves next."""
    tickets, busy, size = line.tickets, line.busy, line.sizes[stage]
    for place in range(size):
        busy[place] = shop.machines[line.machines[stage, place]].available_from << JOB_BITS | _NO_JOB
    busy[size], left = _LAST_TICKET, 0
    for place in range(len(tickets) - 1):
        job, first = job_of(tickets[place]), busy[0]
        start = max(first >> JOB_BITS, (tickets[place] >> JOB_BITS) + line.waits[stage, job])
        ticket = (start + line.durations[stage, job]) << JOB_BITS | job
        tickets[left] = first
        left += job_of(first) != _NO_JOB
        for machine in range(size):
            busy[machine] = min(busy[machine + 1], max(busy[machine], ticket))
    for machine in range(size):
        tickets[left] = busy[machine]
        left += job_of(busy[machine]) != _NO_JOB


@inline
def pass_line(shop: Shop, line: Line, order: Ints) -> None:
    _enter(line, order)
    for stage in range(len(line.sizes)):
        _pass_stage(shop, line, stage)


@inline
def write_timetable(shop: Shop, line: Line, order: Ints, timetable: Timetable) -> None:
    """The same pass, slowly, noting the machine and the times of each operation."""
    stages, free = len(line.sizes), line.busy
    _enter(line, order)
    for stage in range(stages):
        for machine in range(line.sizes[stage]):
            free[machine] = shop.machines[line.machines[stage, machine]].available_from
        for place in range(len(order)):
            job, first = job_of(line.tickets[place]), 0
            for machine in range(line.sizes[stage]):
                first = machine if free[machine] < free[first] else first
            placed = timetable.placed[job * stages + stage]
            placed.machine = line.machines[stage, first]
            placed.start = max(free[first], (line.tickets[place] >> JOB_BITS) + line.waits[stage, job])
            placed.end = free[first] = placed.start + line.durations[stage, job]
        _pass_stage(shop, line, stage)
