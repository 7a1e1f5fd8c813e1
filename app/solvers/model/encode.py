"""From a problem to the arrays of a `Shop`."""

from collections.abc import Sequence

import numpy as np

from app.domain.problem import Job, Machine, Maintenance, Operation, Pin, Problem
from app.solvers.model.encoding.eligibility import encode_eligibility
from app.solvers.model.encoding.routes import encode_routes, encode_transfers, limit
from app.solvers.model.encoding.setups import encode_setups
from app.solvers.model.encoding.tools import Kits
from app.solvers.model.encoding.working_time import encode_working_time
from app.solvers.model.kernel import NONE, Ints, Rows
from app.solvers.model.shop import IDLE, MACHINE, OPERATION, Shop, maintenance_of


def encode(problem: Problem) -> Shop:
    """Operations are numbered in the order of `Problem.operation_by_key`, and then of `maintenance_of`.

    There must be at least one.
    """
    jobs = [*problem.jobs, *(_as_job(machine, task) for machine, task in maintenance_of(problem))]
    operations = [operation for job in jobs for operation in job.operations]
    size, lots = len(operations), len(problem.operation_by_key)
    families: dict[str | None, int] = {None: IDLE}
    names = [*(o.family for o in operations[:lots]), *[None] * (size - lots)]
    names += [machine.initial_family for machine in problem.machines]
    rows = np.zeros(len(names), OPERATION)
    rows["family"] = [families.setdefault(name, len(families)) for name in names]
    waits = encode_routes(problem, jobs, rows[:size])

    kits = Kits(problem, operations[:lots])
    eligibility = encode_eligibility(problem.machines, operations, rows[:size], kits.barred())
    rows["options_from"][:size], rows["options_to"][:size] = eligibility.ranges.T
    tools = kits.encode(eligibility, rows)

    tables = {table: k for k, table in enumerate(dict.fromkeys(m.setups for m in problem.machines))}
    setups, sparse_setups = encode_setups(list(tables), families, problem.families)
    machines, working_time = _machine_rows(problem, lots), encode_working_time(problem)
    for column, field in enumerate(("downtime_from", "downtime_to", "crew", "duty_from", "duty_to")):
        machines[field] = working_time.ranges[:, column]
    machines["kind"], machines["kit"] = eligibility.kinds, kits.of_machine
    machines["table"] = [tables[machine.setups] for machine in problem.machines]
    transfers, machines["location"] = encode_transfers(problem, rows[:size])
    timings = machines[["kind", "table", "load_time", "downtime_from", "downtime_to", "pauses"]].tolist()
    classes: dict[object, int] = {}
    machines["timing_class"] = [classes.setdefault(timing, len(classes)) for timing in timings]
    return Shop(
        operations=rows,
        machines=machines,
        durations=eligibility.durations,
        setups=setups,
        sparse_setups=sparse_setups,
        downtime=working_time.downtime,
        uses=tools.uses,
        options=eligibility.options,
        similar=_sort_by_similarity(jobs, rows[:size], sparse_setups.families),
        last_operations=np.flatnonzero(rows["after"][:size] == NONE).astype(np.int64, order="C"),
        needed=tools.needed,
        waits=waits,
        transfers=transfers,
        duty=working_time.duty,
        size=size,
        copies=tools.copies,
        surcharge_begins=problem.surcharge.begins if problem.surcharge else 0,
        surcharge_is_full=problem.surcharge.is_full if problem.surcharge else 0,
    )


def _as_job(machine: Machine, task: Maintenance) -> Job:
    step = Operation("", "", task.duration, max_wait=task.latest - task.earliest, pin=Pin(machine.id))
    return Job(task.id, (step,), task.earliest, weight=0, size=machine.batch_size or 1)


def _machine_rows(problem: Problem, first_maintenance: int) -> Rows:
    rows = np.zeros(len(problem.machines), MACHINE)
    rows[["load_time", "needs_job", "available_from", "max_workload", "batch_size", "pauses"]] = [
        (
            machine.load_time,
            machine.setups.needs_job,
            machine.available_from,
            limit(_most_work(machine)),
            machine.batch_size or 0,
            machine.pauses and machine.is_ever_down,
        )
        for machine in problem.machines
    ]
    counts = [len(machine.maintenance) for machine in problem.machines]
    rows["maintenance_to"] = first_maintenance + np.cumsum(counts)
    rows["maintenance_from"] = rows["maintenance_to"] - counts
    return rows


def _most_work(machine: Machine) -> int | None:
    """Kernels count maintenance as work, though the workload leaves it out."""
    if machine.max_workload is None:
        return None
    return machine.max_workload + sum(task.duration for task in machine.maintenance)


def _sort_by_similarity(jobs: Sequence[Job], rows: Rows, families: Rows) -> Ints:
    """Sort operations so that those which are cheap to run together are neighbours, and note the ranges."""
    family = rows["family"]
    card = families["card"][family]
    card = np.where(card == families["card"][0], -1 - family, card)  # no card makes no similar
    due = [limit(job.late_after) for job in jobs for _ in job.operations]
    similar = np.lexsort((rows["release"], np.array(due), family, card))
    rows["similar_index"][similar] = np.arange(len(similar))
    for name, values in (("family", family[similar]), ("card", card[similar])):
        run = np.cumsum(np.diff(values, prepend=values[0]) != 0)
        rows[f"{name}_from"][similar] = np.searchsorted(run, run, "left")
        rows[f"{name}_to"][similar] = np.searchsorted(run, run, "right")
    return similar
