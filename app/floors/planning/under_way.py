"""Work that has begun: running steps, and changeovers. No plan can move it."""

from collections.abc import Iterator
from typing import NamedTuple

from app.domain.problem import Machine, Operation, Pin, Problem
from app.domain.schedule import Load, Placement
from app.floors.planning.situation import Situation

_OVERRUN_SHARE = 10  # a step that overruns is expected to need another tenth of its time


class Changeover(NamedTuple):
    load: Load  # what it prepares for, from the time that it began
    family: str
    tools: tuple[str, ...]


def running_steps(problem: Problem, situation: Situation) -> Iterator[Placement]:
    """Lots in one oven bake from the last one's entry, for as long as the longest needs."""
    state, now = situation.state, situation.now
    for machine in problem.machines:
        lots = [(job, state.lots[job].running) for job in state.machines[machine.id].lots]
        members = [(job, started) for job, started in lots if started is not None]
        if members:
            start = max(started.at for _, started in members)
            steps = [problem.operation_by_key[job, started.operation] for job, started in members]
            length = max(_duration(step, machine) for step in steps)
            end = start + length if start + length >= now else now + max(1, length // _OVERRUN_SHARE)
            for job, started in members:
                yield Placement(job, started.operation, machine.id, start, start, end)


def changeover(problem: Problem, situation: Situation, machine: Machine, planned: Load) -> Changeover | None:
    """The one that was reported. Else, with a freeze window, the one that the plan has under way.

    `planned` is the first load that the previous plan had for the machine, of the problem's work, which is
    what has not begun.
    """
    machine_state, now = situation.state.machines[machine.id], situation.now
    if machine_state.lots or any(outage.covers(now) for outage in machine_state.outages):
        return None
    loaded = now + machine.load_time  # the problem has no way to say that loading has begun
    if setup := machine_state.setup:
        family, key = machine_state.family or "", (setup.job, setup.operation)
        start = setup.at + problem.setup_time(machine, setup.family_before, family, setup.remount)
        load = (
            planned if any(each.key == key for each in planned) else (Placement(*key, machine.id, 0, 0, 0),)
        )
        return Changeover(_timed(load, setup.at, max(start, loaded)), family, machine_state.tools)
    if not planned or not situation.freeze:
        return None
    first, steps = planned[0], [problem.operation_by_key[member.key] for member in planned]
    delays = (outage.end for outage in machine_state.outages if outage.end is not None and outage.end <= now)
    began = max(first.setup_start, machine_state.used_at or 0, *delays)
    start = began + problem.setup_time(machine, machine_state.family, steps[0].family, first.remount)
    possible = all(_can_start(problem, member, max(start, loaded)) for member in planned)
    if possible and first.setup_start < first.start and began < now <= start:
        tools = tuple(dict.fromkeys(tool for step in steps for tool in step.tools))
        return Changeover(_timed(planned, began, max(start, loaded)), steps[0].family, tools)
    return None


def _can_start(problem: Problem, planned: Placement, start: int) -> bool:
    job, machine = problem.job_by_id[planned.job], problem.machine_by_id[planned.machine]
    step = job.operations[0]
    length = step.duration_on(machine)
    return (
        step.id == planned.operation
        and job.release + step.min_wait <= start
        and step.pin in (None, Pin(machine.id), Pin(machine.id, start))
        and length is not None
        and machine.first_gap(start, length) == start
    )


def _timed(load: Load, began: int, start: int) -> Load:
    return tuple(member._replace(setup_start=began, start=start, remount=False) for member in load)


def _duration(step: Operation, machine: Machine) -> int:
    """A lot may be running where the problem says that it cannot. Its longest time is then the best guess."""
    if isinstance(step.duration, int):
        return step.duration
    return step.duration_on(machine) or max(step.duration.values())
