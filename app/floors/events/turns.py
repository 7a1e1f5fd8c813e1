"""Whether machines take their work in the plan's order."""

import math

from app.domain.schedule import Placement, Schedule
from app.floors.events.event import Event
from app.floors.events.update import Update
from app.floors.history import PATIENCE, RECENT, Adherence
from app.floors.learning.keys import written_route
from app.floors.state import Lot, MachineState, Started
from app.formats.problem.times import Clock

_MANY_SKIPS = 3  # of the recent loads; fewer may be a planner's own decisions


class Turns:
    def __init__(self, update: Update, clock: Clock) -> None:
        self._update, self._state, self._clock = update, update.state, clock

    def adherence(self, plan: Schedule, job: str, started: Started) -> Adherence | None:
        """None for a step that the plan does not have."""
        if (planned := plan.by_key.get((job, started.operation))) is None:
            return None
        if planned.machine != started.machine:
            return "other_machine"
        return "out_of_turn" if self._first_ahead_of(plan, planned) else "in_turn"

    def note(self, lot: Lot, machine: MachineState, event: Event) -> None:
        """An idle machine has begun a load, or a tester the changeover for it."""
        begun = machine.setup or lot.running
        plan = self._update.plan(event)
        planned = plan.by_key.get((event.job_id, begun.operation)) if plan and begun else None
        if plan and planned and planned.machine == event.machine:
            event.skips = self._skips(plan, planned, machine.family, event.at)
        if event.skips is None:
            return
        history = self._state.history
        history.skips = [*history.skips, event.skips][-RECENT:]
        if event.skips and sum(history.skips) >= _MANY_SKIPS:
            history.seen_skipping = int(self._state.origin.timestamp()) + event.at

    def is_here(self, lot: Lot, operation: str, at: int) -> bool:
        left = self._update.routes.left(lot)
        if lot.running or lot.held or not left or left[0].id != operation:
            return False
        wait = written_route(self._state.layout, lot.job)[operation].get("min_wait")
        arrival = max(lot.finished.values(), default=self.release(lot))
        return arrival + (self._clock.duration(wait, "") or 0) <= at

    def release(self, lot: Lot) -> int:
        release = self._clock.instant(lot.job.get("release"), "", math.ceil)
        return lot.arrived if release is None else release

    def _skips(self, plan: Schedule, planned: Placement, family: str | None, at: int) -> bool:
        """Whether the list said to wait: for the rest of the batch, or for a step that was planned ahead."""
        batch = next(load for load in plan.loads_on(planned.machine) if planned in load)
        awaited = [each for each in batch if each != planned and self._is_to_come(*each.key)]
        if ahead := self._first_ahead_of(plan, planned):
            step = self._update.routes.step(self._state.lots[ahead.job], ahead.operation)
            if step and step.family != family:  # a lot of the same family may fill a gap
                awaited.append(ahead)
        return any(
            at < each.start + PATIENCE and not self.is_here(self._state.lots[each.job], each.operation, at)
            for each in awaited
        )

    def _first_ahead_of(self, plan: Schedule, planned: Placement) -> Placement | None:
        earlier = (e for load in plan.loads_on(planned.machine) for e in load if e.start < planned.start)
        return next((each for each in earlier if self._is_to_come(*each.key)), None)

    def _is_to_come(self, job: str, operation: str) -> bool:
        """Whether the step is still on a dispatch list. One that has to be repeated has had its turn."""
        lot = self._state.lots.get(job)
        return bool(lot and not (lot.held or lot.removed or operation in (*lot.finished, lot.begun)))
