"""A schedule as arrays: what the kernels start from and hand back."""

from collections import defaultdict
from itertools import groupby
from typing import NamedTuple

import numpy as np

from app.domain.problem import Problem
from app.domain.schedule import Placement, Schedule
from app.solvers.model.kernel import NONE, Ints, Rows, row_type
from app.solvers.model.shop import NEVER, Shop

PLACED = row_type(
    machine=np.int64,
    start=np.int64,
    end=np.int64,
    setup=np.int64,
    remount=np.int64,
    hold=np.int64,  # a start delayed on purpose, for the next step's wait limit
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


def from_schedule(problem: Problem, shop: Shop, schedule: Schedule) -> Timetable:
    """The timetable of a valid schedule."""
    index_of = {machine.id: index for index, machine in enumerate(problem.machines)}
    placements = (schedule.by_key[key] for key in problem.operation_by_key)
    rows = [(index_of[p.machine], p.start, p.end, p.start - p.setup_start, p.remount, 0) for p in placements]
    placed = np.array(rows, PLACED)
    hold_where_placed(shop, placed)
    return Timetable(placed, assign_copies(shop, placed))


def _limited_steps(shop: Shop) -> Ints:
    """Those with a wait limit after another step."""
    operations = shop.operations[: shop.size]
    return np.flatnonzero((operations["max_wait"] != NEVER) & (operations["before"] != NONE))


def hold_where_placed(shop: Shop, placed: Rows) -> None:
    """Keep each step that a wait limit follows from starting sooner."""
    held = _limited_steps(shop) - 1
    placed["hold"][held] = placed["start"][held]


def assign_copies(shop: Shop, placed: Rows) -> Ints:
    """Give each unbroken stay of a tool on a machine the copy that has been free for longest."""
    copies = np.zeros(len(shop.uses), np.int64)
    free = np.full(shop.copies, -1)
    for _, end, uses in sorted(_stays(shop, placed)):
        *_, first, last = shop.uses[uses[0]].tolist()
        copies[uses] = copy = first + np.argmin(free[first:last])
        free[copy] = end
    return copies


def _stays(shop: Shop, placed: Rows) -> list[tuple[int, int, list[int]]]:
    """When each stay begins and ends, and the uses that it serves."""
    if not shop.copies:
        return []
    uses_of: dict[int, dict[int, int]] = defaultdict(dict)
    for use, (operation, tool, _, _) in enumerate(shop.uses.tolist()):
        uses_of[operation][tool] = use
    starting = [(m, -1, free, 0, 0, 0) for m, free in enumerate(shop.machines["available_from"].tolist())]
    stays: list[tuple[int, int, list[int]]] = []
    rows = sorted((row, operation) for operation, row in enumerate(placed.tolist() + starting))
    mounted: dict[int, int] = {}
    for (_, start, end, setup, remount), members in groupby(rows, lambda each: each[0][:5]):
        earlier, mounted = {} if remount or start < 0 else mounted, {}
        for _, operation in members:
            for tool, use in uses_of[operation].items():
                stay = mounted.setdefault(tool, earlier.get(tool, len(stays)))
                if stay == len(stays):
                    stays.append((start - setup, end, []))
                stays[stay] = (stays[stay][0], end, stays[stay][2])
                stays[stay][2].append(use)
    return stays


def gates_for_waits(shop: Shop, timetable: Timetable, share: float) -> Ints:
    """For each step that a lot waits too long after, the start that would leave that share of the limit.

    It is 0 for the others. A later start can make the step before late in turn.
    """
    operations, starts = shop.operations[: shop.size], timetable.placed["start"].copy()
    ends, gates = timetable.placed["end"], np.zeros(shop.size, np.int64)
    limited = _limited_steps(shop)[::-1]
    for step, (least, limit) in zip(
        limited, operations[["min_wait", "max_wait"]][limited].tolist(), strict=True
    ):
        if (wait := starts[step] - ends[step - 1]) > limit:
            starts[step - 1] += max(1, wait - max(least, int(share * limit)))
            gates[step - 1] = starts[step - 1]
    return gates
