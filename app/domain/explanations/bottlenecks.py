"""Which groups, machines and tools the late lots waited for, and how busy each is."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from app.domain.explanations.delays import Cause, Part
from app.domain.explanations.utilization import tool_use, up_times
from app.domain.problem import Machine, Problem
from app.domain.schedule import Schedule

Kind = Literal["group", "machine", "tool"]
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
        elif part.machine is not None and part.cause in _QUEUEING:
            waits[_pool(problem.machine_by_id[part.machine])] += part.seconds
    pools: dict[tuple[Kind, str], list[Machine]] = {}
    for machine in problem.machines:
        pools.setdefault(_pool(machine), []).append(machine)
    found, up_time = [], up_times(problem, makespan)
    for pool, machines in pools.items():
        if busy := sum(
            load[0].end - load[0].setup_start for m in machines for load in schedule.loads_on(m.id)
        ):
            up = sum(up_time[machine.id] for machine in machines)
            found.append(Resource(*pool, len(machines), Fraction(busy, up), waits[pool]))
    for tool, use in tool_use(problem, schedule, makespan).items():
        if use.held:
            count = problem.tools[tool]
            share = Fraction(use.held, count * makespan)
            found.append(Resource("tool", tool, count, share, waits["tool", tool]))
    return sorted(found, key=lambda resource: (-resource.late_wait, -resource.utilization))


def bottleneck(resources: Sequence[Resource], any_late: bool) -> Resource | None:
    """What late lots queued for longest. With no lot late, the busiest machines.

    Never a tool for being busy: a card that stays mounted is always in use, and may hold nobody up.
    """
    if any_late:
        return next((each for each in resources if each.late_wait), None)
    return next((each for each in resources if each.kind != "tool"), None)


def _pool(machine: Machine) -> tuple[Kind, str]:
    return ("machine", machine.id) if machine.group is None else ("group", machine.group)
