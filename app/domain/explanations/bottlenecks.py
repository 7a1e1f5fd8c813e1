"""Which groups, machines, tools and crews the late lots waited for, and how busy each is."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from app.domain.explanations.delays import Cause, Part
from app.domain.explanations.utilization import crew_use, tool_use, up_times
from app.domain.problem import Machine, Problem
from app.domain.schedule import Schedule

Kind = Literal["group", "machine", "tool", "crew"]
_QUEUEING = (Cause.MACHINE, Cause.SETUPS_AHEAD, Cause.RESERVED)


@dataclass(frozen=True, slots=True)
class Resource:
    kind: Kind
    id: str
    count: int
    utilization: Fraction
    late_wait: int  # the seconds that late lots queued for it


def most_awaited_first(problem: Problem, schedule: Schedule, late_parts: Iterable[Part]) -> list[Resource]:
    """Then by the share of its time until the makespan in which each is in use. Unused ones are left out."""
    makespan = max((placed.end for placed in schedule.placements), default=0)
    waits: Counter[tuple[Kind, str]] = Counter()
    for part in late_parts:
        if part.tool is not None:
            waits["tool", part.tool] += part.seconds
        elif part.crew is not None:
            waits["crew", part.crew] += part.seconds
        elif part.machine is not None and part.cause in _QUEUEING:
            waits[_pool(problem.machine_by_id[part.machine])] += part.seconds
    pools: dict[tuple[Kind, str], list[Machine]] = {}
    for machine in problem.machines:
        pools.setdefault(_pool(machine), []).append(machine)
    found, up_time = [], up_times(problem, makespan)
    for pool, machines in pools.items():
        loads = [(machine, load[0]) for machine in machines for load in schedule.loads_on(machine.id)]
        if busy := sum(machine.work_between(first.setup_start, first.end) for machine, first in loads):
            up = sum(up_time[machine.id] for machine in machines)
            found.append(Resource(*pool, len(machines), Fraction(busy, up), waits[pool]))
    for tool, use in tool_use(problem, schedule, makespan).items():
        if use.held:
            count = problem.tools[tool]
            share = Fraction(use.held, count * makespan)
            found.append(Resource("tool", tool, count, share, waits["tool", tool]))
    for crew, duty in crew_use(problem, schedule, makespan).items():
        if duty.held:
            share = Fraction(duty.held, duty.on_duty)
            found.append(Resource("crew", crew, duty.most_on_duty, share, waits["crew", crew]))
    return sorted(found, key=lambda resource: (-resource.late_wait, -resource.utilization))


def bottleneck(resources: Sequence[Resource], any_late: bool) -> Resource | None:
    """What late lots queued for longest. With no lot late, the busiest machines.

    Never a tool for being busy: a card that stays mounted is always in use, and may hold nobody up.
    """
    if any_late:
        return next((each for each in resources if each.late_wait), None)
    return next((each for each in resources if each.kind in ("group", "machine")), None)


def _pool(machine: Machine) -> tuple[Kind, str]:
    return ("machine", machine.id) if machine.group is None else ("group", machine.group)
