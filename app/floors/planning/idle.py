"""Moves that have no price: a machine that would stand idle may take over lots that queue elsewhere."""

import math
from collections.abc import Iterator
from heapq import nsmallest

from app.domain.problem import Job, Machine, Problem
from app.domain.schedule import Placement, Schedule

_SOON = 15 * 60  # a machine that runs dry within this would be idle before the usual next plan has come
_LOTS_A_MACHINE = 2  # enough to keep it busy until a later plan


def free_moves(problem: Problem, previous: Schedule, now: int) -> dict[tuple[str, str], str]:
    """By queued step, an idle machine that could end it sooner than the previous plan did."""
    queued = [
        (job, placed)
        for job in problem.jobs
        for step in job.operations[:1]
        if step.pin is None and (placed := previous.by_key.get((job.id, step.id))) and placed.start > now
    ]
    offers: dict[tuple[str, str], str] = {}
    for machine in problem.machines:
        if machine.available_from <= now + _SOON:
            found = (
                each for each in _takeovers(problem, machine, previous, queued) if each[-1] not in offers
            )
            for *_, key in nsmallest(_LOTS_A_MACHINE, found):
                offers[key] = machine.id
    return offers


def _takeovers(
    problem: Problem, machine: Machine, previous: Schedule, queued: list[tuple[Job, Placement]]
) -> Iterator[tuple[int, int, tuple[str, str]]]:
    """Steps that are ready and fit before the machine's next work: their setup, their loss, their key."""
    free = machine.available_from
    idle_until = next((load[0].setup_start for load in previous.loads_on(machine.id)), math.inf)
    for job, placed in queued if idle_until > free else ():
        step = job.operations[0]
        length = step.duration_on(machine)
        if length is None or placed.machine == machine.id or job.release + step.min_wait > free:
            continue
        setup = problem.setup_time(machine, machine.initial_family, step.family)
        end = free + setup + length
        fits = job.size <= (machine.batch_size or job.size) and machine.first_gap(free, end - free) == free
        if fits and end <= idle_until and end < placed.end:
            yield setup, end - placed.end, placed.key
