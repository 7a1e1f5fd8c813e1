"""No more changeovers are under way than their crew has members on duty."""

from collections import defaultdict
from itertools import pairwise

from ortools.sat.python.cp_model import IntervalVar, IntVar

from app.domain.crews import Crew
from app.domain.problem import Machine
from app.solvers.exact.cp_sat.model.variables import Amount, Task, Variables

# For a machine's id and the start of its downtime: whether each of its changeovers pauses for it.
Paused = dict[tuple[str, int], list[IntVar]]


def add_crews(variables: Variables) -> None:
    for name, crew in variables.problem.crews.items():
        variables.budget.check()
        machines = [m for m in variables.problem.machines if m.setups.crew == name]
        _add_crew(variables, name, crew, [m for m in machines if variables.options_on[m.id]])


def _add_crew(variables: Variables, name: str, crew: Crew, machines: list[Machine]) -> None:
    model, tick, end = variables.model, variables.tick, variables.window_end
    steps = [(time // tick, min(members, len(machines))) for time, members in crew.on_duty(0, end * tick)]
    if all(members == len(machines) for _, members in steps):
        return
    # Beyond the window there is a member for every machine.
    capacity = max(members for _, members in steps) if variables.window.is_whole else len(machines)
    demands = [
        (model.new_fixed_size_interval_var(since, until - since, ""), capacity - members)
        for (since, members), (until, _) in pairwise([*steps, (end, 0)])
        if members < capacity
    ]
    paused: Paused = defaultdict(list)
    for task in variables.tasks:
        if any(option.machine.setups.crew == name for option in task.options.values()):
            demands.append((_changeover(variables, name, task, paused), 1))
    for machine in machines:
        if machine.pauses:
            capacity += 1
            demands += [(interval, 1) for interval in _unless_paused(variables, machine, paused)]
    model.add_cumulative([interval for interval, _ in demands], [demand for _, demand in demands], capacity)


def _changeover(variables: Variables, crew: str, task: Task, paused: Paused) -> IntervalVar:
    """From the start of the setup to the end of the changeover, with its pauses."""
    model = variables.model
    size, end = (model.new_int_var(0, variables.horizon, "") for _ in range(2))
    parts: list[Amount] = []
    for option in task.options.values():
        if option.machine.setups.crew == crew:
            parts.append(option.setup - option.machine.load_time // variables.tick * option.leads)
            for pause in option.pauses:
                inside = model.new_bool_var("")
                model.add_implication(inside, pause.in_setup)
                model.add(end >= pause.end).only_enforce_if(inside)
                model.add(end <= pause.start).only_enforce_if(pause.in_setup, ~inside)
                parts.append((pause.end - pause.start) * inside)
                paused[option.machine.id, pause.start].append(inside)
    model.add(size == sum(parts))
    model.add(task.setup_start + size == end)
    takes_time = model.new_bool_var("")
    model.add(size > 0).only_enforce_if(takes_time)
    model.add(size == 0).only_enforce_if(~takes_time)
    return model.new_optional_interval_var(task.setup_start, size, end, takes_time, "")


def _unless_paused(variables: Variables, machine: Machine, paused: Paused) -> list[IntervalVar]:
    """A paused changeover holds nobody. So the crew gets a spare member, who is taken at all other times."""
    model, intervals, free = variables.model, [], 0
    for start, end in variables.downtime[machine.id]:
        taken = model.new_bool_var("")
        model.add_exactly_one(taken, *paused[machine.id, start])
        intervals.append(model.new_optional_fixed_size_interval_var(start, end - start, taken, ""))
        intervals.append(model.new_fixed_size_interval_var(free, start - free, ""))
        free = end
    return [*intervals, model.new_fixed_size_interval_var(free, variables.window_end - free, "")]
