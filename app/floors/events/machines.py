"""What a start does to its machine: the lots that were on it, its family and its tools."""

from collections import Counter
from dataclasses import replace

from app.domain.schedule import Schedule
from app.floors.events.event import Event
from app.floors.events.update import HALF, Update
from app.floors.routes import RouteStep
from app.floors.state import Lot, Presumption, Setup
from app.floors.work_time import share_done
from app.formats.wording import quote

_NEARLY_DONE = 0.9  # a lot that enters an oven after this share of a batch follows it, even if it would fit


def make_room(update: Update, step: RouteStep, event: Event) -> None:
    """Displaces the lots whose finish was not reported. An oven keeps a batch that is not half done."""
    state, name = update.state, event.machine or ""
    machine = state.machines[name]
    members = [state.lots[each] for each in machine.lots]
    shares = [share_done(state, update.routes, each, event.at) for each in members]
    fits = machine.family == step.family and _size_with(update, name, step) <= (machine.batch_size or 0)
    for member, share in zip(members, shares, strict=True):
        if share >= (_NEARLY_DONE if fits else HALF):
            _presume_done(update, member, event)
        elif machine.batch_size is None:
            _send_back(update, member, event)
    if machine.lots and not update.is_snapshot:
        size = _size_with(update, name, step)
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


def empty(update: Update, event: Event) -> None:
    """Displaces every lot, and leaves the machine idle with no tools."""
    machine = update.state.machines[event.machine or ""]
    members = [update.state.lots[each] for each in machine.lots]
    shares = [share_done(update.state, update.routes, each, event.at) for each in members]
    for member, share in zip(members, shares, strict=True):
        (_presume_done if share >= HALF else _send_back)(update, member, event)
    machine.make_idle()
    machine.used_at = event.at


def what_began(event: Event) -> str:
    work = f"job {quote(event.job_id)}" if event.job_id else f"maintenance {quote(event.maintenance)}"
    return f"{quote(event.machine)} began {work}"


def _running_on(update: Update, name: str) -> list[RouteStep]:
    return [update.routes.running(update.state.lots[each]) for each in update.state.machines[name].lots]


def _size_with(update: Update, name: str, step: RouteStep) -> int:
    return sum(each.size for each in (step, *_running_on(update, name)))


def _presume_done(update: Update, lot: Lot, event: Event) -> None:
    started, job = lot.running, str(lot.job["id"])
    assert started is not None
    update.take_off(lot, event.at)
    lot.finished[started.operation] = lot.last_finish = lot.heard_at = event.at
    lot.presumed[started.operation] = Presumption(started.machine, event.at)
    text = (
        f"Operation {quote(started.operation)} of job {quote(job)} is presumed done, because "
        f"{what_began(event)}. Report its finish, or abort it."
    )
    update.warn(event, "presumed_done", text, job, lambda: started.operation in lot.presumed)


def _send_back(update: Update, lot: Lot, event: Event) -> None:
    started, job = lot.running, str(lot.job["id"])
    assert started is not None
    update.take_off(lot, event.at)
    lot.in_doubt = True
    text = (
        f"Operation {quote(started.operation)} of job {quote(job)} waits to run again, because "
        f"{what_began(event)} before half of its time had passed. "
        "If it is done, report its finish with `operation`."
    )
    update.warn(event, "displaced", text, job, lambda: started.operation not in lot.finished)


def begin_setup(update: Update, step: RouteStep, event: Event) -> None:
    """A changeover to the same family goes on, for another lot or, in an oven, for one more."""
    name = event.machine or ""
    machine = update.state.machines[name]
    key, setup = (event.job_id, step.id), machine.setup
    lacks_a_tool = bool(Counter(update.routes.tools_on(name, [step])) - Counter(machine.tools))
    # A change of family brings its own tools. Within a family, a tool that is missing has to be put back.
    remount = lacks_a_tool and machine.family == step.family
    is_another = machine.family != step.family or (remount and not machine.batch_size)
    if setup is None or (is_another and not machine.lots):
        machine.setup = Setup(*key, event.at, machine.family, remount)
    elif not machine.batch_size:
        machine.setup = replace(setup, job=event.job_id, operation=step.id)
    elif key not in setup.keys:
        machine.setup = replace(setup, others=(*setup.others, key))


