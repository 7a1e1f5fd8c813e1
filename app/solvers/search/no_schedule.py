"""When every constructor misses a pin or a shift: a last quick try, and then what to tell the user."""

import math

import numpy as np

from app.domain.problem import Problem
from app.solvers.budget import Budget
from app.solvers.incumbent import MOST_PINS_NAMED
from app.solvers.model.shop import BEYOND_CALENDARS, maintenance_of
from app.solvers.model.timetable import Timetable
from app.solvers.search.annealing.annealer import Annealer, Round
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.penalties import Focus
from app.solvers.search.settings import CYCLES


def keeping_pins(instance: Instance, first: Candidate) -> Candidate:
    """Where every constructor is late for a pin, a few moves often mend that. A run with no time needs it."""
    if first.keeps_pins:
        return first
    clock = Clock(Budget(math.inf), CYCLES.moves_to_keep_pins)
    annealer = Annealer(instance, clock, np.random.default_rng(0))
    return annealer.anneal(first.timetable, Round(Focus(0), clock.remaining), lambda found: found.keeps_pins)


def what_was_missed(problem: Problem, nearest: Timetable) -> str:
    if (is_beyond := nearest.placed["end"] >= BEYOND_CALENDARS).any():
        return _fits_no_shift(problem, int(is_beyond.argmax()))
    starts = nearest.placed["start"].tolist()
    missed = [
        f"operation {operation_id!r} of job {job!r} on {operation.pin.machine!r}"
        for ((job, operation_id), operation), start in zip(
            problem.operation_by_key.items(), starts, strict=False
        )
        if operation.pin and operation.pin.start not in (None, start)
    ]
    more = f", and {len(missed) - MOST_PINS_NAMED} more" if len(missed) > MOST_PINS_NAMED else ""
    return (
        "No schedule was found that keeps every pin. The nearest is late for"
        f" {', '.join(missed[:MOST_PINS_NAMED])}{more}."
        " Pin these later, drop their starts, or allow more time."
    )


def _fits_no_shift(problem: Problem, row: int) -> str:
    names = [f"operation {operation!r} of job {job!r}" for job, operation in problem.operation_by_key]
    names += [f"maintenance {task.id!r} of {machine.id!r}" for machine, task in maintenance_of(problem)]
    return (
        f"No schedule was found that fits the shifts. The nearest has no time for {names[row]}, or for work"
        " that it waits for. Check that calendars are open, and crews on duty, for long enough."
    )
