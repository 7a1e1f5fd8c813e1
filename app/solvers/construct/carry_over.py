"""Right-shift repair: an earlier plan's machines, batches and order, with what it lacks put in.

List scheduling chooses batches and tools anew, which on a coupled floor can lose most of what the earlier
search had gained.
"""

from bisect import bisect, insort
from collections import defaultdict

from app.domain.problem import Job, Operation, Problem
from app.domain.schedule import Placement, Schedule

Key = tuple[str, str]
Rows = dict[str, list[tuple[int, str]]]  # each machine's starts and families, in order
_LEAST_KNOWN_SHARE = 0.5  # of the operations; with fewer, a constructor does better
_LEAD = 3600  # a step that has lost its place goes at most this far ahead of its lot's next


def carry_over(problem: Problem, earlier: Schedule) -> Schedule | None:
    """Its times give only the order. New work comes last, unless a later step of its lot has a place."""
    placed = _still_possible(problem, earlier)
    wanted = {(machine.id, each.id) for machine in problem.machines for each in machine.maintenance}
    maintenance = tuple(each for each in earlier.maintenance if each[:2] in wanted)
    if len(placed) <= _LEAST_KNOWN_SHARE * len(problem.operation_by_key) or len(maintenance) < len(wanted):
        return None
    rows: Rows = defaultdict(list)
    for key, each in placed.items():
        insort(rows[each.machine], (each.start, problem.operation_by_key[key].family))
    starts = {each.start for each in placed.values()} | {each.start for each in maintenance}
    end = max(each.end for each in placed.values())
    for job in problem.jobs:
        known = [placed.get((job.id, step.id)) for step in job.operations]
        after = -1
        for index, step in enumerate(job.operations):
            if (own := known[index]) is None:
                following = next(filter(None, known[index:]), None)
                at = (
                    end if following is None else (max(after, following.start - _LEAD) + following.start) // 2
                )
                while at in starts:  # an equal start would make a batch
                    at += 1
                own = placed[job.id, step.id] = _new_placement(problem, job, step, at, rows, placed)
                insort(rows[own.machine], (at, step.family))
                starts.add(at)
                end = max(end, own.end)
            if own.start <= after:
                return None
            after = own.start
    return Schedule(tuple(placed.values()), maintenance)


def _still_possible(problem: Problem, earlier: Schedule) -> dict[Key, Placement]:
    """A lot's route, family, size or pin may have changed since."""
    kept = {}
    for machine in problem.machines:
        for load in earlier.loads_on(machine.id):
            room, family = machine.batch_size or 1, None
            for each in load:
                step = problem.operation_by_key.get(each.key)
                if step is None or step.duration_on(machine) is None or family not in (None, step.family):
                    continue
                size = problem.job_by_id[each.job].size_at(step) if machine.batch_size else 1
                if size <= room and (step.pin is None or step.pin.machine == machine.id):
                    kept[each.key], room, family = each, room - size, step.family
    return kept


def _new_placement(
    problem: Problem, job: Job, step: Operation, at: int, rows: Rows, placed: dict[Key, Placement]
) -> Placement:
    """On the machine where it takes least, with its setup."""
    choices, partner = [], placed.get((job.id, step.same_machine_as or ""))
    for machine, duration in problem.options(job, step):
        row = rows[machine.id]
        index = bisect(row, (at,))
        setup = problem.setup_time(
            machine, row[index - 1][1] if index else machine.initial_family, step.family
        )
        choices.append(
            (
                bool(partner and partner.machine != machine.id),
                setup + duration,
                len(row),
                machine.id,
                duration,
            )
        )
    *_, name, duration = min(choices)
    return Placement(job.id, step.id, name, at, at, at + duration)
