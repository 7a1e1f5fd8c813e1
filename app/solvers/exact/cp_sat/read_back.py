"""A solution of the model as a schedule."""

from collections.abc import Sequence

from app.domain.schedule import PlacedMaintenance, Placement, Schedule
from app.solvers.exact.cp_sat.model.variables import Variables
from app.solvers.exact.cp_sat.tidy import tidy


def read_schedule(variables: Variables, values: Sequence[int]) -> Schedule:
    """`values` holds every variable of the model, by index."""
    problem = variables.problem
    placements = []
    for task in variables.tasks:
        machine = next(name for name, option in task.options.items() if values[option.runs.index])
        leader = next((other for other, joins in task.leaders.items() if values[joins.index]), task)
        times = (values[time.index] * variables.tick for time in (leader.setup_start, task.start, task.end))
        setup_start, start, end = times
        # The model takes every remount that costs nothing. Those that are not needed are tidied away.
        from_idle = problem.setup_time(problem.machine_by_id[machine], None, task.operation.family)
        remount = bool(variables.scarce_tools) and values[leader.setup.index] * variables.tick >= from_idle
        placements.append(Placement(*task.key, machine, setup_start, start, end, remount))
    maintenance = (
        PlacedMaintenance(
            *task.key, *(values[time.index] * variables.tick for time in (task.start, task.end))
        )
        for task in variables.maintenance
    )
    return tidy(problem, Schedule(tuple(placements), tuple(maintenance)), variables.scarce_tools)
