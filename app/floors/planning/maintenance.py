"""The maintenance that is still to be placed, and what a plan says of the rest. None is left out unsaid."""

import math
from collections.abc import Iterator, Mapping
from operator import attrgetter

from app.domain.calendars import DAY, END_OF_TIME
from app.domain.problem import Machine, Maintenance
from app.floors.planning.notices import Matter, Notice
from app.floors.planning.situation import Situation
from app.floors.routes import Routes
from app.floors.state import MachineState
from app.floors.work_time import time_worked
from app.formats.wording import quote


def to_place(
    machine: Machine, known: MachineState, free: int, closing: int | None
) -> tuple[Maintenance, ...]:
    """`closing` is when the machine will go down with no end known. What can wait until then does."""
    fitting = set()
    for task in sorted(_not_begun(machine, known), key=attrgetter("latest")):
        start = machine.first_gap(max(free, task.earliest), task.duration)
        if start >= END_OF_TIME:
            continue
        end, limit = machine.end_of(start, task.duration), math.inf if closing is None else closing
        if task.latest < limit and end <= limit:
            fitting.add(task)
            free = free if closing is None else end
    return tuple(task for task in machine.maintenance if task in fitting)


def maintenance_notices(
    situation: Situation, machines: tuple[Machine, ...], planned: Mapping[str, Machine]
) -> Iterator[Notice]:
    """`machines` have all their maintenance, and the `planned` ones what is to be placed."""
    for machine in machines:
        if machine.maintenance and not situation.state.machines[machine.id].removed:
            placed = planned[machine.id].maintenance if machine.id in planned else ()
            for task in machine.maintenance:
                if found := _matter(situation, machine, task, task in placed):
                    text = f"Maintenance {quote(task.id)} of {quote(machine.id)} {found[1]}"
                    yield Notice(found[0], text, machine.id, task.id)


def _not_begun(machine: Machine, known: MachineState) -> list[Maintenance]:
    states = ((task, known.maintenance[task.id]) for task in machine.maintenance)
    return [task for task, state in states if state.started is None and state.finished is None]


def _matter(
    situation: Situation, machine: Machine, task: Maintenance, is_placed: bool
) -> tuple[Matter, str] | None:
    state, now = situation.state, situation.now
    known = state.machines[machine.id].maintenance[task.id]
    if known.finished is not None:
        text = "is taken to be done, because other work followed it. Report its finish."
        return (Matter.MAINTENANCE_PRESUMED, text) if known.presumed and now < known.finished + DAY else None
    if known.started is not None:
        has_overrun = time_worked(state, Routes(state), machine.id, known.started, now) > task.duration
        text = "should have ended by now. The machine waits until its finish, or other work, is reported."
        return (Matter.MAINTENANCE_OVERRUN, text) if has_overrun else None
    if not is_placed:
        fits = machine.first_gap(now, task.duration) < END_OF_TIME
        why = "the machine is down by then with no end known" if fits else "it fits no shift of the machine"
        return Matter.MAINTENANCE_UNPLANNED, f"is not planned, because {why}."
    before = situation.previous.maintenance if situation.previous else ()
    was_due = any(each[:2] == (machine.id, task.id) and each.start <= now for each in before)
    if task.latest < now or (was_due and not state.machines[machine.id].lots):
        text = "is due. It stays in every plan until it is reported, or taken off the machine's list."
        return Matter.MAINTENANCE_DUE, text
    return None
