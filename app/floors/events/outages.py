"""Outages. Each is a thing of its own, which only `machine_up` or a start can shorten."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from app.floors.events.event import Event
from app.floors.events.update import Update
from app.floors.state import FloorState, MachineState, Outage
from app.formats.wording import quote

_EARLY_START = 15 * 60  # so little before a shift, or within a short break, is not worth a warning


def go_down(update: Update, event: Event) -> None:
    machine = update.state.machines[event.machine or ""]
    pauses = machine.can_pause if event.pauses is None else event.pauses
    stops_lots = not event.planned and not pauses
    pending = stops_lots and event.at > update.now
    endless = next((each for each in machine.outages if each.is_breakdown and each.end is None), None)
    if endless and event.until is not None and not event.planned:
        text = f"{quote(event.machine)} stays down after `until`, because an earlier breakdown has no end."
        fix = "End that with a machine_up" + (
            f" whose `outage` is {quote(endless.id)}." if endless.id else "."
        )
        update.warn(event, "still_down", f"{text} {fix}", holds=lambda: endless in machine.outages)
    if event.until is None or event.until > event.at:
        machine.outages.append(Outage(event.at, event.until, event.id, event.planned, pauses, pending))
    if stops_lots and not pending:
        for lot in [update.state.lots[name] for name in machine.lots]:
            if lot.running and lot.running.at <= event.at:
                update.take_off(lot, event.at)


def pending_breakdowns(state: FloorState) -> Iterator[Event]:
    """Takes them out of the state, to be applied again in their turn."""
    for name, machine in state.machines.items():
        pending = [each for each in machine.outages if each.pending]
        machine.outages = [each for each in machine.outages if not each.pending]
        for each in pending:
            yield Event(each.id or "", "machine_down", each.start, machine=name, until=each.end, pauses=False)


def come_up(update: Update, event: Event) -> bool:
    """False if the outage that it names is not known."""
    machine = update.state.machines[event.machine or ""]
    if event.outage is not None:
        ended = [each for each in machine.outages if each.id == event.outage]
    else:
        under_way = [each for each in machine.outages if each.covers(event.at)]
        ended = [each for each in under_way if each.is_breakdown] or under_way
    _end(machine, ended, event.at)
    return bool(ended) or event.outage is None


def end_by_a_start(update: Update, event: Event) -> None:
    """A machine that starts work is not broken. But work early in a shutdown does not call it off."""
    machine, at = update.state.machines[event.machine or ""], event.at
    under_way = [each for each in machine.outages if each.covers(at)]
    ended = [e for e in under_way if e.is_breakdown or (e.end is not None and at - e.start >= e.end - at)]
    _end(machine, ended, at)
    if len(ended) < len(under_way) and not update.is_snapshot:
        text = (
            f"{quote(event.machine)} began job {quote(event.job_id)} early in planned downtime, which stands."
        )
        update.warn(event, "started_in_downtime", f"{text} If it is over, send machine_up.")
    elif _is_closed_for_long(update, event) and not update.is_snapshot:
        text = f"{quote(event.machine)} began job {quote(event.job_id)} while its calendar is closed."
        fix = "The work is taken to wait until it opens. If the machine works on, change its calendar."
        update.warn(event, "started_in_downtime", f"{text} {fix}")
    if machine.removed:
        machine.removed = False
        text = (
            f"{quote(event.machine)} was removed, but began job {quote(event.job_id)}. It is back in plans."
        )
        update.warn(event, "machine_back", text)


def _is_closed_for_long(update: Update, event: Event) -> bool:
    name, soon = event.machine or "", event.at + _EARLY_START
    calendar = update.routes.calendar(name) if update.state.machines[name].can_pause else None
    return calendar is not None and not calendar.open_in(event.at, soon)


def _end(machine: MachineState, ended: Collection[Outage], at: int) -> None:
    """One that has not begun is called off."""
    machine.outages = [
        replace(each, end=at) if each in ended and each.covers(at) else each
        for each in machine.outages
        if each not in ended or each.start < at
    ]
