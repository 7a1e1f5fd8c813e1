"""Pins that no schedule can keep, where that shows without search. Whatever is in doubt is let through."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import NamedTuple

from app.domain.obstacles import Unfit, unfit
from app.domain.problem import Job, Machine, Operation, Problem

NO_TIME_TO_SET_UP = "pin_setup"
_WHY_UNFIT = {
    Unfit.NOT_ELIGIBLE: "may not run it",
    Unfit.SIZE: "holds only {size}",
    Unfit.MAX_DURATION: "takes longer than its `max_duration`",
    Unfit.TOOLS: "would need more copies of a tool than there are",
}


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
    source = problem.machine_by_id.get(job.arrives_from or "")  # where the lot surely comes from
    for operation in job.operations:
        pin, options = operation.pin, problem.options(job, operation)
        target = options[0][0] if len(options) == 1 else None
        ready += problem.least_wait(operation, source, target) if target else operation.min_wait
        source = target
        if pin and not options:
            there = problem.machine_by_id[pin.machine]
            why = _WHY_UNFIT[unfit(problem, job, operation, there) or Unfit.NOT_ELIGIBLE]
            why = why.format(size=there.batch_size)
            text = f"Operation {operation.id!r} of job {job.id!r} is pinned to {pin.machine!r}, which {why}."
            yield PinConflict("pin_ineligible", job.id, operation.id, f"{text} Pin it to another machine.")
        elif pin and pin.start is not None:
            machine, duration = options[0]
            fixed = _Fixed(job, operation, machine, pin.start, machine.end_of(pin.start, duration))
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
        begins = machine.start_of(pin.start, machine.load_time)
        family = before.operation.family if before else machine.initial_family
        setup = problem.setup_time(machine, family, pin.operation.family)
        if begins < free:
            text = f"needs the machine from {_at(problem, begins)}, but {until}"
            yield _conflict(problem, "pin_overlap" if before else "pin_too_early", pin, text)
        elif machine.start_of(pin.start, setup) < free and begins - free < shortest_work():
            text = f"leaves no time for its setup of {_at(problem, setup)} after {until}"
            yield _conflict(problem, NO_TIME_TO_SET_UP, pin, text)
        # A machine that pauses need only be up at the start.
        needed = (pin.start, pin.start + 1) if machine.pauses else (begins, pin.end)
        if down := _downtime(problem, machine, *needed):
            yield _conflict(problem, "pin_in_downtime", pin, down)
        if before is None or pin.end > before.end:
            before = pin


def _downtime(problem: Problem, machine: Machine, start: int, end: int) -> str | None:
    if down := next((each for each in machine.downtime if start < each.end and each.start < end), None):
        return f"overlaps downtime from {_at(problem, down.start)} to {_at(problem, down.end)}"
    if machine.calendar and (closed := next(iter(machine.calendar.closed_in(start, end)), None)):
        return (
            f"needs the machine at {_at(problem, closed[0])}, when calendar {machine.calendar.id!r} is closed"
        )
    return None


def _shortest_work(problem: Problem, machine: Machine) -> float:
    """The least time that work free to move takes here. Two setups around it may beat one."""
    durations = (
        operation.duration_on(machine) or math.inf
        for operation in problem.operation_by_key.values()
        if (pin := operation.pin) is None or (pin.start is None and pin.machine == machine.id)
    )
    operations = min(durations, default=math.inf) + machine.load_time
    return min([operations, *(task.duration for task in machine.maintenance)])


def _batch_conflicts(problem: Problem, machine: Machine, load: list[_Fixed]) -> Iterator[PinConflict]:
    first, size = load[0], load[0].job.size_at(load[0].operation)
    length, most = first.end - first.start, first.operation.max_duration or math.inf
    for pin in load[1:]:
        size += pin.job.size_at(pin.operation)
        length, most = max(length, pin.end - pin.start), min(most, pin.operation.max_duration or math.inf)
        if machine.batch_size is None:
            why = "the machine runs one operation at a time"
        elif pin.operation.family != first.operation.family:
            why = f"a batch cannot mix {first.operation.family!r} and {pin.operation.family!r}"
        elif size > machine.batch_size:
            why = f"that makes a batch of size {size} where {machine.batch_size} fits"
        elif length > most:
            why = f"a batch of {_at(problem, length)} is above a `max_duration` of {_at(problem, int(most))}"
        else:
            continue
        yield _conflict(
            problem, "pin_overlap", pin, f"starts with that of {_name(problem, first)}, but {why}"
        )


class _Holder(NamedTuple):
    copies: int
    until: int
    name: str


def _tool_conflicts(problem: Problem, loads: list[list[_Fixed]]) -> Iterator[PinConflict]:
    holders: dict[str, dict[str, _Holder]] = defaultdict(dict)  # by tool and machine, what is surely held
    for machine in problem.machines:
        for tool, copies in Counter(machine.mounted_tools).items():
            name = f"the {'copy' if copies == 1 else 'copies'} mounted on {machine.id!r}"
            holders[tool][machine.id] = _Holder(copies, machine.available_from, name)
    timed = [(load[0].machine.start_of(load[0].start, load[0].machine.load_time), load) for load in loads]
    for begins, load in sorted(timed, key=itemgetter(0)):
        machine, end = load[0].machine, max(pin.end for pin in load)
        needed_by = {tool: pin for pin in load for tool in pin.operation.tools_on(machine)}
        for tool, copies in problem.tools_needed(machine, [pin.operation for pin in load]).items():
            pin, count = needed_by.get(tool, load[-1]), problem.tools[tool]
            others = [
                each for on, each in holders[tool].items() if on != machine.id and each.until > max(0, begins)
            ]
            if copies + sum(each.copies for each in others) > count:
                text = f"needs tool {tool!r}" if copies == 1 else f"needs {copies} copies of tool {tool!r}"
                takers = " and ".join(each.name for each in others[:3])
                text += f", whose count of {count} is taken by {takers}" if others else f", of {count} in all"
                yield _conflict(problem, "pin_tool", pin, text)
            holders[tool][machine.id] = _Holder(copies, end, f"the pin of {_name(problem, pin)}")
