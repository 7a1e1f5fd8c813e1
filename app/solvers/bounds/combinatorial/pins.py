"""What pinned starts settle: the order of their loads, and each setup that nothing can come before."""

from collections import defaultdict
from itertools import groupby
from math import inf
from operator import itemgetter

from app.domain.problem import Operation, Problem
from app.domain.schedule import Placement


def pinned_placements(problem: Problem) -> list[Placement]:
    """The operations whose start is pinned. No schedule gives one a shorter setup or an earlier end."""
    pinned: dict[str, list[tuple[int, str, Operation]]] = defaultdict(list)
    shortest: dict[str | None, float] = {}  # of the others, by machine id or group; None for any machine
    for (job, _), operation in problem.operation_by_key.items():
        if operation.pin and operation.pin.start is not None:
            pinned[operation.pin.machine].append((operation.pin.start, job, operation))
        else:
            durations = operation.duration
            for name, time in [(None, durations)] if isinstance(durations, int) else durations.items():
                shortest[name] = min(time, shortest.get(name, inf))
    placements = []
    for machine in problem.machines:
        free, family = machine.available_from, machine.initial_family
        fillers = [shortest.get(name, inf) for name in (None, machine.id, machine.group)]
        filler = min(*fillers, *(task.duration for task in machine.maintenance))
        for start, members in groupby(sorted(pinned[machine.id], key=itemgetter(0)), itemgetter(0)):
            load = [(job, operation) for _, job, operation in members]
            after = load[0][1].family
            setup = problem.setup_time(machine, family, after) if start - free < filler else machine.load_time
            length = max(operation.duration_on(machine) or 0 for _, operation in load)
            begin, free, family = machine.start_of(start, setup), machine.end_of(start, length), after
            placements += [Placement(job, step.id, machine.id, begin, start, free) for job, step in load]
    return placements
