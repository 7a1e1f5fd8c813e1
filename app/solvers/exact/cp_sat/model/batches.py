"""Who shares an oven load with whom, and how long each load lasts."""

from collections import defaultdict
from itertools import combinations

from app.solvers.exact.cp_sat.model.variables import Amount, Option, Task, Variables


def add_batches(variables: Variables) -> None:
    by_family: dict[str, list[Task]] = defaultdict(list)
    for task in (*variables.tasks, *variables.maintenance):
        if _ovens(task) and not task.maintenance:
            by_family[task.operation.family].append(task)
        else:
            variables.model.add(task.length == _own_duration(task))
    for tasks in by_family.values():
        # A batch is led by its first member in this order, which is then usually its longest.
        tasks.sort(key=lambda task: -max(option.duration for option in _ovens(task)))
        for leader, member in combinations(tasks, 2):
            variables.budget.check()
            _may_join(variables, leader, member)
        for task in tasks:
            _leads_or_joins(variables, task)
            _fits_the_oven(variables, task)
            _lasts_as_its_longest_member(variables, task)
            _comes_out_in_time(variables, task)
        _enough_batches(variables, tasks)


def _ovens(task: Task) -> list[Option]:
    return [option for option in task.options.values() if option.machine.batch_size is not None]


def _own_duration(task: Task) -> Amount:
    return sum(option.duration * option.runs + option.paused_run for option in task.options.values())


def _shared_ovens(leader: Task, member: Task) -> list[tuple[Option, Option]]:
    size = leader.size + member.size
    return [
        (option, member.options[name])
        for name, option in leader.options.items()
        if name in member.options and size <= (option.machine.batch_size or -1)
    ]


def _may_join(variables: Variables, leader: Task, member: Task) -> None:
    shared = _shared_ovens(leader, member)
    if leader.job is member.job or not shared:
        return
    model = variables.model
    leader.members[member] = member.leaders[leader] = joins = model.new_bool_var("")
    model.add(member.start == leader.start).only_enforce_if(joins)
    model.add(member.length == leader.length).only_enforce_if(joins)
    model.add_bool_or(~joins, *(ours.leads for ours, _ in shared))
    for ours, theirs in shared:
        model.add_bool_or(~joins, ~ours.leads, theirs.runs)


def _leads_or_joins(variables: Variables, task: Task) -> None:
    leads = [option.leads for option in task.options.values()]
    variables.model.add_exactly_one(*leads, *task.leaders.values())
    for option in _ovens(task):
        variables.model.add_implication(option.leads, option.runs)


def _fits_the_oven(variables: Variables, task: Task) -> None:
    if task.members:
        room = sum(((o.machine.batch_size or 0) - task.size) * o.leads for o in _ovens(task))
        variables.model.add(sum(member.size * joins for member, joins in task.members.items()) <= room)


def _lasts_as_its_longest_member(variables: Variables, task: Task) -> None:
    """Exactly as long: a stretched batch would shorten the wait that follows it."""
    model = variables.model
    model.add(task.length >= _own_duration(task))
    reasons = list(task.leaders.values())
    for member, joins in task.members.items():
        if any(theirs.duration > ours.duration for ours, theirs in _shared_ovens(task, member)):
            reasons.append(is_longest := model.new_bool_var(""))
            model.add_implication(is_longest, joins)
            model.add(task.length == _own_duration(member)).only_enforce_if(is_longest)
    model.add(task.length == _own_duration(task)).only_enforce_if([~reason for reason in reasons])


def _comes_out_in_time(variables: Variables, task: Task) -> None:
    if (most := task.operation.max_duration) is not None:
        for option in _ovens(task):
            variables.model.add(task.length <= most // variables.tick).only_enforce_if(option.runs)


def _enough_batches(variables: Variables, tasks: list[Task]) -> None:
    """Redundant: the first so many tasks are led from among themselves, and fill so many loads."""
    room = max(option.machine.batch_size or 1 for task in tasks for option in _ovens(task))
    size = batches = 0
    leads = []
    for task in tasks:
        leads += [option.leads for option in task.options.values()]
        size += task.size if len(_ovens(task)) == len(task.options) else 0
        if size > batches * room:
            batches = -(-size // room)
            variables.model.add(sum(leads) >= batches)
