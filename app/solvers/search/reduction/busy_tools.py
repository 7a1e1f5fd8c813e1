"""Hierarchical decomposition: the lots of overloaded tools are planned first, and the others around them.

A card that cannot get through its lots in time should never wait for a tester. Among all lots, each change
to its order upsets the others and is mostly refused. On an empty floor the same changes are quick and free.
"""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from app.domain.crews import Shift
from app.domain.problem import Downtime, Machine, Problem
from app.domain.schedule import Schedule
from app.domain.spans import Spans
from app.domain.tool_holds import crew_holds
from app.solvers.construct.list_scheduling.rules import latest_starts
from app.solvers.model.grid import longest_changeover
from app.solvers.model.kernel import Ints
from app.solvers.model.shop import (
    NEVER,
    Shop,
    has_pinned_starts,
    job_numbers,
    lot_operations,
    shortest_durations,
)
from app.solvers.search.instance import Instance
from app.solvers.search.objective.totals import FIRST_GOAL, TOTAL_TARDINESS, WEIGHTED_TARDINESS
from app.solvers.search.settings import REDUCTION


def lots_of_busy_tools(instance: Instance) -> Problem | None:
    """The problem of those lots alone, for its first goal. None unless they are few among many."""
    problem, shop = instance.problem, instance.shop
    goal = instance.new_score().levels[FIRST_GOAL : FIRST_GOAL + 1, [TOTAL_TARDINESS, WEIGHTED_TARDINESS]]
    if has_pinned_starts(shop) or not (shop.copies and goal.any()) or shop.size < REDUCTION.fewest_to_split:
        return None
    job, lengths = job_numbers(shop), shortest_durations(shop)
    is_dated = np.minimum(shop.operations["due"], shop.operations["deadline"])[shop.last_operations] != NEVER
    due = np.where(
        is_dated[job], latest_starts(shop) + lengths - shop.machines["available_from"].min(), NEVER
    )
    testers = shop.machines["batch_size"] == 0
    pools, is_busy = _pools(shop), np.zeros(len(shop.last_operations), bool)
    usual_load = sum(lengths[rows].sum() for _, rows in pools) / max(1, testers.sum())
    for copies, rows in pools:
        rows = rows[due[rows].argsort()]
        ends = lengths[rows].cumsum() / copies
        is_busy[job[rows]] |= ends[-1] > usual_load and (ends > due[rows]).any()
    if not 0 < is_busy.sum() <= REDUCTION.most_busy_lots * len(is_busy):
        return None
    with_work = (each for each in problem.jobs if each.operations)
    jobs = tuple(each for each, busy in zip(with_work, is_busy, strict=False) if busy)
    return replace(problem, jobs=jobs, objective=problem.objective[:1])


def _pools(shop: Shop) -> list[tuple[int, Ints]]:
    """Operations that compete for the same scarcest tools, wherever they run, with the copies of those."""
    operations = shop.operations[: lot_operations(shop)]
    alike: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for row, key in enumerate(operations[["batch_key", "options_from", "options_to"]].tolist()):
        alike[key].append(row)
    pools: dict[frozenset[tuple[int, int]], list[int]] = defaultdict(list)
    for (_, first, last), rows in alike.items():
        hosts = shop.machines[shop.options[first:last]]
        uses = shop.uses[operations["uses_from"][rows[0]] : operations["uses_to"][rows[0]]]
        needed = shop.needed[uses["where"]][:, np.unique(hosts["kit"])]
        if len(uses) and needed.any(axis=0).all() and not hosts["batch_size"].any():
            copies = uses["copies_to"] - uses["copies_from"]
            scarcest = np.where(needed, copies[:, None], NEVER).argmin(axis=0)
            pools[frozenset(zip(uses["tool"][scarcest], copies[scarcest], strict=True))] += rows
    return [(sum(copies for _, copies in pool), np.array(rows)) for pool, rows in pools.items()]


def around(problem: Problem, first: Schedule) -> Problem:
    """The other lots, on machines that are down and with crews that are away whenever `first` needs them."""
    planned, holds = {placement.job for placement in first.placements}, crew_holds(problem, first)
    crews = {
        name: replace(crew, shifts=(*crew.shifts, *(Shift(-1, None, h.start, h.end) for h in holds[name])))
        for name, crew in problem.crews.items()
    }
    margins = {table: longest_changeover(problem, table) for table in {m.setups for m in problem.machines}}
    return replace(
        problem,
        machines=tuple(_machine(m, first, margins[m.setups]) for m in problem.machines),
        jobs=tuple(job for job in problem.jobs if job.id not in planned),
        crews=crews,
    )


def _machine(machine: Machine, first: Schedule, margin: int) -> Machine:
    """Where the two sets of lots meet, a changeover can be longer than either planned for."""
    loads = [load[0] for load in first.loads_on(machine.id)]
    if machine.max_workload is not None:
        work = sum(machine.work_between(load.setup_start, load.end) for load in loads)
        machine = replace(machine, max_workload=max(0, machine.max_workload - work))
    if machine.pauses:  # its work would go on through the other's
        return machine
    spans = [(down.start, down.end) for down in machine.downtime]
    room = min(margin, 2 * max((load.end - load.start for load in loads), default=0))  # it may mean "never"
    for load in loads:
        spans.append((max(0, min(load.setup_start, load.start - machine.load_time - room)), load.end + room))
    return replace(machine, downtime=tuple(Downtime(*span) for span in Spans(spans)))
