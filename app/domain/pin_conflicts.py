"""Pins that no schedule can keep, where that shows without search. Whatever is in doubt is let through."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from app.domain.problem import Job, Machine, Operation, Problem

NO_TIME_TO_SET_UP = "pin_setup"


@dataclass(frozen=True, slots=True)
class PinConflict:
    rule: str
    job: str
    operation: str
    message: str


class _Fixed(NamedTuple):
    """An operation pinned to a time. In an oven, a longer member of its batch may put off its end."""

    job: Job
    operation: Operation
    machine: Machine
    start: int
    end: int


def pin_conflicts(problem: Problem) -> list[PinConflict]:
    conflicts: list[PinConflict] = []
    fixed_on: dict[str, list[_Fixed]] = defaultdict(list)
    for job in problem.jobs:
        if any(operation.pin for operation in job.operations):
            conflicts.extend(_route_conflicts(problem, job, fixed_on))
    loads: list[list[_Fixed]] = []
    for machine_id, fixed in fixed_on.items():
        start = attrgetter("start")
        row = [list(load) for _, load in groupby(sorted(fixed, key=start), start)]
        conflicts.extend(_machine_conflicts(problem, problem.machine_by_id[machine_id], row))
        loads.extend(row)
    conflicts.extend(_tool_conflicts(problem, loads))
    return conflicts


def _at(problem: Problem, seconds: int) -> str:
    return format(seconds / problem.unit_seconds, ".10g")


def _name(problem: Problem, pin: _Fixed) -> str:
    when = _at(problem, pin.start)
    return f"operation {pin.operation.id!r} of job {pin.job.id!r} on {pin.machine.id!r} at {when}"


def _conflict(problem: Problem, rule: str, pin: _Fixed, text: str) -> PinConflict:
    message = f"The pin of {_name(problem, pin)} {text}. Move the pin or drop its start."
    return PinConflict(rule, pin.job.id, pin.operation.id, message)


def _route_conflicts(problem: Problem, job: Job, fixed_on: dict[str, list[_Fixed]]) -> Iterator[PinConflict]:
    """Follows the job at its fastest, and notes in `fixed_on` what is pinned to a time."""
    ready, cause = job.release, f"its release at {_at(problem, job.release)}"
    for operation in job.operations:
        pin, options = operation.pin, problem.options(job, operation)
        ready += operation.min_wait
        if pin and not options:
            oven = problem.machine_by_id[pin.machine]
            why = "may not run it" if operation.duration_on(oven) is None else f"holds only {oven.batch_size}"
            text = f"Operation {operation.id!r} of job {job.id!r} is pinned to {pin.machine!r}, which {why}."
            yield PinConflict("pin_ineligible", job.id, operation.id, f"{text} Pin it to another machine.")
        elif pin and pin.start is not None:
            machine, duration = options[0]
            fixed = _Fixed(job, operation, machine, pin.start, pin.start + duration)
            fixed_on[machine.id].append(fixed)
            if pin.start < (earliest := ready + machine.load_time * machine.setups.needs_job):
                text = f"is too early: after {cause}, the lot cannot start before {_at(problem, earliest)}"
                yield _conflict(problem, "pin_too_early", fixed, text)
            ready, cause = fixed.end, f"the pin of {_name(problem, fixed)}"
        else:
            ends = (max(ready, m.available_from + m.load_time) + duration for m, duration in options)
            ready = min(ends, default=ready)


def _machine_conflicts(problem: Problem, machine: Machine, row: list[list[_Fixed]]) -> Iterator[PinConflict]:
    shortest_work = cache(partial(_shortest_work, problem, machine))  # seldom needed, and slow
    before: _Fixed | None = None
    for load in row:
        yield from _batch_conflicts(problem, machine, load)
        pin = max(load, key=attrgetter("end"))
        free = before.end if before else machine.available_from
        until = f"the pin of {_name(problem, before)} ends" if before else "the machine is available"
        until += f" at {_at(problem, free)}"
        begins = pin.start - machine.load_time
        family = before.operation.family if before else machine.initial_family
        setup = problem.setup_time(machine, family, pin.operation.family)
        if begins < free:
            text = f"needs the machine from {_at(problem, begins)}, but {until}"
            yield _conflict(problem, "pin_overlap" if before else "pin_too_early", pin, text)
        elif pin.start - setup < free and begins - free < shortest_work():
            text = f"leaves no time for its setup of {_at(problem, setup)} after {until}"
            yield _conflict(problem, NO_TIME_TO_SET_UP, pin, text)
        if down := next((d for d in machine.downtime if begins < d.end and d.start < pin.end), None):
            text = f"overlaps downtime from {_at(problem, down.start)} to {_at(problem, down.end)}"
            yield _conflict(problem, "pin_in_downtime", pin, text)
        if before is None or pin.end > before.end:
            before = pin


def _shortest_work(problem: Problem, machine: Machine) -> float:
    """The least time that an operation free to move takes here. Two setups around it may beat one."""
    durations = (
        operation.duration_on(machine) or math.inf
        for operation in problem.operation_by_key.values()
        if (pin := operation.pin) is None or (pin.start is None and pin.machine == machine.id)
    )
    return min(durations, default=math.inf) + machine.load_time


def _batch_conflicts(problem: Problem, machine: Machine, load: list[_Fixed]) -> Iterator[PinConflict]:
    first, size = load[0], load[0].job.size
    for pin in load[1:]:
        size += pin.job.size
        if machine.batch_size is None:
            why = "the machine runs one operation at a time"
        elif pin.operation.family != first.operation.family:
            why = f"a batch cannot mix {first.operation.family!r} and {pin.operation.family!r}"
        elif size > machine.batch_size:
            why = f"that makes a batch of size {size} where {machine.batch_size} fits"
        else:
            continue
        yield _conflict(
            problem, "pin_overlap", pin, f"starts with that of {_name(problem, first)}, but {why}"
        )


def _tool_conflicts(problem: Problem, loads: list[list[_Fixed]]) -> Iterator[PinConflict]:
    # For each tool, the machines that surely hold a copy: until when, and why.
    holders: dict[str, dict[str, tuple[int, str]]] = defaultdict(dict)
    for machine in problem.machines:
        for tool in machine.mounted_tools:
            holders[tool][machine.id] = (machine.available_from, f"the copy mounted on {machine.id!r}")
    for load in sorted(loads, key=lambda load: load[0].start - load[0].machine.load_time):
        machine, end = load[0].machine, max(pin.end for pin in load)
        begins = max(0, load[0].start - machine.load_time)
        needed_by = {tool: pin for pin in load for tool in pin.operation.tools}
        for tool, pin in needed_by.items():
            others = [
                why for on, (until, why) in holders[tool].items() if on != machine.id and until > begins
            ]
            if len(others) >= (count := problem.tools[tool]):
                text = f"needs tool {tool!r}, whose count of {count} is taken by {' and '.join(others[:3])}"
                yield _conflict(problem, "pin_tool", pin, text)
            holders[tool][machine.id] = (end, f"the pin of {_name(problem, pin)}")
