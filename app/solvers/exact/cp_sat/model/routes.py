"""The rules of each operation and its route."""

from app.solvers.exact.cp_sat.model.variables import Task, Variables


def add_routes(variables: Variables) -> None:
    for task in variables.tasks:
        variables.budget.check()
        _runs_once(variables, task)
        _waits_for_the_lot(variables, task)
        _keeps_its_pin(variables, task)


def _runs_once(variables: Variables, task: Task) -> None:
    model = variables.model
    model.add_exactly_one(option.runs for option in task.options.values())
    model.add(task.setup == sum(option.setup for option in task.options.values()))
    model.add(task.setup_start + task.setup == task.start)
    model.add(task.start + task.length == task.end)
    model.add(task.setup + task.length == task.span)


def _waits_for_the_lot(variables: Variables, task: Task) -> None:
    model, ready = variables.model, variables.ready(task)
    model.add(task.start >= ready)
    for option in task.options.values():
        if option.machine.setups.needs_job:
            model.add(task.setup_start >= ready).only_enforce_if(option.runs)
            for leader, joins in task.leaders.items():
                model.add(leader.setup_start >= ready).only_enforce_if(option.runs, joins)


def _keeps_its_pin(variables: Variables, task: Task) -> None:
    """A pinned task has no option but its machine."""
    pin = task.operation.pin
    if pin and pin.start is not None:
        variables.model.add(task.start == pin.start // variables.tick)
