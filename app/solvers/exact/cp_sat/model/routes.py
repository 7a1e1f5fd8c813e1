"""The rules of each operation and its route."""

from app.domain.problem import Machine
from app.solvers.exact.cp_sat.model.variables import Amount, Task, Variables


def add_routes(variables: Variables) -> None:
    by_key = {task.key: task for task in variables.tasks}
    for task in (*variables.tasks, *variables.maintenance):
        variables.budget.check()
        _runs_once(variables, task)
        _waits_for_the_lot(variables, task)
        _keeps_its_pin(variables, task)
        if (earlier := task.operation.same_machine_as) is not None:
            _shares_its_machine(variables, task, by_key[task.job.id, earlier])


def _runs_once(variables: Variables, task: Task) -> None:
    model = variables.model
    model.add_exactly_one(option.runs for option in task.options.values())
    model.add(task.setup == sum(option.setup for option in task.options.values()))
    paused = sum(option.paused_setup for option in task.options.values())
    model.add(task.setup_start + task.setup + paused == task.start)
    model.add(task.start + task.length == task.end)
    model.add(task.setup + paused + task.length == task.span)


def _waits_for_the_lot(variables: Variables, task: Task) -> None:
    model, ready = variables.model, variables.arrival(task) + _least_wait(variables, task)
    model.add(task.start >= ready)
    for option in task.options.values():
        if option.machine.setups.needs_job:
            model.add(task.setup_start >= ready).only_enforce_if(option.runs)
            for leader, joins in task.leaders.items():
                model.add(leader.setup_start >= ready).only_enforce_if(option.runs, joins)


def _least_wait(variables: Variables, task: Task) -> Amount:
    """The longer of `min_wait` and the transfer, or more."""
    problem, tick, options = variables.problem, variables.tick, task.options.values()
    if problem.transfers is None:
        return task.operation.min_wait // tick
    sources = list(task.previous.options.values()) if task.previous else []
    origin = None if task.job.arrives_from is None else problem.machine_by_id[task.job.arrives_from]
    machines: list[Machine | None] = [source.machine for source in sources]
    rows = [
        [problem.least_wait(task.operation, machine, option.machine) // tick for option in options]
        for machine in machines or [origin]
    ]
    times = {time for row in rows for time in row}
    if len(times) <= 1:
        return max(times, default=0)
    wait = variables.model.new_int_var(min(times), max(times), "")
    for at, row in enumerate(rows):
        least = sum(time * option.runs for time, option in zip(row, options, strict=True))
        variables.model.add(wait >= least).only_enforce_if([sources[at].runs] if sources else [])
    return wait


def _shares_its_machine(variables: Variables, task: Task, earlier: Task) -> None:
    for name, option in task.options.items():
        variables.model.add(option.runs == (earlier.options[name].runs if name in earlier.options else 0))


def _keeps_its_pin(variables: Variables, task: Task) -> None:
    """A pinned task has no option but its machine."""
    pin = task.operation.pin
    if pin and pin.start is not None:
        variables.model.add(task.start == pin.start // variables.tick)
