"""A schedule as arrays: what the kernels start from and hand back."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from app.domain.problem import Problem
from app.domain.schedule import Placement, Schedule
from app.solvers.model.kernel import NONE, Ints, Rows, row_type
from app.solvers.model.shop import Shop

PLACED = row_type(
    machine=np.int64,
    start=np.int64,
    end=np.int64,
    setup=np.int64,
    remount=np.int64,
    hold=np.int64,  # a start delayed on purpose, for the next step's `max_wait`
)


class Timetable(NamedTuple):
    placed: Rows  # for each operation
    copies: Ints  # for each use of a tool

    @classmethod
    def blank(cls, shop: Shop) -> "Timetable":
        return cls(np.zeros(shop.size, PLACED), np.zeros(len(shop.uses), np.int64))

    def copy(self) -> "Timetable":
        return Timetable(self.placed.copy(), self.copies.copy())


def to_schedule(problem: Problem, timetable: Timetable) -> Schedule:
    ids = [machine.id for machine in problem.machines]
    rows = zip(problem.operation_by_key, timetable.placed.tolist(), strict=True)
    return Schedule(
        tuple(
            Placement(job, operation, ids[machine], start - setup, start, end, bool(remount))
            for (job, operation), (machine, start, end, setup, remount, _) in rows
        )
    )


def from_schedule(problem: Problem, shop: Shop, schedule: Schedule) -> Timetable | None:
    """The timetable of a valid schedule. None if a batch mixes tools, which the search cannot hold."""
    index_of = {machine.id: index for index, machine in enumerate(problem.machines)}
    placements = (schedule.by_key[key] for key in problem.operation_by_key)
    rows = [(index_of[p.machine], p.start, p.end, p.start - p.setup_start, p.remount, 0) for p in placements]
    placed = np.array(rows, PLACED)
    loads = np.column_stack([placed["machine"], placed["start"], shop.operations["batch_key"][: shop.size]])
    if shop.copies and len(np.unique(loads, axis=0)) > len(np.unique(loads[:, :2], axis=0)):
        return None
    waits = [operation.max_wait is not None for operation in problem.operation_by_key.values()]
    held = shop.operations["before"][: shop.size][waits]
    held = held[held != NONE]
    placed["hold"][held] = placed["start"][held]
    return Timetable(placed, _assign_copies(shop, placed))


def _assign_copies(shop: Shop, placed: Rows) -> Ints:
    """Give each unbroken stay of a tool on a machine the copy that has been free for longest."""
    copies = np.zeros(len(shop.uses), np.int64)
    free = np.full(shop.copies, -1)
    for _, end, uses in sorted(_stays(shop, placed)):
        _, first, last = shop.uses[uses[0]].tolist()
        copies[uses] = copy = first + np.argmin(free[first:last])
        free[copy] = end
    return copies


def _stays(shop: Shop, placed: Rows) -> list[tuple[int, int, list[int]]]:
    """When each stay begins and ends, and the uses that it serves."""
    if not shop.copies:
        return []
    uses_of: dict[int, dict[int, int]] = defaultdict(dict)
    for use, (operation, tool, _) in enumerate(shop.uses.tolist()):
        uses_of[operation][tool] = use
    starting = [(m, -1, free, 0, 0, 0) for m, free in enumerate(shop.machines["available_from"].tolist())]
    stays: list[tuple[int, int, list[int]]] = []
    mounted: dict[int, int] = {}
    previous = (NONE, 0)
    for (machine, start, end, setup, remount, _), operation in sorted(
        (row, operation) for operation, row in enumerate(placed.tolist() + starting)
    ):
        same_batch = previous == (machine, start)
        if previous[0] != machine or (remount and not same_batch):
            mounted = {}
        staying = dict(mounted) if same_batch else {}
        for tool, use in uses_of[operation].items():
            staying[tool] = stay = mounted.get(tool, len(stays))
            if stay == len(stays):
                stays.append((start - setup, end, []))
            stays[stay] = (stays[stay][0], end, stays[stay][2])
            stays[stay][2].append(use)
        mounted, previous = staying, (machine, start)
    return stays
