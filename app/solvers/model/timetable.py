"""A schedule as arrays: what the kernels start from and hand back."""

from typing import NamedTuple

import numpy as np

from app.domain.problem import Problem
from app.domain.schedule import PlacedMaintenance, Placement, Schedule
from app.solvers.model.copies import assign_copies
from app.solvers.model.kernel import Ints, Rows, row_type
from app.solvers.model.shop import Shop, maintenance_of
from app.solvers.model.waits import limits_between_steps

PLACED = row_type(
    machine=np.int64,
    start=np.int64,
    end=np.int64,
    setup=np.int64,  # its seconds of work, without pauses
    remount=np.int64,  # whether a tool that it shares with the load before has to be mounted again
    hold=np.int64,  # it is held back until then, for a later step's wait limit; else 0
)


class Timetable(NamedTuple):
    placed: Rows  # for each operation
    copies: Ints  # for each use of a tool; NONE if it is not needed on that machine

    @classmethod
    def blank(cls, shop: Shop) -> "Timetable":
        return cls(np.zeros(shop.size, PLACED), np.zeros(len(shop.uses), np.int64))

    def copy(self) -> "Timetable":
        return Timetable(self.placed.copy(), self.copies.copy())


def to_schedule(problem: Problem, timetable: Timetable) -> Schedule:
    machines, rows = problem.machines, timetable.placed.tolist()
    ids, pausing = [machine.id for machine in machines], [machine.pauses for machine in machines]
    placements = tuple(
        Placement(
            job,
            operation,
            ids[machine],
            machines[machine].start_of(start, setup) if pausing[machine] else start - setup,
            start,
            end,
            bool(remount),
        )
        for (job, operation), (machine, start, end, setup, remount, _) in zip(
            problem.operation_by_key, rows, strict=False
        )
    )
    tasks = zip(maintenance_of(problem), rows[len(placements) :], strict=True)
    return Schedule(
        placements, tuple(PlacedMaintenance(m.id, task.id, *row[1:3]) for (m, task), row in tasks)
    )


def from_schedule(problem: Problem, shop: Shop, schedule: Schedule) -> Timetable:
    """The timetable of a valid schedule."""
    index_of = {machine.id: index for index, machine in enumerate(problem.machines)}
    placements = [schedule.by_key[key] for key in problem.operation_by_key]
    rows = [(index_of[p.machine], p.start, p.end, p.start - p.setup_start, p.remount, 0) for p in placements]
    by_name = {task[:2]: task for task in schedule.maintenance}
    tasks = (by_name[machine.id, task.id] for machine, task in maintenance_of(problem))
    placed = np.array(rows + [(index_of[t.machine], t.start, t.end, 0, False, 0) for t in tasks], PLACED)
    copies = assign_copies(shop, placed)
    for row in np.flatnonzero(shop.machines["pauses"][placed["machine"][: len(rows)]]).tolist():
        each = placements[row]
        placed["setup"][row] = problem.machine_by_id[each.machine].work_between(each.setup_start, each.start)
    hold_where_placed(shop, placed)
    return Timetable(placed, copies)


def hold_where_placed(shop: Shop, placed: Rows) -> None:
    """Keep each step that a wait limit follows from starting sooner."""
    held = limits_between_steps(shop)["earlier"]
    placed["hold"][held] = placed["start"][held]


def gates_for_waits(shop: Shop, timetable: Timetable, share: float) -> Ints:
    """For each step that a lot waits too long after, the start that would leave that share of the slack.

    It is 0 for the others. A later start can make the step before late in turn.
    """
    placed, gates = timetable.placed, np.zeros(shop.size, np.int64)
    starts, ends = placed["start"].copy(), placed["end"]
    least = shop.operations["min_wait"][: shop.size]
    elapsed = np.cumsum(least + ends - starts)
    for earlier, later, most, _ in limits_between_steps(shop)[::-1].tolist():
        if (wait := starts[later] - ends[earlier]) > most:
            busy = elapsed[later - 1] - elapsed[earlier]
            aim = max(busy + least[later], busy + int(share * (most - busy)))
            gates[earlier] = max(gates[earlier], placed["start"][earlier] + max(1, wait - aim))
            starts[earlier] = gates[earlier]
    return gates
