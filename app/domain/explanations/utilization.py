"""How hard a schedule works its machines, groups, stages, ovens, tools and crews. Times are in seconds."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from app.domain.objective import Exact
from app.domain.problem import Machine, Problem
from app.domain.schedule import Schedule
from app.domain.spans import Spans
from app.domain.tool_holds import Hold, copies_in_use, crew_holds, tool_holds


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


@dataclass(frozen=True, slots=True)
class CrewUse(ToolUse):
    on_duty: int  # over all members
    most_on_duty: int


def first_moment(problem: Problem, schedule: Schedule) -> int:
    """When the plan begins, which on a live floor may be months after time 0."""
    work = (load[0].setup_start for m in problem.machines for load in schedule.loads_on(m.id)[:1])
    upkeep = (placed.start for placed in schedule.maintenance)
    return min([*(machine.available_from for machine in problem.machines), *work, *upkeep], default=0)


def capacities(problem: Problem, makespan: int) -> dict[str, int]:
    """What each machine's workload is measured against: its limit, else its time up before the makespan."""
    up = up_times(problem, makespan)
    return {machine.id: machine.max_workload or up[machine.id] for machine in problem.machines}


def up_times(problem: Problem, makespan: int) -> dict[str, int]:
    """How long each machine is available, up and open before the makespan."""
    opened: dict[str | None, Spans] = {None: Spans([(0, makespan)])}  # by calendar
    found, first = {}, min((machine.available_from for machine in problem.machines), default=0)
    for machine in problem.machines:
        if (calendar := machine.calendar) and calendar.id not in opened:
            opened[calendar.id] = calendar.open_in(first, makespan)
        hours, begins = opened[calendar.id if calendar else None], machine.available_from
        down = sum(hours.within(max(span.start, begins), span.end) for span in machine.downtime)
        found[machine.id] = hours.within(begins, makespan) - down
    return found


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
            workload, setup = first.end - first.setup_start, first.start - first.setup_start
            if machine.pauses:
                workload = machine.work_between(first.setup_start, first.end)
                setup = machine.work_between(first.setup_start, first.start)
            members = Counter(m.operation for m in load).items() if len(load) > 1 else [(first.operation, 1)]
            for name, count in members:
                share = 1 if count == len(load) else Fraction(count, len(load))
                stage = stages[name]
                stage.operations += count
                stage.workload += share * workload
                stage.setup_time += share * setup
    return stages


def oven_use(problem: Problem, schedule: Schedule, oven: Machine) -> OvenUse:
    loads = schedule.loads_on(oven.id)
    jobs, operations = problem.job_by_id, problem.operation_by_key
    return OvenUse(len(loads), sum(jobs[m.job].size_at(operations[m[:2]]) for load in loads for m in load))


def tool_use(problem: Problem, schedule: Schedule, makespan: int) -> dict[str, ToolUse]:
    return {tool: ToolUse(*_use(holds, makespan)) for tool, holds in tool_holds(problem, schedule).items()}


def crew_use(problem: Problem, schedule: Schedule, makespan: int) -> dict[str, CrewUse]:
    found, first = {}, min(first_moment(problem, schedule), makespan)
    for crew, holds in crew_holds(problem, schedule).items():
        steps = [*problem.crews[crew].on_duty(first, makespan), (makespan, 0)]
        on_duty = sum(members * (until - since) for (since, members), (until, _) in pairwise(steps))
        found[crew] = CrewUse(*_use(holds, makespan), on_duty, max(members for _, members in steps))
    return found


def _use(holds: list[Hold], makespan: int) -> tuple[int, int]:
    peak = max((held for _, held in copies_in_use(holds)), default=0)
    return peak, sum(max(0, min(hold.end, makespan) - hold.start) for hold in holds)
