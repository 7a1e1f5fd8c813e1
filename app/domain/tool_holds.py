"""When each tool and each crew is held, and by which machine."""

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import repeat
from typing import NamedTuple

from app.domain.problem import Problem
from app.domain.schedule import PlacedMaintenance, Schedule


class Hold(NamedTuple):
    machine: str
    start: int
    end: int


def tool_holds(problem: Problem, schedule: Schedule) -> dict[str, list[Hold]]:
    """Each tool's holds, one a copy. A copy that stays mounted is held from the end of the load before."""
    holds: dict[str, list[Hold]] = {tool: [] for tool in problem.tools}
    if not holds:
        return holds
    operations = problem.operation_by_key
    for machine in problem.machines:
        free, mounted = machine.available_from, dict(Counter(machine.mounted_tools))
        if free > 0:
            for tool in machine.mounted_tools:
                holds[tool].append(Hold(machine.id, 0, free))
        for load in schedule.sequence_on(machine.id):
            if isinstance(load, PlacedMaintenance):
                mounted = {}
                continue
            first = load[0]
            needed = problem.tools_needed(machine, [operations[member[:2]] for member in load])
            for tool, copies in needed.items():
                stayed = 0 if first.remount else mounted.get(tool, 0)
                for copy in range(copies):
                    since = free if copy < stayed else first.setup_start
                    holds[tool].append(Hold(machine.id, since, first.end))
            free, mounted = first.end, needed
    return holds


def crew_holds(problem: Problem, schedule: Schedule) -> dict[str, list[Hold]]:
    """When a member of each crew is at a changeover. One that pauses makes several holds."""
    holds: dict[str, list[Hold]] = {crew: [] for crew in problem.crews}
    for machine in problem.machines:
        if (crew := machine.setups.crew) is None:
            continue
        for load in schedule.loads_on(machine.id):
            begin = load[0].setup_start
            changeover = machine.work_between(begin, load[0].start) - machine.load_time
            if changeover > 0:
                end = machine.end_of(begin, changeover)
                spans = machine.up_in(begin, end) if machine.pauses else [(begin, end)]
                holds[crew] += [Hold(machine.id, *span) for span in spans]
    return holds


def copies_in_use(holds: Collection[Hold]) -> Iterator[tuple[int, int]]:
    """Each time at which a copy is taken or returned, with the number then held. Returns come first."""
    starts, ends = sorted([hold.start for hold in holds]), sorted([hold.end for hold in holds])
    held = 0
    for time, change in sorted([*zip(ends, repeat(-1)), *zip(starts, repeat(1))]):
        held += change
        yield time, held
