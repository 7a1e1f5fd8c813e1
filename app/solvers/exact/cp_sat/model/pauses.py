"""Work that stops for downtime and goes on after it. It is longer by each stretch of downtime inside it."""

from ortools.sat.python.cp_model import IntVar

from app.solvers.exact.cp_sat.model.variables import Amount, Option, Pause, Variables


def add_pauses(variables: Variables) -> None:
    """Downtime that no load pauses for is kept clear like any other, by the rules of the machine."""
    for machine in variables.problem.machines:
        if machine.pauses:
            for option in variables.all_on(machine):
                variables.budget.check()
                _may_pause(variables, option)


def _may_pause(variables: Variables, option: Option) -> None:
    model, task = variables.model, option.task
    for start, end in variables.downtime[option.machine.id]:
        pause = Pause(start, end, model.new_bool_var(""), model.new_bool_var(""))
        model.add_implication(pause.in_setup, option.runs)
        model.add(task.setup_start < start).only_enforce_if(pause.in_setup)
        model.add(task.start >= end).only_enforce_if(pause.in_setup)
        model.add_implication(pause.in_run, option.runs)
        model.add(task.start < start).only_enforce_if(pause.in_run)
        model.add(task.end > end).only_enforce_if(pause.in_run)
        option.pauses.append(pause)
    option.paused_setup = sum((p.end - p.start) * p.in_setup for p in option.pauses)
    option.paused_run = sum((p.end - p.start) * p.in_run for p in option.pauses)
    if option.machine.calendar and not variables.window.is_whole:
        overruns = model.new_bool_var("")
        model.add_implication(overruns, option.runs)
        model.add(task.end > variables.window_end).only_enforce_if(overruns)
        option.paused_setup += _any_length(variables, overruns)
        option.paused_run += _any_length(variables, overruns)


def _any_length(variables: Variables, overruns: IntVar) -> Amount:
    """The pauses beyond the window are not known."""
    length = variables.model.new_int_var(0, variables.horizon - variables.window_end, "")
    variables.model.add(length == 0).only_enforce_if(~overruns)
    return length
