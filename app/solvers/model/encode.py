"""From a problem to the arrays of a `Shop`."""

from collections.abc import Mapping, Sequence

import numpy as np

from app.domain.problem import Problem
from app.solvers.model.encode_eligibility import encode_eligibility
from app.solvers.model.encode_setups import encode_setups
from app.solvers.model.encode_tools import encode_tools
from app.solvers.model.kernel import NONE, Ints, Rows
from app.solvers.model.shop import DOWNTIME, IDLE, MACHINE, NEVER, OPERATION, Shop

_ROUTE_FIELDS = [
    "before", "after", "release", "min_wait", "max_wait", "due", "deadline", "weight",
    "pinned_machine", "pinned_start", "planned_machine", "size",
]  # fmt: skip


def encode(problem: Problem) -> Shop:
    """Operations are numbered in the order of `Problem.operation_by_key`. There must be at least one."""
    operations = list(problem.operation_by_key.values())
    size = len(operations)
    families: dict[str | None, int] = {None: IDLE}
    names = [*(o.family for o in operations), *(machine.initial_family for machine in problem.machines)]
    rows = np.zeros(len(names), OPERATION)
    rows["family"] = [families.setdefault(name, len(families)) for name in names]
    rows[_ROUTE_FIELDS][:size] = _route_rows(problem)

    eligibility = encode_eligibility(problem.machines, operations)
    rows["options_from"][:size], rows["options_to"][:size] = eligibility.ranges.T
    tools = encode_tools(problem, operations, eligibility)
    counts = [len(needed) for needed in tools.needs]
    rows["uses_to"] = np.cumsum(counts)
    rows["uses_from"] = rows["uses_to"] - counts
    batch_keys: dict[object, int] = {}
    rows["batch_key"] = [
        batch_keys.setdefault(key, len(batch_keys)) for key in zip(names, tools.needs, strict=True)
    ]
    rows["batch_key"][size:] = NONE

    tables = dict.fromkeys(machine.setups for machine in problem.machines)
    setups, sparse_setups = encode_setups(list(tables), families, problem.families)
    return Shop(
        operations=rows,
        machines=_machine_rows(problem, eligibility.kinds, {table: k for k, table in enumerate(tables)}),
        durations=eligibility.durations,
        setups=setups,
        sparse_setups=sparse_setups,
        downtime=np.array([(d.start, d.end) for m in problem.machines for d in m.downtime], DOWNTIME),
        uses=tools.uses,
        options=eligibility.options,
        similar=_sort_by_similarity(problem, rows[:size], sparse_setups.families),
        last_operations=np.flatnonzero(rows["after"][:size] == NONE).astype(np.int64, order="C"),
        size=size,
        copies=tools.copies,
    )


def _limit(value: int | None) -> int:
    return NEVER if value is None else value


def _route_rows(problem: Problem) -> Sequence[tuple[float, ...]]:
    index_of: dict[str | None, int] = {machine.id: index for index, machine in enumerate(problem.machines)}
    index_of[None] = NONE
    rows: list[tuple[float, ...]] = []
    for job in problem.jobs:
        first, last = len(rows), len(rows) + len(job.operations) - 1
        for row, operation in enumerate(job.operations, first):
            pin = operation.pin
            rows.append(
                (
                    NONE if row == first else row - 1,
                    NONE if row == last else row + 1,
                    job.release,
                    operation.min_wait,
                    _limit(operation.max_wait),
                    _limit(job.late_after) if row == last else NEVER,
                    _limit(job.deadline) if row == last else NEVER,
                    float(job.weight),
                    index_of[pin.machine] if pin else NONE,
                    pin.start if pin and pin.start is not None else NONE,
                    # A machine that is gone still counts as a move, wherever the operation goes.
                    index_of.get(operation.planned_machine, len(problem.machines)),
                    job.size,
                )
            )
    return rows


def _machine_rows(problem: Problem, kinds: Ints, table_numbers: Mapping[object, int]) -> Rows:
    twins: dict[object, int] = {}
    rows, downtimes = [], 0
    for machine, kind in zip(problem.machines, kinds.tolist(), strict=True):
        table = table_numbers[machine.setups]
        rows.append(
            (
                kind,
                table,
                machine.load_time,
                machine.setups.needs_job,
                machine.available_from,
                _limit(machine.max_workload),
                machine.batch_size or 0,
                downtimes,
                downtimes := downtimes + len(machine.downtime),
                twins.setdefault((kind, table, machine.load_time, machine.downtime), len(twins)),
            )
        )
    return np.array(rows, MACHINE)


def _sort_by_similarity(problem: Problem, rows: Rows, families: Rows) -> Ints:
    """Sort operations so that those which are cheap to run together are neighbours, and note the ranges."""
    family = rows["family"]
    card = families["card"][family]
    card = np.where(card == families["card"][0], -1 - family, card)  # no card makes no similar
    due = [_limit(job.late_after) for job in problem.jobs for _ in job.operations]
    similar = np.lexsort((rows["release"], np.array(due), family, card))
    rows["similar_index"][similar] = np.arange(len(similar))
    for name, values in (("family", family[similar]), ("card", card[similar])):
        run = np.cumsum(np.diff(values, prepend=values[0]) != 0)
        rows[f"{name}_from"][similar] = np.searchsorted(run, run, "left")
        rows[f"{name}_to"][similar] = np.searchsorted(run, run, "right")
    return similar
