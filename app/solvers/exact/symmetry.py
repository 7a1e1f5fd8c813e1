"""Symmetry: the jobs and the machines that are interchangeable."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace

from app.domain.problem import Job, Machine, Problem


def equal_jobs(problem: Problem) -> list[list[Job]]:
    """The jobs that have work, in classes whose members can trade places in any schedule."""
    classes: dict[Hashable, list[Job]] = defaultdict(list)
    for job in problem.jobs:
        # A map of durations has no hash, so they are listed apart.
        route = tuple(replace(step, id="", duration=0) for step in job.operations)
        durations = tuple(
            step.duration if isinstance(step.duration, int) else frozenset(step.duration.items())
            for step in job.operations
        )
        if route:  # any field that is not blanked here, a new one too, tells jobs apart
            classes[replace(job, id="", operations=route, quantity=1, meta=None), durations].append(job)
    return list(classes.values())


def equal_machines(problem: Problem) -> list[list[Machine]]:
    """The machines, in classes whose members can trade all their work in any schedule."""
    operations = problem.operation_by_key.values()
    named = {step.pin.machine for step in operations if step.pin} | {s.planned_machine for s in operations}
    classes: dict[Hashable, list[Machine]] = defaultdict(list)
    for machine in problem.machines:
        traits = replace(machine, id=machine.id if machine.id in named else "", group=None, meta=None)
        durations = tuple(step.duration_on(machine) for step in operations)
        classes[traits, machine.id in named, durations].append(machine)
    return list(classes.values())
