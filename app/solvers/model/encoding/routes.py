"""What ties the operations of a job together: their order, wait limits, shared machines and transfers."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from app.domain.problem import Job, Problem
from app.solvers.model.kernel import NONE, Ints, Rows
from app.solvers.model.shop import NEVER, WAIT

_FIELDS = [
    "before", "after", "release", "min_wait", "max_wait", "due", "deadline", "weight",
    "pinned_machine", "pinned_start", "planned_machine", "size", "max_duration", "source",
]  # fmt: skip


def limit(value: int | None) -> int:
    return NEVER if value is None else value


def encode_routes(problem: Problem, jobs: Sequence[Job], rows: Rows) -> Rows:
    """Fills in the operations' rows, and returns the wait limits other than `max_wait`."""
    index_of: dict[str | None, int] = {machine.id: index for index, machine in enumerate(problem.machines)}
    index_of[None] = NONE
    rows["same_machine_as"] = rows["partner"] = NONE
    values: list[tuple[float, ...]] = []
    waits: list[tuple[int, int, int, int]] = []
    for job in jobs:
        first, last = len(values), len(values) + len(job.operations) - 1
        has_ties = False
        for row, operation in enumerate(job.operations, first):
            pin = operation.pin
            values.append(
                (
                    NONE if row == first else row - 1,
                    NONE if row == last else row + 1,
                    job.release,
                    operation.min_wait,
                    limit(operation.max_wait),
                    limit(job.late_after) if row == last else NEVER,
                    limit(job.deadline) if row == last else NEVER,
                    float(job.weight),
                    index_of[pin.machine] if pin else NONE,
                    pin.start if pin and pin.start is not None else NONE,
                    # A machine that is gone still counts as a move, wherever the operation goes.
                    index_of.get(operation.planned_machine, len(problem.machines)),
                    operation.size or job.size,
                    operation.max_duration or NEVER,
                    index_of[job.arrives_from],
                )
            )
            if operation.max_wait_after or operation.same_machine_as or operation.start_by is not None:
                has_ties = True
        if has_ties:
            waits += _tie(job, first, rows)
    rows[_FIELDS] = values
    for row in np.flatnonzero((rows["partner"] != NONE) & (rows["pinned_machine"] != NONE)).tolist():
        rows["pinned_machine"][ring_of(rows, row)] = rows["pinned_machine"][row]
    return _index_waits(np.array(waits, WAIT), rows)


def ring_of(rows: Rows, row: int) -> list[int]:
    """The operations that must share that one's machine, and itself."""
    ring = [row]
    while (row := int(rows["partner"][row])) != ring[0]:
        ring.append(row)
    return ring


def _tie(job: Job, first: int, rows: Rows) -> list[tuple[int, int, int, int]]:
    row_of = {operation.id: row for row, operation in enumerate(job.operations, first)}
    same_as, partner, waits = rows["same_machine_as"], rows["partner"], []
    for row, operation in enumerate(job.operations, first):
        waits += [(row_of[earlier], row, most, first) for earlier, most in operation.max_wait_after]
        if operation.start_by is not None:
            waits.append((NONE, row, operation.start_by, first))
        if operation.same_machine_as:
            named = row_of[operation.same_machine_as]
            same_as[row] = named if same_as[named] == NONE else same_as[named]
            partner[row], partner[named] = named if partner[named] == NONE else partner[named], row
    return waits


def _index_waits(waits: Rows, rows: Rows) -> Rows:
    by_earlier, numbers = waits[waits["earlier"].argsort(kind="stable")], np.arange(len(rows))
    for name, keys, offset in (("waits", waits["later"], 0), ("opens", by_earlier["earlier"], len(waits))):
        rows[f"{name}_from"] = offset + np.searchsorted(keys, numbers, "left")
        rows[f"{name}_to"] = offset + np.searchsorted(keys, numbers, "right")
    return np.concatenate([waits, by_earlier])


def encode_transfers(problem: Problem, rows: Rows) -> tuple[Ints, Ints]:
    """The table, and each machine's location in it. Machines that no entry tells apart share one."""
    transfers, is_carried = problem.transfers, (rows["before"] != NONE) | (rows["source"] != NONE)
    if transfers is None or not is_carried.any():
        return np.zeros((0, 0), np.int64), np.zeros(len(problem.machines), np.int64)
    named = set(transfers.between).union(*transfers.between.values())
    places: dict[tuple[str, ...], int] = {}
    names = (tuple(name for name in (m.group, m.id) if name and name in named) for m in problem.machines)
    place_of = [places.setdefault(each, len(places)) for each in names]
    by_group: dict[str, list[int]] = defaultdict(list)
    by_id: dict[str, list[int]] = defaultdict(list)
    for known_as, place in places.items():
        for name in known_as:
            (by_id if name == known_as[-1] else by_group)[name].append(place)
    table = np.full((len(places), len(places)), -1 - transfers.default)
    for known_as, source in places.items():
        row = next((transfers.between[name] for name in known_as[::-1] if name in transfers.between), {})
        for targets in (by_group, by_id):  # the id comes last, so it wins over the group
            for name in row.keys() & targets:
                table[source, targets[name]] = row[name]
    return table, np.array(place_of)
