"""What a lot's events add to the floor's history. It compares the state before and after each."""

import math
from collections.abc import Callable
from dataclasses import replace

from app.floors.events.event import Event
from app.floors.events.turns import Turns
from app.floors.events.update import Update
from app.floors.history import RECENT, Completion, FamilyChange
from app.floors.learning.keys import day_of, product_of, written_route, zone_of
from app.floors.state import Lot, MachineState, Setup, Started
from app.floors.work_time import share_done
from app.formats.faults import FaultLog
from app.formats.problem.times import Clock

_BELIEVABLE = 5  # a step that took this many times more or less than stated was reported wrongly
_BEGINNING = ("setup_started", "operation_started")
_WORK = (*_BEGINNING, "operation_finished", "operation_progress")
_UNDOING = ("operation_reopened", "operation_aborted")


class Recorder:
    def __init__(self, update: Update) -> None:
        self._update, self._state, self._history = update, update.state, update.state.history
        self._zero, self._zone = int(self._state.origin.timestamp()), zone_of(self._state)
        self._clock = Clock(self._state.unit_seconds, self._state.origin, FaultLog())
        self._turns = Turns(update, self._clock)

    def observe(self, lot: Lot, event: Event, apply: Callable[[Lot, Event], None]) -> None:
        """Applies the event. A snapshot's events say how things stand, not what happened, and add nothing."""
        if self._update.is_snapshot or event.type not in _WORK + _UNDOING:
            apply(lot, event)
            return
        machine = self._state.machines.get(event.machine or "")
        family, setup = (machine.family, machine.setup) if machine else (None, None)
        displaced = [self._state.lots[name] for name in machine.lots] if machine else []
        running, done = lot.running, len(lot.finished)
        ratio = self._ratio(lot, event) if event.type == "operation_finished" else None
        apply(lot, event)

        if self._history.since is None:
            self._history.since = self._zero + event.at
        if machine and machine.family not in (None, family):
            self._note_change(lot, event, machine, family)
        if machine and not displaced and _begins_a_load(event, machine, setup):
            self._turns.note(lot, machine, event)
        if running and lot.running is None:
            self._history.started.pop(event.job_id, None)
            if ratio and running.operation in lot.finished and running.operation not in lot.presumed:
                self._note_ratio(lot, running, ratio)
        if machine and lot.running and event.type == "operation_started" and lot.running is not running:
            self._note_start(lot.running, event, machine, setup)
        if len(lot.finished) < done:
            self._forget_completion(event.job_id)
        elif len(lot.finished) > done:
            self._note_completion(lot, event.at)
        self.note_displaced([other for other in displaced if other is not lot], event)

    def note_displaced(self, lots: list[Lot], event: Event) -> None:
        """Of the lots that were on the event's machine before it."""
        for lot in () if self._update.is_snapshot else lots:
            if lot.running is None:
                self._history.started.pop(str(lot.job["id"]), None)
                self._note_completion(lot, event.at)

    def _ratio(self, lot: Lot, event: Event) -> float | None:
        """Of a whole step whose start was reported. An oven's time is a recipe, and is not learned."""
        started = lot.running
        if not started or lot.remainder or self._history.started.get(event.job_id) != self._zero + started.at:
            return None
        if self._state.machines[started.machine].batch_size or event.machine not in (None, started.machine):
            return None
        if event.operation not in (None, started.operation):
            return None
        routes, unreported = self._update.routes, replace(lot, running=replace(started, progress=None))
        ratio = share_done(self._state, routes, unreported, event.at)
        return ratio if 1 / _BELIEVABLE <= ratio <= _BELIEVABLE else None

    def _note_ratio(self, lot: Lot, started: Started, ratio: float) -> None:
        product = product_of(lot.job, written_route(self._state.layout, lot.job)[started.operation])
        steps = self._history.steps
        steps[product] = steps.pop(product, {})  # the product that ran last is forgotten last
        ratios = steps[product].setdefault(started.operation, [])
        ratios.append(round(ratio, 3))
        del ratios[:-RECENT]

    def _note_change(self, lot: Lot, event: Event, machine: MachineState, before: str | None) -> None:
        setup = machine.setup if event.type == "setup_started" else None
        change = FamilyChange(self._zero + event.at, event.machine or "", before, machine.family or "")
        if setup and setup.job == event.job_id:
            change.remount, change.is_timed = (
                setup.remount,
                self._turns.is_here(lot, setup.operation, setup.at),
            )
        self._history.family_changes.append(change)

    def _note_start(self, started: Started, event: Event, machine: MachineState, setup: Setup | None) -> None:
        self._history.started[event.job_id] = self._zero + event.at
        if plan := self._update.plan(event):
            event.adherence = self._turns.adherence(plan, event.job_id, started)
        if event.adherence:
            starts = day_of(self._history, self._zero + event.at, self._zone).starts
            starts[event.adherence] = starts.get(event.adherence, 0) + 1
        if not setup or (event.job_id, started.operation) != (setup.job, setup.operation):
            return
        if any(
            each.start < event.at and (each.end is None or each.end > setup.at) for each in machine.outages
        ):
            return
        calendar = self._update.routes.calendar(event.machine or "")
        if calendar and calendar.closed_in(setup.at, event.at):
            return
        last = next((e for e in reversed(self._history.family_changes) if e.machine == event.machine), None)
        if last and last.is_timed and last.at == self._zero + setup.at:
            last.took = event.at - setup.at

    def _note_completion(self, lot: Lot, at: int) -> None:
        if self._update.routes.left(lot):
            return
        job = lot.job
        due = self._clock.instant(
            job.get("deadline") if job.get("due") is None else job["due"], "", math.floor
        )
        self._history.completions.append(
            Completion(
                str(job["id"]),
                self._zero + at,
                self._zero + min(at, self._turns.release(lot)),
                None if due is None else self._zero + due,
                1 if job.get("weight") is None else job["weight"],
            )
        )

    def _forget_completion(self, job: str) -> None:
        """Not that of an earlier lot with the same id."""
        since = self._zero + self._state.lots[job].arrived
        kept = [each for each in self._history.completions if each.job != job or each.at <= since]
        self._history.completions = kept


def _begins_a_load(event: Event, machine: MachineState, setup: Setup | None) -> bool:
    """An oven may be set up before its batch is whole, so only its start shows what it waited for."""
    return event.type == "operation_started" if machine.batch_size else event.type in _BEGINNING and not setup
