"""Symmetry: the jobs and the machines that are interchangeable."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import replace

from app.domain.problem import Job, Machine, Problem


def equal_jobs(problem: Problem) -> list[list[Job]]:
    """The jobs that have work, in classes whose members can trade places in any schedule."""
    classes: dict[Hashable, list[Job]] = defaultdict(list)
    for job in problem.jobs:
        # An id matters only where steps name each other. A map has no hash, so those are listed apart.
        named = any(step.same_machine_as or step.max_wait_after for step in job.operations)
        route = tuple(
            replace(step, id=step.id if named else "", duration=0, tools_by_place=None)
            for step in job.operations
        )
        maps = tuple(
            frozenset(each.items()) if isinstance(each, Mapping) else each
            for step in job.operations
            for each in (step.duration, step.tools_by_place)
        )
        if route:  # any field that is not blanked here, a new one too, tells jobs apart
            classes[replace(job, id="", operations=route, quantity=1, meta=None), maps].append(job)
    return list(classes.values())


def equal_machines(problem: Problem) -> list[list[Machine]]:
    """The machines, in classes whose members can trade all their work in any schedule."""
    operations = problem.operation_by_key.values()
    named = {step.pin.machine for step in operations if step.pin} | {s.planned_machine for s in operations}
    between = problem.transfers.between if problem.transfers else {}
    places = set(between).union(*between.values())  # that have transfer times of their own
    named |= places | {job.arrives_from for job in problem.jobs}
    by_place = [step for step in operations if step.tools_by_place]
    classes: dict[Hashable, list[Machine]] = defaultdict(list)
    for machine in problem.machines:
        group = machine.group if machine.group in places else None
        traits = replace(machine, id=machine.id if machine.id in named else "", group=group, meta=None)
        tools = tuple(step.tools_on(machine) for step in by_place)
        durations = tuple(step.duration_on(machine) for step in operations)
        classes[traits, machine.id in named, durations, tools].append(machine)
    return list(classes.values())
