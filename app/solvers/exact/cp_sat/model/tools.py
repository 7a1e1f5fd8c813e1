"""No more copies of a tool are held than there are.

A hold may be longer than the rules ask. That never helps a schedule, so the best one is the same.
"""

from collections import defaultdict

from ortools.sat.python.cp_model import IntervalVar, IntVar

from app.solvers.exact.cp_sat.model.machines import shared_tools
from app.solvers.exact.cp_sat.model.variables import Arc, Task, Variables


def add_tools(variables: Variables) -> None:
    model = variables.model
    costly_remounts: dict[str, list[Arc]] = defaultdict(list)
    for arcs in variables.arcs_on.values():
        variables.budget.check()
        for arc in arcs:
            if arc.remount is not None:
                for tool in shared_tools(variables, arc.before, arc.after):
                    costly_remounts[tool].append(arc)
    for tool in sorted(variables.scarce_tools):
        variables.budget.check()
        needs = _loads_that_need(variables, tool)
        taken = _taken_at(variables, needs, costly_remounts[tool])
        holds = [_hold(variables, task, taken[task], needed) for task, needed in needs.items()]
        holds += _mounted_at_first(variables, tool)
        model.add_cumulative(holds, [1] * len(holds), variables.problem.tools[tool])


def _loads_that_need(variables: Variables, tool: str) -> dict[Task, IntVar]:
    """For each task, whether it leads a load in which some member needs the tool."""
    model, needs = variables.model, {}
    for task in variables.tasks:
        members = [joins for member, joins in task.members.items() if tool in member.operation.tools]
        if tool in task.operation.tools:
            needs[task] = model.new_bool_var("")
            model.add_exactly_one(needs[task], *task.leaders.values())
        elif members:
            needs[task] = model.new_bool_var("")
            model.add_max_equality(needs[task], members)
    return needs


def _taken_at(variables: Variables, needs: dict[Task, IntVar], arcs: list[Arc]) -> dict[Task, IntVar]:
    """When each hold begins: with the setup, or with the end of the load before if the tool stays mounted."""
    model = variables.model
    taken = {task: task.setup_start for task in needs}
    for task in dict.fromkeys(arc.after.task for arc in arcs):
        taken[task] = model.new_int_var(0, variables.horizon, "")
        model.add(taken[task] <= task.setup_start)
    for arc in arcs:
        assert arc.remount is not None
        stays = [arc.chosen, ~arc.remount, *([needs[arc.before.task]] if arc.before else [])]
        free = arc.before.task.end if arc.before else arc.after.machine.available_from // variables.tick
        model.add(taken[arc.after.task] <= free).only_enforce_if(stays)
    return taken


def _hold(variables: Variables, task: Task, taken: IntVar, needed: IntVar) -> IntervalVar:
    model = variables.model
    size = task.span if taken is task.setup_start else model.new_int_var(task.shortest, variables.horizon, "")
    return model.new_optional_interval_var(taken, size, task.end, needed, "")


def _mounted_at_first(variables: Variables, tool: str) -> list[IntervalVar]:
    return [
        variables.model.new_fixed_size_interval_var(0, machine.available_from // variables.tick, "")
        for machine in variables.problem.machines
        if tool in machine.mounted_tools and machine.available_from
    ]
