"""Lot aggregation: equal lots as one larger lot, so that one move takes a whole oven load."""

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from app.domain.problem import Job, Operation, Problem
from app.solvers.model.shop import Shop
from app.solvers.model.timetable import Timetable
from app.solvers.rules import Rule, Scope
from app.solvers.search.instance import Instance
from app.solvers.search.settings import REDUCTION

_SCOPE = Scope(
    handles=Rule.ROUTES | Rule.EMPTY_ROUTES | Rule.RELEASES | Rule.MIN_WAIT
    | Rule.AVAILABILITY | Rule.DOWNTIME | Rule.SETUPS | Rule.SETUP_NEEDS_JOB
    | Rule.LOAD_TIME | Rule.OVENS | Rule.TOOLS | Rule.PINNED_MACHINES
    | Rule.PINNED_STARTS | Rule.DEADLINES | Rule.MAX_WAIT | Rule.MAX_WORKLOAD
    | Rule.PAUSES | Rule.CREWS | Rule.TRANSFERS
)  # fmt: skip


@dataclass(frozen=True)
class Merged:
    instance: Instance
    single_lots: Shop
    members: list[list[int]]  # for each merged operation, those that it stands for, in running order

    def expand(self, timetable: Timetable) -> Timetable:
        """The same order on each machine and tool for the single lots. Its times only give the order."""
        shop = self.single_lots
        counts = np.array([len(members) for members in self.members])
        source = np.repeat(np.arange(len(counts)), counts)
        turn = np.arange(len(source)) - np.repeat(np.cumsum(counts) - counts, counts)
        placed = timetable.placed[source]
        serial = shop.machines["batch_size"][placed["machine"]] == 0
        each = (placed["end"] - placed["start"]) // np.where(serial, counts[source], 1)
        placed["start"] += turn * each * serial
        placed["end"], placed["hold"] = placed["start"] + each, 0
        order = np.argsort(np.concatenate(self.members))
        # The machines' own rows follow the operations, in both shops.
        merged_rows = self.instance.shop.operations
        row_of = np.concatenate([source[order], len(counts) + np.arange(len(shop.machines))])
        owners = shop.uses["operation"]
        slots = np.arange(len(owners)) - shop.operations["uses_from"][owners]
        return Timetable(placed[order], timetable.copies[merged_rows["uses_from"][row_of[owners]] + slots])


def merge_equal_lots(instance: Instance, loads: float) -> Merged | None:
    """Merge lots by `loads` of the smallest oven on their route. None where that would gain little."""
    problem = instance.problem
    if not _SCOPE.takes(problem):
        return None
    equal: dict[object, list[tuple[Job, int]]] = defaultdict(list)
    first = 0
    for job in problem.jobs:
        if job.operations:
            equal[_likeness(job)].append((job, first))
        first += len(job.operations)
    if len(equal) * REDUCTION.least_shrinkage > len(problem.jobs):
        return None

    jobs, members = [], []
    for lots in equal.values():
        job = lots[0][0]
        ovens = [_oven_size(problem, job, operation) for operation in job.operations]
        per_load = min((size // job.size for size in ovens if size), default=10)
        longest = int(instance.shop.durations[lots[0][1] : lots[0][1] + len(ovens)].max())
        count = 1 if None in ovens else max(1, min(int(per_load * loads), (2**31 - 1) // longest))
        for begin in range(0, len(lots), count):
            chunk = lots[begin : begin + count]
            jobs.append(_as_one(chunk[0][0], len(chunk), ovens))
            members += [[row + step for _, row in chunk] for step in range(len(ovens))]
    if len(members) * REDUCTION.least_shrinkage > instance.shop.size:
        return None
    return Merged(Instance.of(replace(problem, jobs=tuple(jobs))), instance.shop, members)


def _likeness(job: Job) -> object:
    if any(operation.pin for operation in job.operations):
        return job.id
    route = tuple(
        (
            o.family,
            o.duration if isinstance(o.duration, int) else tuple(o.duration.items()),
            o.tools,
            o.min_wait,
            o.max_wait,
            o.planned_machine,
        )
        for o in job.operations
    )
    return route, job.release, job.due, job.deadline, job.weight, job.size, job.arrives_from


def _oven_size(problem: Problem, job: Job, operation: Operation) -> int | None:
    """The smallest oven that may run it; 0 if no oven may, and None if both ovens and other machines may."""
    sizes = {machine.batch_size or 0 for machine, _ in problem.options(job, operation)}
    return None if 0 in sizes and len(sizes) > 1 else min(sizes)


def _as_one(job: Job, count: int, ovens: list[int | None]) -> Job:
    if count == 1:
        return job
    operations = [o if oven else _times(o, count) for o, oven in zip(job.operations, ovens, strict=True)]
    for step, (before, after) in enumerate(pairwise(job.operations), 1):
        if not ovens[step - 1] and not ovens[step]:
            # The first lot moves on while the others still run, which a negative wait stands for.
            overlap = (count - 1) * min(_shortest(before), _shortest(after))
            max_wait = None if after.max_wait is None else after.max_wait - overlap
            operations[step] = replace(operations[step], min_wait=after.min_wait - overlap, max_wait=max_wait)
    return replace(job, operations=tuple(operations), size=job.size * count, weight=job.weight * count)


def _shortest(operation: Operation) -> int:
    return operation.duration if isinstance(operation.duration, int) else min(operation.duration.values())


def _times(operation: Operation, count: int) -> Operation:
    if isinstance(operation.duration, int):
        return replace(operation, duration=operation.duration * count)
    return replace(operation, duration={name: time * count for name, time in operation.duration.items()})