def end_setup(update: Update, step: RouteStep, event: Event) -> None:
    """The lot starts. In an oven, the others that are being loaded are still to come."""
    machine = update.state.machines[event.machine or ""]
    setup, machine.setup = machine.setup, None
    loading = setup.keys if setup and machine.batch_size and machine.family == step.family else ()
    if setup and (rest := [key for key in loading if key[0] != event.job_id]):
        machine.setup = replace(setup, job=rest[0][0], operation=rest[0][1], others=tuple(rest[1:]))


def equip(update: Update, step: RouteStep, event: Event) -> None:
    """Sets the machine up for the step. A tool with no spare copy comes off another, which is then idle."""
    name = event.machine or ""
    machine = update.state.machines[name]
    load = [*_running_on(update, name), *_loading_with(update, event), step]
    had = Counter(machine.tools)
    machine.family, machine.tools = step.family, update.routes.tools_on(name, load)
    machine.used_at = event.at
    for tool, copies in (Counter(machine.tools) - had).items():
        _fetch(update, tool, copies, step, event)


def _loading_with(update: Update, event: Event) -> list[RouteStep]:
    """The steps of the other lots that are being loaded into the oven."""
    setup, lots = update.state.machines[event.machine or ""].setup, update.state.lots
    others = [key for key in (setup.keys if setup else ()) if key[0] != event.job_id and key[0] in lots]
    return [step for job, operation in others if (step := update.routes.step(lots[job], operation))]


def _fetch(update: Update, tool: str, copies: int, step: RouteStep, event: Event) -> None:
    """Only the first copy's giver is kept in the event, so only that one may follow the plan."""
    state = update.state
    for copy in range(copies):
        idle = [
            name
            for name, each in state.machines.items()
            if tool in each.tools and name != event.machine and not each.lots
            if not (update.is_snapshot and each.setup)  # which says that those changeovers are under way
        ]
        is_short = sum(each.tools.count(tool) for each in state.machines.values()) > state.tools.get(tool, 0)
        if event.tools_from.get(tool) in idle and (is_short or not copy):
            giver = state.machines[event.tools_from[tool]]
        elif idle and is_short:
            giver = state.machines[_giver(update, tool, idle, step, event, by_plan=not copy)]
        else:
            return
        giver.family, giver.setup = None, None
        giver.tools = tuple((Counter(giver.tools) - Counter([tool])).elements())


def _giver(update: Update, tool: str, idle: list[str], step: RouteStep, event: Event, by_plan: bool) -> str:
    """One that the plan has give up the tool, if the start follows the plan. Else the one idle longest."""
    plan = update.plan(event) if by_plan and len(idle) > 1 else None
    planned = plan.by_key.get((event.job_id, step.id)) if plan else None
    followed = plan if planned and planned.machine == event.machine else None

    def reluctance(name: str) -> tuple[bool, bool, int]:
        machine = update.state.machines[name]
        keeps = followed is not None and _keeps_mounted(update, followed, name, tool)
        return machine.setup is not None, keeps, machine.used_at or 0

    giver = min(idle, key=reluctance)
    if followed:
        event.tools_from[tool] = giver
    if len(idle) > 1 and not update.is_snapshot:
        text = (
            f"{what_began(event)}, and is taken to have tool {quote(tool)} from {quote(giver)}, "
            "though another idle machine had one too. To say which, send `tools_from`."
        )
        update.warn(event, "tool_guessed", text)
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
            return not load[0].remount and tool in update.routes.tools_on(machine, waiting)
    return False
