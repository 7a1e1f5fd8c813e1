"""What a start does to its machine: the lots that were on it, its family and its tools."""

from dataclasses import replace

from app.domain.schedule import Schedule
from app.floors.events.event import Event
from app.floors.events.update import HALF, Update
from app.floors.routes import RouteStep
from app.floors.state import Lot, MachineState, Presumption, Setup
from app.floors.work_time import share_done
from app.formats.wording import quote

_NEARLY_DONE = 0.9  # a lot that enters an oven after this share of a batch follows it, even if it would fit


def make_room(update: Update, lot: Lot, step: RouteStep, event: Event) -> None:
    """Displaces the lots whose finish was not reported. An oven keeps a batch that is not half done."""
    state, name = update.state, event.machine or ""
    machine = state.machines[name]
    members = [state.lots[each] for each in machine.lots]
    shares = [share_done(state, update.routes, each, event.at) for each in members]
    size = sum(each.job.get("size") or 1 for each in (lot, *members))
    fits = machine.family == step.family and size <= (machine.batch_size or 0)
    for member, share in zip(members, shares, strict=True):
        if share >= (_NEARLY_DONE if fits else HALF):
            _presume_done(update, member, event)
        elif machine.batch_size is None:
            _send_back(update, member, event)
    if machine.lots and not update.is_snapshot:
        size = sum(state.lots[each].job.get("size") or 1 for each in machine.lots) + (
            lot.job.get("size") or 1
        )
        if machine.family != step.family:
            why = f"its family {quote(step.family)} is not the batch's"
        elif size > (machine.batch_size or 0):
            why = f"that makes a size of {size} where {machine.batch_size} fits"
        else:
            return
        text = f"Job {quote(event.job_id)} joins the batch in {quote(name)}, though {why}."
        names = ", ".join(map(quote, machine.lots[:10]))
        update.warn(event, "batch_overfilled", f"{text} If any of {names} has left, report that.")
    for member in members:
        member.in_doubt |= not fits


def _presume_done(update: Update, lot: Lot, event: Event) -> None:
    started, job = lot.running, str(lot.job["id"])
    assert started is not None
    update.take_off(lot, event.at)
    lot.finished[started.operation] = lot.last_finish = lot.heard_at = event.at
    lot.presumed[started.operation] = Presumption(started.machine, event.at)
    text = (
        f"Operation {quote(started.operation)} of job {quote(job)} is presumed done, because "
        f"{quote(started.machine)} began job {quote(event.job_id)}. Report its finish, or abort it."
    )
    update.warn(event, "presumed_done", text, job, lambda: started.operation in lot.presumed)


def _send_back(update: Update, lot: Lot, event: Event) -> None:
    started, job = lot.running, str(lot.job["id"])
    assert started is not None
    update.take_off(lot, event.at)
    lot.in_doubt = True
    text = (
        f"Operation {quote(started.operation)} of job {quote(job)} waits to run again, because "
        f"{quote(started.machine)} began job {quote(event.job_id)} before half of its time had passed. "
        "If it is done, report its finish with `operation`."
    )
    update.warn(event, "displaced", text, job, lambda: started.operation not in lot.finished)


def begin_setup(machine: MachineState, step: RouteStep, event: Event) -> None:
    """A changeover to the same family goes on, for another lot or, in an oven, for one more."""
    key, setup = (event.job_id, step.id), machine.setup
    remount = not set(step.tools) <= set(machine.tools)
    is_another = machine.family != step.family or (remount and not machine.batch_size)
    if setup is None or (is_another and not machine.lots):
        machine.setup = Setup(*key, event.at, machine.family, remount)
    elif not machine.batch_size:
        machine.setup = replace(setup, job=event.job_id, operation=step.id)
    elif key not in setup.keys:
        machine.setup = replace(setup, others=(*setup.others, key))


def end_setup(machine: MachineState, step: RouteStep, event: Event) -> None:
    """The lot starts. In an oven, the others that are being loaded are still to come."""
    setup, machine.setup = machine.setup, None
    loading = setup.keys if setup and machine.batch_size and machine.family == step.family else ()
    if setup and (rest := [key for key in loading if key[0] != event.job_id]):
        machine.setup = replace(setup, job=rest[0][0], operation=rest[0][1], others=tuple(rest[1:]))


def equip(update: Update, step: RouteStep, event: Event) -> None:
    """Sets the machine up for the step. A tool with no spare copy comes off another, which is then idle."""
    state = update.state
    machine = state.machines[event.machine or ""]
    brought = [tool for tool in step.tools if tool not in machine.tools]
    kept = machine.tools if machine.lots or (machine.setup and machine.setup.others) else ()
    machine.family, machine.tools, machine.used_at = (
        step.family,
        (*dict.fromkeys(kept + step.tools),),
        event.at,
    )
    for tool in brought:
        holders = [
            name for name, each in state.machines.items() if tool in each.tools and each is not machine
        ]
        idle = [name for name in holders if not state.machines[name].lots]
        if update.is_snapshot:  # which says that those changeovers are under way
            idle = [name for name in idle if not state.machines[name].setup]
        if event.tools_from.get(tool) in idle:
            giver = state.machines[event.tools_from[tool]]
        elif idle and len(holders) >= state.tools.get(tool, 0):
            giver = state.machines[_giver(update, tool, idle, step, event)]
        else:
            continue
        giver.family, giver.setup = None, None
        giver.tools = tuple(each for each in giver.tools if each != tool)


def _giver(update: Update, tool: str, idle: list[str], step: RouteStep, event: Event) -> str:
    """One that the plan has give up the tool, if the start follows the plan. Else the one idle longest."""
    plan = update.plan(event) if len(idle) > 1 else None
    planned = plan.by_key.get((event.job_id, step.id)) if plan else None
    followed = plan if planned and planned.machine == event.machine else None

    def reluctance(name: str) -> tuple[bool, bool, int]:
        machine = update.state.machines[name]
        keeps = followed is not None and _keeps_mounted(update, followed, name, tool)
        return machine.setup is not None, keeps, machine.used_at or 0

    giver = min(idle, key=reluctance)
    if followed:
        event.tools_from[tool] = giver
    return giver


def _keeps_mounted(update: Update, plan: Schedule, machine: str, tool: str) -> bool:
    for load in plan.loads_on(machine):
        lots = ((update.state.lots.get(each.job), each.operation) for each in load)
        waiting = [
            step
            for lot, operation in lots
            if lot
            for step in update.routes.left(lot)[bool(lot.running) :]
            if step.id == operation
        ]
        if waiting:
            return not load[0].remount and any(tool in step.tools for step in waiting)
    return False
