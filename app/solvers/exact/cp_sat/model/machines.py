"""The rules of each machine: one load at a time, and the setups between them."""

from ortools.sat.python.cp_model import IntervalVar, IntVar, LinearExpr, LiteralT

from app.domain.objective import Metric
from app.domain.problem import Machine
from app.solvers.exact.cp_sat.model.variables import Amount, Arc, Option, Variables
from app.solvers.exact.cp_sat.size import uses


def add_machines(variables: Variables) -> None:
    for machine in variables.problem.machines:
        variables.budget.check()
        options, with_maintenance = variables.options_on[machine.id], variables.all_on(machine)
        if options and not _fix_setups(variables, machine, options):
            _order_loads(variables, machine, with_maintenance)
        if with_maintenance:
            _one_load_at_a_time(variables, machine, with_maintenance)
        if options:
            variables.workloads[machine.id] = sum(o.setup + _processing(variables, o) for o in options)


def shared_tools(variables: Variables, before: Option | None, after: Option) -> frozenset[str]:
    """The scarce tools that may stay mounted from one load to the next."""

    def wanted(option: Option) -> frozenset[str]:
        name = option.machine.id
        members = (member.options[name].tools for member in option.task.members if name in member.options)
        return frozenset(option.tools).union(*members)

    if not variables.scarce_tools:
        return frozenset()
    return wanted(after).intersection(wanted(before) if before else after.machine.mounted_tools)


def family_before(machine: Machine, before: Option | None) -> str | None:
    return before.task.family if before else machine.initial_family


def _fix_setups(variables: Variables, machine: Machine, options: list[Option]) -> bool:
    """Give each option its setup, unless the order of work decides a setup or a changeover."""
    problem = variables.problem
    families = {option.task.operation.family for option in options}
    befores = {*families, machine.initial_family}
    if uses(problem, Metric.CHANGEOVERS) and len(befores - {None}) > 1:
        return False
    if variables.scarce_tools or machine.maintenance:
        befores.add(None)  # a remount sets up as from idle, and maintenance leaves the machine idle
    if not (
        machine.setups.initial or machine.setups.between or machine.setups.rule or machine.setups.default
    ):
        befores = {None}
    setups = {}
    for family in families:
        times = {problem.setup_time(machine, before, family) for before in befores}
        if len(times) > 1:
            return False
        setups[family] = times.pop() // variables.tick
    for option in options:
        option.fixed_setup = setups[option.task.operation.family]
        option.setup = option.fixed_setup * option.leads
    return True


def _order_loads(variables: Variables, machine: Machine, options: list[Option]) -> None:
    """A circuit through the machine's loads, from and to node 0."""
    model = variables.model
    unused = model.new_bool_var("")
    circuit: list[tuple[int, int, LiteralT]] = [(0, 0, unused)]
    variables.arcs_on[machine.id] = []
    for node, after in enumerate(options, 1):
        variables.budget.check()
        model.add_implication(unused, ~after.leads)
        costs: list[tuple[IntVar, int]] = []
        for source, before in enumerate((None, *options)):
            if before is None or _may_follow(before, after):
                circuit.append((source, node, _add_arc(variables, before, after, costs)))
        circuit += [(node, 0, model.new_bool_var("")), (node, node, ~after.leads)]
        after.setup = LinearExpr.weighted_sum([literal for literal, _ in costs], [time for _, time in costs])
    model.add_circuit(circuit)


def _may_follow(before: Option, after: Option) -> bool:
    return before.task.job is not after.task.job or before.task.head < after.task.head


def _add_arc(
    variables: Variables, before: Option | None, after: Option, costs: list[tuple[IntVar, int]]
) -> IntVar:
    model, problem, machine = variables.model, variables.problem, after.machine
    change = (machine, family_before(machine, before), after.task.operation.family)
    chosen, remount = model.new_bool_var(""), None
    usual = 0 if after.task.maintenance else problem.setup_time(*change)
    costs.append((chosen, usual // variables.tick))
    if before:
        model.add(before.task.end <= after.task.setup_start).only_enforce_if(chosen)
    if shared_tools(variables, before, after) and (extra := problem.setup_time(*change, True) - usual):
        remount = model.new_bool_var("")
        model.add_implication(remount, chosen)
        costs.append((remount, extra // variables.tick))
    variables.arcs_on[machine.id].append(Arc(before, after, chosen, remount))
    return chosen


def _one_load_at_a_time(variables: Variables, machine: Machine, options: list[Option]) -> None:
    model, tick = variables.model, variables.tick
    intervals = [_interval(variables, option) for option in options]
    for option in options:
        if machine.available_from:
            model.add(option.task.setup_start >= machine.available_from // tick).only_enforce_if(option.leads)
    for at, (start, end) in enumerate(variables.downtime[machine.id]):
        if machine.pauses:
            pauses, is_clear = [option.pauses[at] for option in options], model.new_bool_var("")
            model.add_exactly_one(is_clear, *(p.in_setup for p in pauses), *(p.in_run for p in pauses))
            intervals.append(model.new_optional_fixed_size_interval_var(start, end - start, is_clear, ""))
        else:
            intervals.append(model.new_fixed_size_interval_var(start, end - start, ""))
    model.add_no_overlap(intervals)


def _interval(variables: Variables, option: Option) -> IntervalVar:
    model, task = variables.model, option.task
    if option.fixed_setup is None or task.members or option.machine.pauses:
        return model.new_optional_interval_var(task.setup_start, task.span, task.end, option.leads, "")
    size = option.fixed_setup + option.duration
    return model.new_optional_fixed_size_interval_var(task.setup_start, size, option.leads, "")


def _processing(variables: Variables, option: Option) -> Amount:
    """The time for which the option keeps its machine working: a batch counts once, for its leader."""
    task, name = option.task, option.machine.id
    durations = [member.options[name].duration for member in task.members if name in member.options]
    if option.machine.batch_size is None or max(durations, default=0) <= option.duration:
        return option.duration * option.leads
    overrun = variables.model.new_int_var(0, max(durations) - option.duration, "")
    variables.model.add(overrun == task.length - option.duration).only_enforce_if(option.leads)
    variables.model.add(overrun == 0).only_enforce_if(~option.leads)
    return option.duration * option.leads + overrun
