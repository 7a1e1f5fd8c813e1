"""Redundant constraints and symmetry breaking: they cut off no best schedule, and shorten proofs."""

from collections import Counter, defaultdict
from itertools import pairwise

from ortools.sat.python.cp_model import CpModel, IntVar

from app.domain.schedule import Schedule
from app.solvers.exact.cp_sat.model.variables import Variables
from app.solvers.exact.cp_sat.settings import SETTINGS
from app.solvers.exact.symmetry import equal_jobs, equal_machines


def machines_finish_their_work(variables: Variables, makespan: IntVar) -> None:
    """The makespan leaves room for each machine's workload, with what must come before and after it."""
    least = max(task.head + task.shortest + task.tail for task in variables.tasks)
    for name, workload in variables.workloads.items():
        options = variables.options_on[name]
        heads = (0 if o.fixed_setup is None else o.task.head - o.fixed_setup for o in options)
        head = max(options[0].machine.available_from // variables.tick, min(heads))
        margin = head + min(option.task.tail for option in options)
        # The margin must also hold for a machine that stays unused.
        variables.model.add(makespan >= workload + min(margin, least))


def pools_are_not_overfull(variables: Variables) -> None:
    """The tasks confined to a set of machines run at most one on each at a time."""
    serial = {
        task: frozenset(task.options)
        for task in variables.tasks
        if all(option.machine.batch_size is None for option in task.options.values())
    }
    model = variables.model
    intervals = {task: model.new_interval_var(task.setup_start, task.span, task.end, "") for task in serial}
    for pool, count in Counter(serial.values()).most_common(SETTINGS.most_pools):
        if 1 < len(pool) < count:
            inside = [intervals[task] for task, machines in serial.items() if machines <= pool]
            model.add_cumulative(inside, [1] * len(inside), len(pool))


def families_are_entered(variables: Variables) -> None:
    """A machine that runs a family comes to it from outside, which the relaxed circuit does not know."""
    for name, arcs in variables.arcs_on.items():
        variables.budget.check()
        entries = defaultdict(list)
        for arc in arcs:
            family = arc.after.task.family
            if arc.before is None or arc.before.task.family != family:
                entries[family].append(arc.chosen)
        options = variables.options_on[name]
        sizes = Counter(option.task.operation.family for option in options)
        entered = {family: variables.model.new_bool_var("") for family, size in sizes.items() if size > 1}
        for family, literal in entered.items():
            variables.model.add(sum(entries[family]) >= literal)
        for option in options:
            if (family := option.task.operation.family) in entered:
                variables.model.add_implication(option.runs, entered[family])


def break_symmetry(variables: Variables, model: CpModel, hint: Schedule | None) -> None:
    """Put equal jobs and equal machines in an order: the one they have in the hint.

    Both can hold at once, because trading machines changes no start.
    """
    if len(variables.tasks) > SETTINGS.most_symmetric:
        return
    placed = hint.by_key if hint else {}
    firsts = {task.job.id: task for task in variables.tasks if task.previous is None}
    for jobs in equal_jobs(variables.problem):
        tasks = sorted((firsts[job.id] for job in jobs), key=lambda t: placed[t.key].start if placed else 0)
        for earlier, later in pairwise(tasks):
            model.add(earlier.start <= later.start)

    def first_task_on(name: str) -> int:
        options = variables.options_on[name]
        used = (at for at, option in enumerate(options) if placed and placed[option.task.key].machine == name)
        return next(used, len(options))

    for machines in equal_machines(variables.problem):
        names = sorted((machine.id for machine in machines), key=first_task_on)
        for first, second in pairwise(variables.options_on[name] for name in names):
            for at, option in enumerate(second):
                model.add_bool_or(~option.runs, *(other.runs for other in first[:at]))
