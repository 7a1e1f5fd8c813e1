"""The array model's durations, setups and totals, for many operations or sequences in one call."""

import numpy as np

from app.solvers.model.kernel import NONE, Floats, Ints, entry
from app.solvers.model.shop import IDLE, NEVER, Shop, job_numbers, shortest_durations
from app.solvers.model.timing import duration_on, earliest_start, is_changeover, setup_time, time_by_rule
from app.solvers.model.waits import excess_wait
from app.solvers.search.objective import totals
from app.solvers.search.objective.totals import count_operation


def job_dates(shop: Shop) -> tuple[Ints, Ints]:
    """For each operation, the earlier of its job's due date and deadline, and the least time after it."""
    operations = shop.operations[: shop.size]
    last = shop.last_operations[job_numbers(shop)]
    elapsed = np.cumsum(operations["min_wait"] + shortest_durations(shop))
    return np.minimum(operations["due"], operations["deadline"])[last], elapsed[last] - elapsed


def durations(shop: Shop, operations: Ints) -> Ints:
    """By operation and machine; 0 where it may not run."""
    table = np.empty((len(operations), len(shop.machines)), np.int64)
    _durations(shop, operations, table)
    return table


def setups(shop: Shop, machine: int, before: Ints, after: Ints) -> Ints:
    """From each of some families to each of others, with the machine's load time."""
    table = np.empty((len(before), len(after)), np.int64)
    _setups(shop, machine, before, after, table)
    return table


def sequence_totals(shop: Shop, machines: Ints, operations: Ints, *pieces: tuple[Ints, Ints]) -> Floats:
    """A row of totals for each of `machines`, if it ran those ranges of `operations`, one after another.

    For jobs of one operation, without ovens or tools. The excess is NEVER where a machine may not run one.
    """
    ranges = np.empty((len(pieces), 2, len(machines)), np.int64)
    for row, piece in zip(ranges, pieces, strict=True):
        row[0], row[1] = piece
    rows = np.zeros((len(machines), totals.COLUMNS))
    _sequence_totals(shop, machines, operations, ranges, rows)
    return rows


@entry
def _durations(shop: Shop, operations: Ints, table: Ints) -> None:
    for row in range(len(operations)):
        for machine in range(len(shop.machines)):
            table[row, machine] = duration_on(shop, operations[row], machine)


@entry
def _setups(shop: Shop, machine: int, before: Ints, after: Ints, table: Ints) -> None:
    host, families = shop.machines[machine], shop.sparse_setups.families
    rule = shop.sparse_setups.tables[host.table]
    for row in range(len(before)):
        for column in range(len(after)):
            time = setup_time(shop, host, before[row], after[column])
            if after[column] == IDLE:  # only a rule says what it takes to clear a machine
                time = host.load_time + time_by_rule(rule, families[before[row]], families[IDLE])
            table[row, column] = time


@entry
def _sequence_totals(shop: Shop, machines: Ints, operations: Ints, ranges: Ints, rows: Floats) -> None:
    for candidate in range(len(machines)):
        machine, row = machines[candidate], rows[candidate]
        host, family = shop.machines[machine], shop.operations[shop.size + machine].family
        end, work, setups, changeovers, excess, lateness = host.available_from, 0, 0, 0, 0, 0
        for piece in range(len(ranges)):
            for index in range(ranges[piece, 0, candidate], ranges[piece, 1, candidate]):
                op, length = shop.operations[operations[index]], duration_on(shop, operations[index], machine)
                if length == 0 or excess == NEVER:
                    excess = NEVER
                    break
                setup = setup_time(shop, host, family, op.family)
                start = earliest_start(shop, host, end, op.release + op.min_wait, NONE, setup, length)
                end, work, setups = start + length, work + setup + length, setups + setup
                changeovers += is_changeover(family, op.family)
                excess += excess_wait(op, op.release, start)
                family, lateness = op.family, max(lateness, end - op.due)
                count_operation(row, 1, op, machine, start, end)
        row[totals.EXCESS] += excess + max(0, work - host.max_workload)
        row[totals.WORKLOAD], row[totals.SETUP_TIME], row[totals.CHANGEOVERS] = work, setups, changeovers
        row[totals.MAKESPAN], row[totals.MAX_TARDINESS] = end if work else 0, lateness
