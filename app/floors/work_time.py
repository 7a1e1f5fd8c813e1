"""How far work on a machine has got, given the outages that pause it."""

from collections.abc import Iterable

from app.floors.routes import Routes
from app.floors.state import FloorState, Lot, Outage


def end_of_work(start: int, seconds: int, pauses: Iterable[Outage], now: int) -> int:
    """A pause with no end known is taken to end now."""
    for pause in sorted(pauses, key=lambda each: each.start):
        if pause.start >= start + seconds:
            break
        if (end := now if pause.end is None else pause.end) > max(start, pause.start):
            seconds -= max(0, pause.start - start)
            start = end
    return start + seconds


def time_worked(start: int, end: int, pauses: Iterable[Outage]) -> int:
    worked = 0
    for pause in sorted(pauses, key=lambda each: each.start):
        if pause.start < end:
            worked += max(0, pause.start - start)
            start = end if pause.end is None else max(start, pause.end)
    return worked + max(0, end - start)


def share_done(state: FloorState, routes: Routes, lot: Lot, at: int) -> float:
    """The share of its running step's time that has passed. In an oven, that is the batch's time."""
    started = lot.running
    assert started is not None
    machine = state.machines[started.machine]
    if progress := started.progress:
        length = time_worked(started.at, progress.at, machine.pauses) + progress.remaining
    else:
        members = (state.lots[name] for name in machine.lots)
        length = max(routes.seconds(each, routes.running(each), started.machine) for each in members)
    return time_worked(started.at, at, machine.pauses) / length if length else 1
