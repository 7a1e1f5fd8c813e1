"""Events applied to a state in the order in which they happened. Every event has some meaning here."""

from collections import defaultdict
from collections.abc import Iterable
from operator import attrgetter

from app.floors.events import machines
from app.floors.events.event import Event
from app.floors.routes import Routes, RouteStep
from app.floors.state import FloorState, Json, Lot, Setup, Started
from app.formats.faults import Fault
from app.formats.wording import quote, suggest

_ROUTE_FIELDS = ("operations", "product", "duration")
_SHORT_FORM_FIELDS = ("tools", "pin", "planned_machine")


def apply_events(state: FloorState, events: Iterable[Event], now: int) -> dict[str, Fault]:
    """Changes the state. Returns, by id, what is wrong with those that make no sense."""
    applier = _Applier(state, now)
    for event in sorted(events, key=attrgetter("order")):
        applier.apply(event)
    for job_id, events in applier.early.items():
        hint = suggest(job_id, state.lots) if len(applier.doubts) < 10 else ""
        for event in events:
            text = f"There is no job {quote(job_id)}. Send its job_added first, or in the same list. {hint}"
            applier.doubts[event.id] = Fault("/job_id", "unknown_reference", text.strip())
    return applier.doubts


class _Applier:
    def __init__(self, state: FloorState, now: int) -> None:
        self.early: dict[str, list[Event]] = defaultdict(list)  # dated before their lot's arrival
        self.doubts: dict[str, Fault] = {}
        self._state = state
        self._routes = Routes(state)
        self._now = now

    def apply(self, event: Event) -> None:
        state = self._state
        if event.type == "tool_changed":
            state.tools[event.tool] = event.count
        elif event.type == "machine_up":
            machines.come_up(state.machines[event.machine or ""], event.at)
        elif event.type == "machine_down":
            self._go_down(event)
        elif event.type == "job_added":
            self._add(event)
        elif (lot := state.lots.get(event.job_id)) is None:
            self.early[event.job_id].append(event)
        elif not lot.removed:
            lot.heard_at = max(lot.heard_at, event.at)
            self._apply_to_lot(lot, event)

    def _apply_to_lot(self, lot: Lot, event: Event) -> None:
        if event.type == "job_changed":
            self._change(lot, event)
        elif event.type == "job_removed":
            self._take_off(event.job_id, event.at)
            lot.removed = True
        elif event.type in ("job_held", "job_resumed"):
            lot.held = event.type == "job_held"
        elif (step := self._step(lot, event)) is None:
            return
        elif event.type == "operation_finished":
            self._finish(lot, step, event)
        elif event.type == "operation_reopened":
            self._reopen(lot, step, event)
        elif event.at > lot.finished.get(step.id, event.at - 1):  # else it is old news
            self._start(lot, step, event)

    def _go_down(self, event: Event) -> None:
        machine_state = self._state.machines[event.machine or ""]
        machines.come_up(machine_state, event.at)  # a second report corrects the end of the first
        machines.go_down(machine_state, event.at, event.until)
        if event.at <= self._now:
            machine_state.setup = None
            for job_id in list(machine_state.lots):
                if (running := self._state.lots[job_id].running) and running.at <= event.at:
                    self._take_off(job_id, event.at)

    def _add(self, event: Event) -> None:
        known = self._state.lots.get(event.job_id)
        if known is None or not self._routes.left(known):
            self._take_off(event.job_id, event.at)
            self._state.lots[event.job_id] = Lot(event.fields, event.at, heard_at=event.at)
            for early in self.early.pop(event.job_id, ()):
                self.apply(early)
        elif known.job != event.fields:
            text = f"Job {quote(event.job_id)} is already on the floor. Use job_changed, or another id."
            self.doubts[event.id] = Fault("/job/id", "duplicate_id", text)
            # If it was accepted, and only a late event has kept the old lot alive, its data must not be lost.
            self._rewrite(known, event.fields, event)

    def _change(self, lot: Lot, event: Event) -> None:
        job = dict(lot.job)
        if routes := [name for name in _ROUTE_FIELDS if event.fields.get(name) is not None]:
            for name in _ROUTE_FIELDS + (() if "duration" in routes else _SHORT_FORM_FIELDS):
                job.pop(name, None)
        job = {name: value for name, value in (job | event.fields).items() if value is not None}
        self._rewrite(lot, job, event)

    def _rewrite(self, lot: Lot, job: Json, event: Event) -> None:
        lot.job = job
        if lot.running and all(step.id != lot.running.operation for step in self._routes.left(lot)):
            self._take_off(event.job_id, event.at)

    def _step(self, lot: Lot, event: Event) -> RouteStep | None:
        steps = self._routes.of(lot)
        if event.operation is not None:
            if not (named := [step for step in steps if step.id == event.operation]):
                hint = suggest(event.operation, [step.id for step in steps])
                text = f"Job {quote(event.job_id)} has no operation {quote(event.operation)}. {hint}"
                self.doubts[event.id] = Fault("/operation", "unknown_reference", text.strip())
            return next((step for step in named if not step.skipped), None)
        steps, left = [step for step in steps if not step.skipped], self._routes.left(lot)
        done = [step for step in steps if step.id in lot.finished]
        if done and (not left or (event.type == "operation_reopened" and not lot.running)):
            return done[-1]
        return left[0] if left else None

    def _start(self, lot: Lot, step: RouteStep, event: Event) -> None:
        machine = event.machine or ""
        machine_state, is_setup = self._state.machines[machine], event.type == "setup_started"
        if lot.running and (lot.running.operation, lot.running.machine) == (step.id, machine):
            return
        if (
            is_setup
            and machine_state.setup
            and (machine_state.setup.job, machine_state.setup.operation) == (event.job_id, step.id)
        ):
            return
        if step.id in lot.finished:
            self._reopen(lot, step, event)
        if not is_setup:
            self._take_off(event.job_id, event.at)
            self._finish_before(lot, step, event.at)
            lot.held = False
        if is_setup or not machines.has_room(self._state, machine_state, lot, step):
            for job_id in list(machine_state.lots):  # their finish was not reported
                other = self._state.lots[job_id]
                assert other.running is not None
                other.finished[other.running.operation], other.heard_at = event.at, event.at
                self._take_off(job_id, event.at)
        machines.come_up(machine_state, event.at)
        remount = not set(step.tools) <= set(machine_state.tools)
        machine_state.setup = (
            Setup(event.job_id, step.id, event.at, machine_state.family, remount) if is_setup else None
        )
        machines.equip(self._state, machine_state, step, event.at)
        if not is_setup:
            lot.running = Started(step.id, machine, event.at)
            machine_state.lots.append(event.job_id)

    def _finish(self, lot: Lot, step: RouteStep, event: Event) -> None:
        if step.id in lot.finished:
            return
        ran_on = lot.running.machine if lot.running and lot.running.operation == step.id else None
        self._take_off(event.job_id, event.at)
        self._finish_before(lot, step, event.at)
        lot.finished[step.id] = event.at
        if event.machine not in (None, ran_on):  # its start there was not reported
            machine_state = self._state.machines[event.machine or ""]
            if not machine_state.lots and (
                machine_state.setup is None or machine_state.setup.job == event.job_id
            ):
                machine_state.setup = None
                machines.equip(self._state, machine_state, step, event.at)

    def _reopen(self, lot: Lot, step: RouteStep, event: Event) -> None:
        steps = self._routes.of(lot)
        again = {each.id for each in steps[steps.index(step) :]}
        lot.finished = {name: at for name, at in lot.finished.items() if name not in again}
        if lot.running and lot.running.operation in again:
            self._take_off(event.job_id, event.at)

    def _finish_before(self, lot: Lot, step: RouteStep, at: int) -> None:
        steps = self._routes.of(lot)
        for earlier in steps[: steps.index(step)]:
            lot.finished.setdefault(earlier.id, at)

    def _take_off(self, job_id: str, at: int) -> None:
        if (lot := self._state.lots.get(job_id)) and lot.running:
            machine_state = self._state.machines[lot.running.machine]
            machine_state.lots.remove(job_id)
            machine_state.used_at, lot.running = at, None
