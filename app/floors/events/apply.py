"""Events applied to a state, in the order in which they happened."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace

from app.floors.events import maintenance, outages, steps
from app.floors.events.event import Event, in_order
from app.floors.events.layout import change_layout, declare_new_entries
from app.floors.events.recording import Recorder
from app.floors.events.update import Update
from app.floors.routes import Routes
from app.floors.state import FloorState, Json, Lot
from app.formats.faults import Fault
from app.formats.wording import quote

_ROUTE_FIELDS = ("operations", "product", "duration")
_SHORT_FORM_FIELDS = ("tools", "pin", "planned_machine")
_NEW_TERMS = ("floor_changed", "tool_changed", "crew_changed", "operation_pinned", "operation_unpinned")
_ON_A_STEP = {
    "setup_started": steps.start_setup,
    "operation_started": steps.start,
    "operation_finished": steps.finish,
    "operation_progress": steps.report_progress,
    "operation_aborted": steps.abort,
    "operation_reopened": steps.reopen,
    "operation_pinned": steps.pin,
    "operation_unpinned": steps.unpin,
}


def apply_events(state: FloorState, events: Iterable[Event], now: int) -> list[Event]:
    """Changes the state. Returns the events that name something which the floor does not have."""
    return apply_to(Update(state, now), events)


def apply_to(update: Update, events: Iterable[Event]) -> list[Event]:
    """Like `apply_events`, and leaves in the update what was wrong and what was guessed."""
    ordered = list(in_order([*outages.pending_breakdowns(update.state), *events]))
    declare_new_entries(update.state, ordered)
    update.routes = Routes(update.state)
    applier = _Applier(update)
    for event in ordered:
        applier.apply(event)
    return [event for events in applier.early.values() for event in events]


def unknown_name(state: FloorState, event: Event) -> tuple[str, str, Collection[str]] | None:
    """Something that the floor lacks: the field that names it, its name, and those known."""
    if event.machine is not None and event.machine not in state.machines:
        return "machine", event.machine, state.machines
    if event.ran_on is not None and event.ran_on not in state.machines:
        return "ran_on", event.ran_on, state.machines
    if event.maintenance and event.maintenance not in (
        listed := state.machines[event.machine or ""].maintenance
    ):
        return "maintenance", event.maintenance, listed
    if event.crew and event.crew not in state.crews:
        return "crew", event.crew, state.crews
    if event.tool and event.tool not in state.tools:
        return "tool", event.tool, state.tools
    for tool, machine in event.tools_from.items():
        if tool not in state.tools:
            return "tools_from", tool, state.tools
        if machine not in state.machines:
            return "tools_from", machine, state.machines
    if event.job_id and event.job_id not in state.lots and event.type != "job_added":
        return "job_id", event.job_id, state.lots
    return None


class _Applier:
    def __init__(self, update: Update) -> None:
        # Events that came before what they name, by its field and its name. They are applied when it comes.
        self.early: dict[tuple[str, ...], list[Event]] = defaultdict(list)
        self._update = update
        self._state = update.state
        self._recorder = Recorder(update)

    def apply(self, event: Event) -> None:
        update, state = self._update, self._state
        if event.type in _NEW_TERMS and not update.is_snapshot:
            state.terms_changed = max(state.terms_changed, event.arrival)
        if unknown := unknown_name(state, event):
            self.early[unknown[:2]].append(event)
        elif event.type == "tool_changed":
            state.tools[event.tool] = event.count
        elif event.type == "crew_changed":
            state.crews[event.crew] = event.count
        elif event.type == "maintenance_started":
            displaced = [state.lots[name] for name in state.machines[event.machine or ""].lots]
            maintenance.start(update, event)
            self._recorder.note_displaced(displaced, event)
        elif event.type == "maintenance_finished":
            maintenance.finish(update, event)
        elif event.type == "machine_down":
            if not self.early.pop(("outage", event.machine or "", event.id), None):  # else it was called off
                outages.go_down(update, event)
        elif event.type == "machine_up":
            if not outages.come_up(update, event):
                self.early["outage", event.machine or "", event.outage or ""].append(event)
        elif event.type == "machine_removed":
            self._remove_machine(event)
        elif event.type == "floor_changed":
            self._change_floor(event)
        elif event.type == "job_added":
            self._add(event)
        elif (lot := state.lots[event.job_id]).removed:
            if event.type != "job_removed":
                update.warn(event, "old_news", f"Job {quote(event.job_id)} was removed, so this is ignored.")
        else:
            lot.heard_at = max(lot.heard_at, event.at)
            self._recorder.observe(lot, event, self._apply_to_lot)

    def _catch_up(self, *key: str) -> None:
        for event in self.early.pop(key, ()):
            self.apply(event)

    def _apply_to_lot(self, lot: Lot, event: Event) -> None:
        update = self._update
        if event.type == "job_changed":
            self._change(lot, event)
        elif event.type == "job_removed":
            update.take_off(lot, event.at)
            lot.removed = True
        elif event.type in ("job_held", "job_resumed"):
            lot.held = event.type == "job_held"
        elif event.operation is None:
            _ON_A_STEP[event.type](update, lot, None, event)
        elif (step := update.routes.step(lot, event.operation)) is None:
            self.early["operation", event.job_id, str(event.at)].append(event)  # the route may change with it
        elif step.skipped:
            text = f"Job {quote(event.job_id)} skips operation {quote(step.id)}, so this is ignored."
            update.warn(event, "step_skipped", text)
        else:
            _ON_A_STEP[event.type](update, lot, step, event)

    def _add(self, event: Event) -> None:
        update, known = self._update, self._state.lots.get(event.job_id)
        left = update.routes.left(known) if known else []
        if known and known.job == event.fields and (left or update.is_snapshot):
            if update.is_snapshot:
                known.arrived = event.at
        elif known and left and not known.in_doubt:
            text = f"Job {quote(event.job_id)} is already on the floor. Use job_changed, or another id."
            update.faults[event] = Fault("/job/id", "duplicate_id", text)
            # If it was accepted, and only a late event has kept the old lot alive, its data must not be lost.
            self._rewrite(known, event.fields, event)
        else:
            if known and left:
                text = (
                    f"This replaces job {quote(event.job_id)}, whose step {quote(left[0].id)} was not done."
                )
                update.warn(event, "job_replaced", text)
                update.take_off(known, event.at)
            self._state.lots[event.job_id] = Lot(event.fields, event.at, heard_at=event.at)
            self._catch_up("job_id", event.job_id)
            self._catch_up("operation", event.job_id, str(event.at))

    def _change(self, lot: Lot, event: Event) -> None:
        job = dict(lot.job)
        if routes := [name for name in _ROUTE_FIELDS if event.fields.get(name) is not None]:
            for name in _ROUTE_FIELDS + (() if "duration" in routes else _SHORT_FORM_FIELDS):
                job.pop(name, None)
        if "pin" in event.fields:
            lot.pins.clear()
        job = {name: value for name, value in (job | event.fields).items() if value is not None}
        self._rewrite(lot, job, event)
        self._catch_up("operation", event.job_id, str(event.at))

    def _rewrite(self, lot: Lot, job: Json, event: Event) -> None:
        lot.job = job
        steps.follow_new_route(self._update, lot, event)

    def _change_floor(self, event: Event) -> None:
        update, state = self._update, self._state
        changed = [str(each["id"]) for each in event.fields.get("machines", ())]
        booked = {name: state.machines[name].outages for name in changed}
        listed = {name: state.machines[name].maintenance for name in changed}
        change_layout(state, event.fields)
        update.routes = Routes(state)
        for name, before in booked.items():
            after = state.machines[name].outages
            if any(each not in after and (each.end or 0) > event.at for each in before):
                text = f"This replaces the `downtime` of {quote(name)}, some of which was not over."
                update.warn(event, "downtime_dropped", f"{text} To keep it, list it again.")
        for name, tasks in listed.items():
            for task in tasks:
                if tasks[task].finished is None and task not in state.machines[name].maintenance:
                    text = f"This drops maintenance {quote(task)} of {quote(name)}, which was not done."
                    update.warn(event, "maintenance_dropped", f"{text} To keep it, list it again.")
        products = {str(each["id"]) for each in event.fields.get("products", ())}
        for lot in state.lots.values() if products else ():
            if str(lot.job.get("product")) in products:
                steps.follow_new_route(update, lot, event)
        for name in state.machines:
            update.follow_lots(name)

    def _remove_machine(self, event: Event) -> None:
        machine = self._state.machines[event.machine or ""]
        for name in list(machine.lots):
            self._update.take_off(self._state.lots[name], event.at)
        if task := machine.maintenance_under_way:
            machine.maintenance[task] = replace(machine.maintenance[task], started=None)
        machine.removed = True
        machine.make_idle()
