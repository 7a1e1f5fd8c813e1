"""Reports of maintenance. It is done when it is reported so, or presumed done when other work follows it."""

from app.floors.events import machines
from app.floors.events.event import Event
from app.floors.events.update import HALF, Update
from app.floors.state import MaintenanceState
from app.floors.work_time import time_worked
from app.formats.wording import quote


def start(update: Update, event: Event) -> None:
    machine = update.state.machines[event.machine or ""]
    known, what = machine.maintenance[event.maintenance], _name(event, event.maintenance)
    if known.started is not None:
        update.warn(event, "repeat", f"{what} is already under way, so this start is ignored.")
        return
    if event.at < max(known.finished or event.at, machine.used_at or event.at):
        text = "was done after this, or the machine has worked since, so this start is ignored."
        update.warn(event, "old_news", f"{what} {text}")
        return
    if known.finished is not None and not known.presumed:
        update.warn(event, "maintenance_again", f"{what} was done, and is taken to be under way again.")
    end_by_a_start(update, event)
    machines.empty(update, event)
    machine.maintenance[event.maintenance] = MaintenanceState(known.duration, started=event.at)


def finish(update: Update, event: Event) -> None:
    machine = update.state.machines[event.machine or ""]
    known = machine.maintenance[event.maintenance]
    if known.finished is not None and not known.presumed:
        text = f"{_name(event, event.maintenance)} was done already, so this finish is ignored."
        update.warn(event, "repeat", text)
        return
    # A report that comes after other work has begun, or that a snapshot repeats, leaves the machine as it is.
    has_gone_on = known.presumed or machine.lots or machine.setup or (machine.used_at or event.at) > event.at
    if known.started is not None or not (has_gone_on or update.is_snapshot):
        machine.make_idle()
        machine.used_at = event.at
    machine.maintenance[event.maintenance] = MaintenanceState(known.duration, None, event.at, event.presumed)


def end_by_a_start(update: Update, event: Event) -> None:
    """Like a lot whose finish was not reported, it is presumed done if it has had half of its time."""
    machine = update.state.machines[event.machine or ""]
    if (name := machine.maintenance_under_way) is None:
        return
    known, began = machine.maintenance[name], machines.what_began(event)
    worked = time_worked(update.state, update.routes, event.machine or "", known.started or 0, event.at)
    if worked >= HALF * known.duration:
        left = MaintenanceState(known.duration, finished=event.at, presumed=True)
        code, text = "presumed_done", f"is presumed done, because {began}. Report its finish."
    else:
        left = MaintenanceState(known.duration)
        code, text = "displaced", f"is planned again, because {began} before half of its time had passed."
        text += " If it is done, report its finish."
    machine.maintenance[name] = left
    update.warn(
        event, code, f"{_name(event, name)} {text}", holds=lambda: machine.maintenance.get(name) == left
    )


def _name(event: Event, maintenance: str) -> str:
    return f"Maintenance {quote(maintenance)} of {quote(event.machine)}"
