"""How far work on a machine has got, given the outages and the closed time that pause it."""

from collections.abc import Iterable

from app.domain.calendars import END_OF_TIME
from app.domain.problem import Downtime, Machine
from app.domain.spans import Spans
from app.floors.routes import Routes
from app.floors.state import FloorState, Lot, Outage


def pausing(
    state: FloorState, routes: Routes, name: str, no_end: int, further: Iterable[Outage] = ()
) -> Machine:
    """The machine as its work under way meets it: down only for what pauses that work.

    An outage with no end known is taken to end at `no_end`.
    """
    machine = state.machines[name]
    pauses = Spans((e.start, no_end if e.end is None else e.end) for e in (*machine.pauses, *further))
    calendar = routes.calendar(name) if machine.can_pause else None
    downtime = tuple(Downtime(*span) for span in pauses)
    return Machine(name, downtime=downtime, calendar=calendar, pauses=bool(downtime or calendar))


def time_worked(state: FloorState, routes: Routes, name: str, start: int, end: int) -> int:
    return pausing(state, routes, name, END_OF_TIME).work_between(start, end) if start < end else 0


def share_done(state: FloorState, routes: Routes, lot: Lot, at: int) -> float:
    """The share of its running step's time that has passed. In an oven, that is the batch's time."""
    started = lot.running
    assert started is not None
    machine = started.machine
    if progress := started.progress:
        length = time_worked(state, routes, machine, started.at, progress.at) + progress.remaining
    else:
        members = (state.lots[name] for name in state.machines[machine].lots)
        length = max(routes.seconds(each, routes.running(each), machine) for each in members)
    return time_worked(state, routes, machine, started.at, at) / length if length else 1
