"""A hybrid flow shop as a line of stages, and list scheduling on it: first come, first served."""

from typing import NamedTuple

import numpy as np

from app.domain.problem import Problem
from app.solvers.model.kernel import NONE, Ints, inline
from app.solvers.model.shop import Shop
from app.solvers.model.timetable import Timetable
from app.solvers.rules import Rule, Scope

SCOPE = Scope(
    handles=Rule.ROUTES | Rule.EMPTY_ROUTES | Rule.RELEASES | Rule.MIN_WAIT | Rule.AVAILABILITY
    | Rule.DEADLINES
)  # fmt: skip

# A departure is a time and a job in one number, so that sorting needs no branches.
JOB_BITS = 20
_JOB_MASK = (1 << JOB_BITS) - 1
_NO_JOB = _JOB_MASK
_LAST_DEPARTURE = (1 << 63) - 1


class Line(NamedTuple):
    durations: Ints  # by stage and job
    waits: Ints
    releases: Ints
    machines: Ints  # by stage, in order of availability, and then NONE
    sizes: Ints  # of the stages
    departures: Ints  # the jobs as they leave a stage; after a pass, as they leave the last
    busy: Ints  # a stage's machines, the one that is free first in front


def is_flow_shop(problem: Problem, shop: Shop) -> bool:
    """Whether all jobs pass the same stages of identical machines, and only the jobs' ends matter."""
    operations, jobs = shop.operations[: shop.size], len(shop.last_operations)
    stages = shop.size // jobs
    if not (stages > 1 and 1 < jobs < _NO_JOB and SCOPE.takes(problem)):
        return False
    same_length = np.array_equal(shop.last_operations, np.arange(1, jobs + 1) * stages - 1)
    if not same_length or (operations["planned_machine"] != NONE).any():
        return False
    options, machines = operations["options_from"].reshape(jobs, stages), np.concatenate(_stages(shop))
    longest = shop.durations.max(axis=1)
    return bool(
        (options == options[0]).all()
        and len(np.unique(machines)) == len(machines)
        and ((shop.durations == longest[:, None]) | (shop.durations == 0)).all()
        and longest.sum() + operations["min_wait"].sum() < 1 << (61 - JOB_BITS)
    )


def _stages(shop: Shop) -> list[Ints]:
    """The machines of each of the first job's operations."""
    route = shop.operations[: shop.last_operations[0] + 1]
    return [shop.options[row["options_from"] : row["options_to"]] for row in route]


def as_line(shop: Shop) -> Line:
    machines, groups, jobs = shop.machines, _stages(shop), len(shop.last_operations)
    stages, longest = len(groups), shop.durations.max(axis=1).astype(np.int64)
    steps = shop.operations[: shop.size].reshape(jobs, stages)
    table = np.full((stages, max(len(group) for group in groups)), NONE)
    for row, group in zip(table, groups, strict=True):
        row[: len(group)] = group[np.argsort(machines["available_from"][group])]
    return Line(
        durations=longest.reshape(jobs, stages).T.copy(),
        waits=steps["min_wait"].T.copy(),
        releases=steps["release"][:, 0].copy(),
        machines=table,
        sizes=(table != NONE).sum(axis=1),
        departures=np.zeros(jobs + 1, np.int64),
        busy=np.zeros(table.shape[1] + 1, np.int64),
    )


@inline
def job_of(departure: int) -> int:
    return departure & _JOB_MASK


@inline
def _enter(line: Line, order: Ints) -> None:
    for place in range(len(order)):
        line.departures[place] = line.releases[order[place]] << JOB_BITS | order[place]


@inline
def _pass_stage(shop: Shop, line: Line, stage: int) -> None:
    """Each job takes the machine that is free first, which lets go of the job that leaves next."""
    departures, busy, size = line.departures, line.busy, line.sizes[stage]
    for place in range(size):
        busy[place] = shop.machines[line.machines[stage, place]].available_from << JOB_BITS | _NO_JOB
    busy[size], left = _LAST_DEPARTURE, 0
    for place in range(len(departures) - 1):
        job, first = job_of(departures[place]), busy[0]
        start = max(first >> JOB_BITS, (departures[place] >> JOB_BITS) + line.waits[stage, job])
        departure = (start + line.durations[stage, job]) << JOB_BITS | job
        departures[left] = first
        left += job_of(first) != _NO_JOB
        for machine in range(size):
            busy[machine] = min(busy[machine + 1], max(busy[machine], departure))
    for machine in range(size):
        departures[left] = busy[machine]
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
            job, first = job_of(line.departures[place]), 0
            for machine in range(line.sizes[stage]):
                first = machine if free[machine] < free[first] else first
            placed = timetable.placed[job * stages + stage]
            placed.machine = line.machines[stage, first]
            placed.start = max(free[first], (line.departures[place] >> JOB_BITS) + line.waits[stage, job])
            placed.end = free[first] = placed.start + line.durations[stage, job]
        _pass_stage(shop, line, stage)
