"""A schedule as a complete hint: CP-SAT takes a partial one only as advice."""

from collections.abc import Iterator

from ortools.sat.python import cp_model

from app.domain.schedule import PlacedMaintenance, Schedule
from app.solvers.budget import Budget
from app.solvers.exact.cp_sat.model.variables import Task, Variables
from app.solvers.exact.cp_sat.solver import new_solver, solve_within


def add_hint(variables: Variables, model: cp_model.CpModel, schedule: Schedule, budget: Budget) -> bool:
    """Hint the decisions, and let the solver work out every other variable. Says whether it could."""
    for variable, value in _decisions(variables, schedule):
        model.add_hint(variable, value)
    solver = new_solver(budget)
    solver.parameters.num_workers = 1
    solver.parameters.fix_variables_to_their_hinted_value = True
    if solve_within(solver, model, budget) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return False
    values = list(solver.response_proto.solution)
    model.proto.clear_solution_hint()
    model.proto.solution_hint.vars.extend(range(len(values)))
    model.proto.solution_hint.values.extend(values)
    return True


def _decisions(variables: Variables, schedule: Schedule) -> Iterator[tuple[cp_model.IntVar, int]]:
    placed = schedule.by_key
    by_key = {task.key: task for task in variables.tasks}
    maintenance = {task.key: task for task in variables.maintenance}
    leader_of: dict[Task, Task] = {}
    follows: dict[tuple[str, Task], Task | None] = {}
    for machine in variables.problem.machines:
        before = None
        for load in schedule.sequence_on(machine.id):
            if isinstance(load, PlacedMaintenance):
                leader = maintenance[load.machine, load.id]
                yield leader.start, load.start // variables.tick
            else:
                tasks = [by_key[member.key] for member in load]
                leader = next(task for task in tasks if task.leaders.keys().isdisjoint(tasks))
                leader_of.update(dict.fromkeys(tasks, leader))
            follows[machine.id, leader], before = before, leader
    for task in variables.tasks:
        # A schedule off the grid keeps the rules, and is no worse, with its starts rounded down.
        yield task.start, placed[task.key].start // variables.tick
        for name, option in task.options.items():
            yield option.runs, int(name == placed[task.key].machine)
        for leader, joins in task.leaders.items():
            yield joins, int(leader_of[task] is leader)
    for name, arcs in variables.arcs_on.items():
        for arc in arcs:
            task = arc.after.task
            chosen = follows.get((name, task), task) is (arc.before.task if arc.before else None)
            yield arc.chosen, int(chosen)
            if arc.remount is not None:
                yield arc.remount, int(chosen and placed[task.key].remount)
