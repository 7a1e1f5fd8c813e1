"""When each tool is held, and by which machine."""

from collections.abc import Iterable, Iterator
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
    for machine in problem.machines:
        free, mounted = machine.available_from, set(machine.mounted_tools)
        if free > 0:
            for tool in mounted:
                holds[tool].append(Hold(machine.id, 0, free))
        for load in schedule.loads_on(machine.id):
            first = load[0]
            needed = {tool for member in load for tool in problem.operation_by_key[member.key].tools}
            for tool in needed:
                stayed = tool in mounted and not first.remount
                holds[tool].append(Hold(machine.id, free if stayed else first.setup_start, first.end))
            free, mounted = first.end, needed
    return holds


def copies_in_use(holds: Iterable[Hold]) -> Iterator[tuple[int, int]]:
    """Each time at which a copy is taken or returned, with the number then held. Returns come first."""
    held = 0
    for time, change in sorted(event for hold in holds for event in ((hold.start, 1), (hold.end, -1))):
        held += change
        yield time, held
