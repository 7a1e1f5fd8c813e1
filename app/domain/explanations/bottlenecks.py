"""Which groups, machines and tools a schedule leans on hardest."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from app.domain.explanations.delays import Cause, Part
from app.domain.explanations.utilization import capacity, tool_use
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


def busiest_first(problem: Problem, schedule: Schedule, late_parts: Iterable[Part]) -> list[Resource]:
    """By the share of its time until the makespan in which each is in use. Unused ones are left out."""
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
    found = []
    for pool, machines in pools.items():
        if busy := sum(
            load[0].end - load[0].setup_start for m in machines for load in schedule.loads_on(m.id)
        ):
            up = sum(capacity(replace(machine, max_workload=None), makespan) for machine in machines)
            found.append(Resource(*pool, len(machines), Fraction(busy, up), waits[pool]))
    for tool, use in tool_use(problem, schedule, makespan).items():
        if use.held:
            count = problem.tools[tool]
            share = Fraction(use.held, count * makespan)
            found.append(Resource("tool", tool, count, share, waits["tool", tool]))
    return sorted(found, key=lambda resource: (-resource.utilization, -resource.late_wait))


def _pool(machine: Machine) -> tuple[Kind, str]:
    return ("machine", machine.id) if machine.group is None else ("group", machine.group)
