"""What a plan knows of each step that a dispatch list needs in order to say when it may begin."""

from itertools import pairwise
from typing import NamedTuple

from app.domain.problem import Problem
from app.domain.schedule import PlacedMaintenance, Placement, Schedule
from app.floors.planning.blocking import Key


class Terms(NamedTuple):
    """Stored with an entry, under `terms`, and not shown. The defaults are for lists of earlier releases."""

    ready: int | None = None  # when the plan has the lot ready
    wait: int = 0  # the least from the lot's arrival
    changeover: int = 0  # without the load time
    needs_job: bool = False
    keeps_time: bool = False  # beginning it early could do harm
    pauses: bool = False  # it may run into downtime
    crew: str | None = None  # that its changeover needs


def terms_of(problem: Problem, schedule: Schedule) -> dict[Key, Terms]:
    terms = _of_routes(problem, schedule)
    for machine in problem.machines:
        family, free, table = machine.initial_family, machine.available_from, machine.setups
        for load in schedule.sequence_on(machine.id):
            if isinstance(load, PlacedMaintenance):
                family, free = None, load.end
                continue
            first, before, family = load[0], family, problem.operation_by_key[load[0].key].family
            changeover = problem.setup_time(machine, before, family, first.remount) - machine.load_time
            ready = max(terms[each.key].ready or 0 for each in load)
            # It waits for more than its lots and its machine: a tool, a shift, or a later step's sake.
            is_held_back = (
                first.setup_start > free and (first.setup_start if table.needs_job else first.start) > ready
            )
            for each in load:
                terms[each.key] = terms[each.key]._replace(
                    changeover=changeover,
                    needs_job=table.needs_job,
                    keeps_time=terms[each.key].keeps_time or is_held_back or bool(changeover and table.crew),
                    pauses=machine.pauses,
                    crew=table.crew if changeover else None,
                )
            free = first.end
    return terms


def _of_routes(problem: Problem, schedule: Schedule) -> dict[Key, Terms]:
    """A step keeps its time if that is pinned, or if its end starts a wait limit."""
    machines, terms = problem.machine_by_id, {}
    for job in problem.jobs:
        steps = job.operations
        limited = {earlier for step in steps for earlier, _ in step.max_wait_after}
        limited |= {step.id for step, after in pairwise(steps) if after.max_wait is not None}
        before: Placement | None = None
        for step in steps:
            placed = schedule.by_key[job.id, step.id]
            source = machines.get((before.machine if before else job.arrives_from) or "")
            wait = problem.least_wait(step, source, machines[placed.machine])
            keeps_time = step.id in limited or (step.pin is not None and step.pin.start is not None)
            terms[placed.key] = Terms(
                (before.end if before else job.release) + wait, wait, keeps_time=keeps_time
            )
            before = placed
    return terms
