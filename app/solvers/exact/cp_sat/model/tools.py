"""No more copies of a tool are held than there are.

A hold may be longer than the rules ask. That never helps a schedule, so the best one is the same.
Copies are held in layers, one for each number that a load may need. A layer that two neighbours both have
stays mounted between them.
"""

from collections import defaultdict
from itertools import pairwise

from ortools.sat.python.cp_model import IntervalVar, IntVar

from app.solvers.exact.cp_sat.model.machines import shared_tools
from app.solvers.exact.cp_sat.model.variables import Arc, Option, Task, Variables


def add_tools(variables: Variables) -> None:
    costly_remounts: dict[str, list[Arc]] = defaultdict(list)
    for arcs in variables.arcs_on.values():
        variables.budget.check()
        for arc in arcs:
            if arc.remount is not None:
                for tool in shared_tools(variables, arc.before, arc.after):
                    costly_remounts[tool].append(arc)
    for tool in sorted(variables.scarce_tools):
        _add_tool(variables, tool, costly_remounts[tool])


def _add_tool(variables: Variables, tool: str, costly_remounts: list[Arc]) -> None:
    model, problem = variables.model, variables.problem
    options = [option for task in variables.tasks for option in task.options.values()]
    amounts = {option: _amounts(variables, option, tool) for option in options}
    mounted = {machine.id: machine.mounted_tools.count(tool) for machine in problem.machines}
    holds, demands = [], []
    for below, layer in pairwise(sorted({0, *mounted.values()}.union(*amounts.values()))):
        variables.budget.check()
        needs = {
            task: _needs(variables, task, tool, layer)
            for task in dict.fromkeys(option.task for option in options if max(amounts[option]) >= layer)
        }
        arcs = [
            arc
            for arc in costly_remounts
            if arc.after.task in needs
            and (arc.before.task in needs if arc.before else mounted[arc.after.machine.id] >= layer)
        ]
        taken = _taken_at(variables, needs, arcs)
        holds += [_hold(variables, task, taken[task], needed) for task, needed in needs.items()]
        demands += [layer - below] * len(needs)
    for machine in problem.machines:
        if mounted[machine.id] and machine.available_from:
            holds.append(model.new_fixed_size_interval_var(0, machine.available_from // variables.tick, ""))
            demands.append(mounted[machine.id])
    model.add_cumulative(holds, demands, problem.tools[tool])


def _members(option: Option, tool: str) -> list[tuple[IntVar, int]]:
    """Who may join its batch and needs the tool, with how many copies."""
    machine = option.machine
    return [
        (joins, copies)
        for member, joins in option.task.members.items()
        if machine.id in member.options and (copies := member.operation.tools_on(machine).count(tool))
    ]


def _amounts(variables: Variables, option: Option, tool: str) -> set[int]:
    """The numbers of copies that the option's load may need. All that are too many count as one number."""
    own, members = option.tools.get(tool, 0), [copies for _, copies in _members(option, tool)]
    if tool not in variables.problem.per_lot_tools:
        return {own, *(max(own, copies + option.machine.tools.count(tool)) for copies in members)}
    amounts, too_many = {own}, variables.problem.tools[tool] + 1
    most = own + sum(sorted(members, reverse=True)[: (option.machine.batch_size or 1) - 1])
    for copies in members:
        amounts |= {min(amount + copies, most, too_many) for amount in amounts}
    return amounts


def _needs(variables: Variables, task: Task, tool: str, layer: int) -> IntVar:
    """True if the task leads a load that needs that many copies or more."""
    model, needs = variables.model, variables.model.new_bool_var("")
    short = [option for option in task.options.values() if option.tools.get(tool, 0) < layer]
    if not short:
        model.add_exactly_one(needs, *task.leaders.values())
        return needs
    reasons = [option.leads for option in task.options.values() if option not in short]
    model.add(needs >= sum(reasons))
    for option in short:
        members = _members(option, tool)
        reasons += [joins for joins, _ in members]
        if members and tool in variables.problem.per_lot_tools:
            amount = option.tools.get(tool, 0) + sum(copies * joins for joins, copies in members)
            model.add(amount < layer).only_enforce_if(option.leads, ~needs)
            continue
        for joins, copies in members:
            if copies + option.machine.tools.count(tool) >= layer:
                model.add_bool_or(~option.leads, ~joins, needs)
    model.add_bool_or(~needs, *reasons)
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
