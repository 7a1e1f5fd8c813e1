"""Which step an event means when it names none. In doubt, it is the step that skips nothing."""

from itertools import pairwise
from typing import NamedTuple

from app.floors.events.event import Event
from app.floors.events.update import HALF, Update
from app.floors.routes import RouteStep
from app.floors.state import Lot
from app.floors.work_time import share_done


class Match(NamedTuple):
    step: RouteStep
    guessed: bool = False  # it may as well mean an earlier step


def step_started(update: Update, lot: Lot, event: Event) -> Match | None:
    routes, machine = update.routes, event.machine or ""
    left, done = routes.left(lot), routes.done(lot)
    if lot.running and lot.running.machine == machine:
        return Match(routes.running(lot))
    if left and routes.can_run(left[0], machine):
        return Match(left[0], _may_be_rerun(update, lot, machine))
    since = lot.running.at if lot.running else _last_finish(lot)
    passed = event.at - (lot.arrived if since is None else since)
    for step, following in pairwise(left):
        passed -= int(HALF * routes.seconds(lot, step, lot.running.machine if lot.running else None))
        if passed >= 0 and routes.can_run(following, machine):
            return Match(following)
    if done and not lot.running and (not left or routes.can_run(done[-1], machine)):
        return Match(done[-1])
    return Match(left[0], guessed=len(left) + len(done) > 1) if left else None


def step_set_up_for(update: Update, lot: Lot, event: Event) -> RouteStep | None:
    """A changeover may begin while the lot is still at an earlier step."""
    routes, machine = update.routes, event.machine or ""
    left = routes.left(lot)
    if lot.running and lot.running.machine == machine and not _half_done(update, lot, event.at):
        return routes.running(lot)
    candidates = [*left[bool(lot.running) :], *left[:1], *routes.done(lot)[-1:]]
    return next((s for s in candidates if routes.can_run(s, machine)), next(iter(candidates), None))


def step_finished(update: Update, lot: Lot, event: Event) -> Match | None:
    """None for a repeat."""
    routes, machine, running = update.routes, event.machine, lot.running
    runs_there = running is not None and machine in (None, running.machine, running.moved_from)
    if runs_there and _half_done(update, lot, event.at):
        return Match(routes.running(lot))
    for step in reversed(routes.done(lot) if lot.presumed else ()):
        if (presumed := lot.presumed.get(step.id)) and presumed.awaited_from is not None:
            ran_there = presumed.machine == machine if presumed.machine else _can_run(update, step, machine)
            if machine is None or ran_there:
                return Match(step) if event.at >= presumed.awaited_from else None
    if not (left := routes.left(lot)):
        return None
    last = _last_finish(lot)
    had_time = last is None or event.at - last >= HALF * routes.seconds(lot, left[0], machine)
    if running and runs_there:  # so soon that it may be the previous step's finish again
        return Match(routes.running(lot), not had_time and machine in (None, lot.last_machine))
    if had_time and _can_run(update, left[0], machine):
        return Match(left[0], _may_be_rerun(update, lot, machine))
    return None


def step_under_way(update: Update, lot: Lot) -> RouteStep | None:
    """The one that runs, else the one that was last presumed done, else the next."""
    done, left = update.routes.done(lot), update.routes.left(lot)
    if not lot.running and done and done[-1].id in lot.presumed and done[-1].id == lot.begun:
        return done[-1]
    return update.routes.running(lot) if lot.running else next(iter(left), None)


def step_begun_last(update: Update, lot: Lot) -> RouteStep | None:
    if lot.running:
        return update.routes.running(lot)
    left = update.routes.left(lot)
    if left and left[0].id == lot.begun:
        return left[0]
    return next(iter(update.routes.done(lot)[-1:] + left), None)


def next_step(update: Update, lot: Lot) -> RouteStep | None:
    left = update.routes.left(lot)
    return next(iter(left[bool(lot.running) :] + left), None)


def _may_be_rerun(update: Update, lot: Lot, machine: str | None) -> bool:
    """Whether the step before is only presumed done, and the machine could be running it again."""
    done = update.routes.done(lot) if lot.presumed else []
    return bool(done) and done[-1].id in lot.presumed and _can_run(update, done[-1], machine)


def _can_run(update: Update, step: RouteStep, machine: str | None) -> bool:
    return machine is None or update.routes.can_run(step, machine)


def _half_done(update: Update, lot: Lot, at: int) -> bool:
    return share_done(update.state, update.routes, lot, at) >= HALF


def _last_finish(lot: Lot) -> int | None:
    return max(lot.finished.values(), default=None) if lot.last_finish is None else lot.last_finish
