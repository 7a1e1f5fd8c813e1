"""What events do to a lot's steps. A step is done when it, or a later one, is reported so."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from app.domain.problem import Pin
from app.floors.events import machines, maintenance, matching, outages
from app.floors.events.event import Event
from app.floors.events.matching import Match
from app.floors.events.update import HALF, Update
from app.floors.routes import RouteStep
from app.floors.state import Lot, Presumption, Progress, Remainder, Started
from app.floors.work_time import share_done
from app.formats.faults import Fault
from app.formats.wording import quote


def start_setup(update: Update, lot: Lot, named: RouteStep | None, event: Event) -> None:
    update.state.reports_setups = True
    if (step := named or matching.step_set_up_for(update, lot, event)) is None:
        return
    if _is_old_news(update, lot, step, event) or _runs(lot, step, event.machine):
        return
    outages.end_by_a_start(update, event)
    maintenance.end_by_a_start(update, event)
    if step.id in lot.finished:
        lot.in_doubt = True
        _warn(
            update, event, step, "retest", f"was done, and {quote(event.machine)} is set up to run it again."
        )
        _reopen_from(update, lot, step, event.at)
    machine = update.state.machines[event.machine or ""]
    if machine.setup is None or (event.job_id, step.id) not in machine.setup.keys:
        machines.make_room(update, step, event)
        machines.begin_setup(update, step, event)
        if not machine.lots:
            machines.equip(update, step, event)


def start(update: Update, lot: Lot, named: RouteStep | None, event: Event) -> None:
    match = Match(named) if named else matching.step_started(update, lot, event)
    if match is None or _is_old_news(update, lot, match.step, event):
        return
    step, name, before = match.step, event.machine or "", lot.running
    outages.end_by_a_start(update, event)
    maintenance.end_by_a_start(update, event)
    if _runs(lot, step, name):
        if not named:
            _warn(update, event, step, "repeat", f"already runs on {quote(name)}, so this start is ignored.")
        return
    _warn_of_start(update, lot, match, event)
    moved_from = None
    if before and before.operation == step.id and not named:
        half_done = share_done(update.state, update.routes, lot, event.at) >= HALF
        moved_from = before.machine if half_done else None
    if step.id in lot.finished:
        lot.in_doubt = True
        _reopen_from(update, lot, step, event.at)
    _presume_earlier(update, lot, step, event, f"the lot began {quote(step.id)} on {quote(name)}")
    update.take_off(lot, event.at)
    machines.make_room(update, step, event)
    machines.end_setup(update, step, event)
    machines.equip(update, step, event)
    update.state.machines[name].lots.append(event.job_id)
    _begin(lot, step)
    lot.running, lot.held = Started(step.id, name, event.at, None, match.guessed, moved_from), False
    update.follow_lots(name)


def _warn_of_start(update: Update, lot: Lot, match: Match, event: Event) -> None:
    step, machine, fix = match.step, quote(event.machine), "If another step was meant, send `operation`."
    if update.is_snapshot:
        return
    if not update.routes.can_run(step, event.machine or ""):
        _warn(update, event, step, "wrong_machine", f"began on {machine}, which its route does not allow.")
    elif (there := _dedicated_to(lot, step)) not in (None, event.machine):
        text = (
            f"began on {machine}, though it must run on {quote(there)}, as {quote(step.same_machine_as)} did."
        )
        _warn(update, event, step, "wrong_machine", text)
    elif step.id in lot.finished:
        _warn(update, event, step, "retest", f"was done, and is taken to be tested again on {machine}.")
    elif event.operation is None and lot.running and lot.running.operation == step.id:
        text = (
            f"is taken to begin again on {machine}, since no finish came from {quote(lot.running.machine)}."
        )
        _warn(update, event, step, "step_guessed", f"{text} {fix}", lambda: step.id not in lot.finished)
    elif match.guessed:
        text = f"is taken to begin on {machine}, though the step before is only presumed done."
        _warn(update, event, step, "step_guessed", f"{text} {fix}")


def _dedicated_to(lot: Lot, step: RouteStep) -> str | None:
    """A pin frees it."""
    return (
        lot.machine_of(step.same_machine_as) if step.same_machine_as and not lot.pins.get(step.id) else None
    )


def finish(update: Update, lot: Lot, named: RouteStep | None, event: Event) -> None:
    match = Match(named) if named else matching.step_finished(update, lot, event)
    there = event.ran_on or (None if event.presumed else event.machine)
    if match is None or (match.step.id in lot.finished and match.step.id not in lot.presumed):
        if named and there and named.id not in lot.ran_on:  # which the first report left out
            lot.ran_on[named.id] = there
            if any(each.same_machine_as == named.id for each in update.routes.left(lot)):
                return
        lot.in_doubt |= match is None
        where = f" on {quote(event.machine)}" if event.machine else ""
        text = f"This finish of job {quote(event.job_id)}{where} is taken as a repeat, and ignored."
        update.warn(event, "repeat", text if named else f"{text} If a step is done, name it in `operation`.")
        return
    step = match.step
    started = lot.running if lot.running and lot.running.operation == step.id else None
    if step.id not in lot.presumed:
        update.take_off(lot, event.at)
    if step.id not in lot.presumed or step.id == lot.begun:  # else the lot has gone on since
        lot.finished[step.id] = lot.last_finish = event.at
    reported_late = step.id in lot.presumed
    if event.presumed:
        _presume_finish(update, lot, step, event, event.at)
    elif match.guessed or (started and started.guessed and not named):
        needed = HALF * update.routes.seconds(lot, step, started.machine) if started else 0
        _presume_finish(
            update, lot, step, event, started.at + int(needed) if started and match.guessed else None
        )
        text = "is presumed done, since this finish may mean an earlier step. Report it with `operation`."
        _warn(update, event, step, "presumed_done", text, partial(_is_presumed, lot, step))
    else:
        for earlier in (*_before(update, lot, step), step):
            lot.finished.setdefault(earlier.id, event.at)
            lot.presumed.pop(earlier.id, None)
    lot.pins.pop(step.id, None)
    if there:
        lot.ran_on[step.id] = there
    if started and event.machine is not None and event.machine == started.moved_from:
        # The start on the other machine was the next step's, and came before this finish.
        again = Event("", "operation_started", started.at, job_id=event.job_id, machine=started.machine)
        if (left := update.routes.left(lot)) and update.routes.can_run(left[0], started.machine):
            lot.finished[step.id] = lot.last_finish = started.at
            lot.last_machine = event.machine
            start(update, lot, left[0], again)
    elif (
        not reported_late and not event.presumed and event.machine not in (None, started and started.machine)
    ):
        _ran_unreported(update, lot, step, event)


def _presume_finish(
    update: Update, lot: Lot, step: RouteStep, event: Event, awaited_from: int | None
) -> None:
    lot.presumed[step.id] = Presumption(event.machine or lot.last_machine, awaited_from)
    _presume_earlier(update, lot, step, event, f"{quote(step.id)} is")


def _ran_unreported(update: Update, lot: Lot, step: RouteStep, event: Event) -> None:
    machine = update.state.machines[event.machine or ""]
    lot.last_machine = event.machine
    is_busy = machine.lots or machine.maintenance_under_way
    if not is_busy and (machine.setup is None or (event.job_id, step.id) in machine.setup.keys):
        machine.setup = None
        machines.equip(update, step, event)


def _presume_earlier(update: Update, lot: Lot, step: RouteStep, event: Event, cause: str) -> None:
    """The lot is at this step, so those before it are not planned any more."""
    for earlier in _before(update, lot, step):
        if earlier.id in lot.finished:
            continue
        at = lot.finished.get(step.id, event.at)
        lot.finished[earlier.id], lot.last_finish = at, max(at, lot.last_finish or at)
        if not update.is_snapshot and not earlier.skipped:
            ran_on = lot.running.machine if lot.running and lot.running.operation == earlier.id else None
            lot.presumed[earlier.id] = Presumption(ran_on, at)
            text = f"is presumed done, because {cause}. Report its finish, or reopen it."
            _warn(update, event, earlier, "presumed_done", text, partial(_is_presumed, lot, earlier))


def follow_new_route(update: Update, lot: Lot, event: Event) -> None:
    """A running step that is gone stops. A step that is added behind the lot is not planned."""
    left = update.routes.left(lot)
    if lot.running and all(step.id != lot.running.operation for step in left):
        update.take_off(lot, event.at)
    if lot.running:
        update.follow_lots(lot.running.machine)
    reached = [update.routes.running(lot)] if lot.running else update.routes.done(lot)[-1:]
    for step in reached if left else ():
        since = lot.running.at if lot.running else lot.finished[step.id]
        for added in _before(update, lot, step):
            if added in left:
                lot.finished[added.id], lot.presumed[added.id] = since, Presumption()
                text = f"Operation {quote(added.id)} of job {quote(lot.job['id'])} is not planned, because"
                why = f"the lot has already reached {quote(step.id)}. To have it run, reopen it."
                update.warn(event, "presumed_done", f"{text} {why}", holds=partial(_is_presumed, lot, added))


def report_progress(update: Update, lot: Lot, named: RouteStep | None, event: Event) -> None:
    assert event.remaining is not None
    if (step := named or matching.step_under_way(update, lot)) is None or _is_behind(lot, step):
        text = f"Job {quote(event.job_id)} is past that step, so this progress is ignored."
        update.warn(event, "old_news", text)
        return
    if event.machine is not None and not _runs(lot, step, event.machine):
        start(update, lot, step, event)
    if lot.running and lot.running.operation == step.id:
        lot.running = replace(lot.running, progress=Progress(event.at, event.remaining))
    else:
        abort(update, lot, step, event)
        text = "is not running, so what is left of it is planned. Send `machine` if it runs."
        _warn(update, event, step, "not_running", text)


def abort(update: Update, lot: Lot, named: RouteStep | None, event: Event) -> None:
    if (step := named or matching.step_under_way(update, lot)) is None:
        text = (
            f"Job {quote(event.job_id)} is finished, so this is ignored. Name the `operation` to reopen it."
        )
        update.warn(event, "old_news", text)
        return
    if _is_old_news(update, lot, step, event):
        return
    _reopen_from(update, lot, step, event.at)
    _presume_earlier(update, lot, step, event, f"the lot had begun {quote(step.id)}")
    update.take_off(lot, event.at)
    machine = event.machine or (lot.last_machine if lot.begun == step.id else None)
    lot.begun = step.id
    lot.remainder = None if event.remaining is None else Remainder(event.remaining, machine)


def reopen(update: Update, lot: Lot, named: RouteStep | None, event: Event) -> None:
    if step := named or matching.step_begun_last(update, lot):
        _reopen_from(update, lot, step, event.at)
        if lot.begun == step.id:
            lot.remainder = None


def pin(update: Update, lot: Lot, named: RouteStep | None, event: Event) -> None:
    step, machine = named or matching.next_step(update, lot), event.machine or ""
    oven = update.state.machines[machine].batch_size
    if update.is_snapshot and step:
        fault = None
    elif step is None or step.id in lot.finished:
        fault = Fault("/operation", "pin_too_late", "is done. Reopen it first, or pin a later step")
    elif lot.running and lot.running.operation == step.id:
        fault = Fault(
            "/operation", "pin_too_late", f"is running on {quote(lot.running.machine)}. Abort it first"
        )
    elif update.state.machines[machine].removed or not update.routes.can_run(step, machine):
        fault = Fault(
            "/machine", "pin_ineligible", f"may not run on {quote(machine)}. Pin it to another machine"
        )
    elif oven and step.size > oven:
        fault = Fault("/machine", "pin_ineligible", f"does not fit {quote(machine)}, which holds {oven}")
    else:
        fault = None
    if fault:
        what = _name(event, step) if step else f"Job {quote(event.job_id)}"
        update.faults[event] = replace(fault, message=f"{what} {fault.message}.")
    elif step:
        lot.pins[step.id] = Pin(machine, event.start)


def unpin(update: Update, lot: Lot, named: RouteStep | None, event: Event) -> None:
    if step := named or matching.next_step(update, lot):
        lot.pins[step.id] = None


def _reopen_from(update: Update, lot: Lot, step: RouteStep, at: int) -> None:
    steps = update.routes.of(lot)
    again = {each.id for each in steps[steps.index(step) :]}
    if lot.running and lot.running.operation in again:
        update.take_off(lot, at)
    if step.id in lot.finished:
        lot.last_finish = max(lot.finished.values()) if lot.last_finish is None else lot.last_finish
        lot.begun, lot.remainder = step.id, None
    lot.finished = {name: time for name, time in lot.finished.items() if name not in again}
    lot.presumed = {name: each for name, each in lot.presumed.items() if name not in again}
    lot.ran_on = {name: there for name, there in lot.ran_on.items() if name not in again}


def _begin(lot: Lot, step: RouteStep) -> None:
    if lot.begun != step.id:
        lot.begun, lot.remainder = step.id, None


def _before(update: Update, lot: Lot, step: RouteStep) -> list[RouteStep]:
    steps = update.routes.of(lot)
    return steps[: steps.index(step)]


def _runs(lot: Lot, step: RouteStep, machine: str | None) -> bool:
    return lot.running is not None and (lot.running.operation, lot.running.machine) == (step.id, machine)


def _is_presumed(lot: Lot, step: RouteStep) -> bool:
    return step.id in lot.presumed


def _is_behind(lot: Lot, step: RouteStep) -> bool:
    """Done by a report, or presumed so because the lot has gone on."""
    return step.id in lot.finished and (step.id not in lot.presumed or step.id != lot.begun)


def _is_old_news(update: Update, lot: Lot, step: RouteStep, event: Event) -> bool:
    """Only an event that is older than the snapshot, or than the settled events, can be."""
    if is_old := event.at < lot.finished.get(step.id, event.at):
        _warn(update, event, step, "old_news", "finished after this, so this is ignored.")
    return is_old


def _name(event: Event, step: RouteStep) -> str:
    return f"Operation {quote(step.id)} of job {quote(event.job_id)}"


def _warn(
    update: Update,
    event: Event,
    step: RouteStep,
    code: str,
    text: str,
    holds: Callable[[], bool] = lambda: True,
) -> None:
    update.warn(event, code, f"{_name(event, step)} {text}", holds=holds)
