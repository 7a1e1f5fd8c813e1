"""How hard a schedule works its machines, groups, stages, ovens and tools. Times are in seconds."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from fractions import Fraction

from app.domain.objective import Exact
from app.domain.problem import Machine, Problem
from app.domain.schedule import Schedule
from app.domain.tool_holds import copies_in_use, tool_holds


@dataclass(slots=True)
class StageUse:
    operations: int = 0
    workload: Exact = 0
    setup_time: Exact = 0


@dataclass(frozen=True, slots=True)
class OvenUse:
    batches: int
    filled: int  # the sizes of all its batches, added up


@dataclass(frozen=True, slots=True)
class ToolUse:
    peak: int
    held: int  # over all copies


def capacity(machine: Machine, makespan: int) -> int:
    """What its workload is measured against: its limit, else the time it is up before the makespan."""
    if machine.max_workload:
        return machine.max_workload
    begins = machine.available_from
    down = sum(max(0, min(span.end, makespan) - max(span.start, begins)) for span in machine.downtime)
    return max(0, makespan - begins - down)


def machine_groups(problem: Problem) -> dict[str | None, list[Machine]]:
    groups: dict[str | None, list[Machine]] = defaultdict(list)
    for machine in problem.machines:
        groups[machine.group].append(machine)
    return dict(groups)


def stage_use(problem: Problem, schedule: Schedule) -> dict[str, StageUse]:
    """By operation id. A batch is shared evenly among its members, so the stages add up to the workload."""
    # The longest routes come first, so that a step which some jobs skip keeps its place in the order.
    routes = sorted((job.operations for job in problem.jobs), key=len, reverse=True)
    names = dict.fromkeys(operation.id for route in routes for operation in route)
    stages = {name: StageUse() for name in names}
    for machine in problem.machines:
        for load in schedule.loads_on(machine.id):
            first = load[0]
            members = Counter(m.operation for m in load).items() if len(load) > 1 else [(first.operation, 1)]
            for name, count in members:
                share = 1 if count == len(load) else Fraction(count, len(load))
                stage = stages[name]
                stage.operations += count
                stage.workload += share * (first.end - first.setup_start)
                stage.setup_time += share * (first.start - first.setup_start)
    return stages


def oven_use(problem: Problem, schedule: Schedule, oven: Machine) -> OvenUse:
    loads = schedule.loads_on(oven.id)
    return OvenUse(len(loads), sum(problem.job_by_id[member.job].size for load in loads for member in load))


def tool_use(problem: Problem, schedule: Schedule, makespan: int) -> dict[str, ToolUse]:
    return {
        tool: ToolUse(
            peak=max((held for _, held in copies_in_use(holds)), default=0),
            held=sum(max(0, min(hold.end, makespan) - hold.start) for hold in holds),
        )
        for tool, holds in tool_holds(problem, schedule).items()
    }
