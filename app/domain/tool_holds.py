"""When each tool is held, and by which machine."""

from collections.abc import Collection, Iterator
from itertools import repeat
from typing import NamedTuple

from app.domain.problem import Problem
from app.domain.schedule import Schedule


class Hold(NamedTuple):
    machine: str
    start: int
    end: int


def tool_holds(problem: Problem, schedule: Schedule) -> dict[str, list[Hold]]:
    """Each tool's holds. A tool that stays mounted is held from the end of the load before."""
    holds: dict[str, list[Hold]] = {tool: [] for tool in problem.tools}
    if not holds:
        return holds
    operations = problem.operation_by_key
    for machine in problem.machines:
        free, mounted = machine.available_from, set(machine.mounted_tools)
        if free > 0:
            for tool in mounted:
                holds[tool].append(Hold(machine.id, 0, free))
        for load in schedule.loads_on(machine.id):
            first = load[0]
            needed = {tool for member in load for tool in operations[member[:2]].tools}
            for tool in needed:
                stayed = tool in mounted and not first.remount
                holds[tool].append(Hold(machine.id, free if stayed else first.setup_start, first.end))
            free, mounted = first.end, needed
    return holds


def copies_in_use(holds: Collection[Hold]) -> Iterator[tuple[int, int]]:
    """Each time at which a copy is taken or returned, with the number then held. Returns come first."""
    starts, ends = sorted([hold.start for hold in holds]), sorted([hold.end for hold in holds])
    held = 0
    for time, change in sorted([*zip(ends, repeat(-1)), *zip(starts, repeat(1))]):
        held += change
        yield time, held
