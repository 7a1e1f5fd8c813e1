"""Taking in a list of events: all of them or none, or else the good ones."""

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import dataclass, field, replace
from itertools import islice

from app.domain.problem import Job
from app.domain.schedule import Schedule
from app.floors.events.apply import apply_to, unknown_name
from app.floors.events.event import Event
from app.floors.events.reader import EventReader
from app.floors.events.update import Update
from app.floors.events.validation import Blame, Validation
from app.floors.state import FloorState
from app.formats.faults import MAX_FAULTS, Fault, FaultLog, InvalidInputError
from app.formats.limits import ANY_SIZE, Limits
from app.formats.wording import quote, suggest

_MOST_HINTS = 3  # each compares a name with every lot's
_ADDED_BY = {
    "/job_id": "job_added",
    "/machine": "floor_changed",
    "/tool": "floor_changed",
    "/crew": "floor_changed",
    "/maintenance": "floor_changed",
    "/outage": "machine_down",
}


@dataclass(frozen=True, slots=True)
class Delivery:
    items: object  # decoded JSON
    now: int
    on_wall_clock: bool = False
    pointer: str = ""
    seen: Container[str] | None = None  # ids to ignore; with None, events need no id
    arrivals: int = 0  # at least the number of events that came before
    limits: Limits = ANY_SIZE
    plan: Callable[[], Schedule | None] = lambda: None  # the current one, which is seldom needed
    is_snapshot: bool = False


@dataclass(frozen=True, slots=True)
class Intake:
    state: FloorState
    events: Mapping[Event, str]  # the new ones that were taken, with their pointers
    jobs: Mapping[str, Job]  # those that they add or change, as they now are
    now: int  # on a replayed floor, moved on to the latest thing that happened
    warnings: list[Fault]
    refused: dict[str, list[Fault]] = field(default_factory=dict)  # by the event's pointer


def take_in(state: FloorState, earlier: Sequence[Event], delivery: Delivery) -> Intake:
    """Apply the earlier events and the delivered ones to the state. Raises `InvalidInputError`."""
    log = FaultLog(delivery.pointer)
    new = _read(state, delivery, lambda _: nullcontext(log))
    assert isinstance(delivery.items, list)
    # An event that adds something and was refused would make every event that names it look wrong.
    lost = [
        item.get("type")
        for index, item in enumerate(delivery.items)
        if isinstance(item, dict) and log.touches(f"{delivery.pointer}/{index}")
    ]
    intake, blames = _attempt(state, earlier, new, delivery)
    for event, fault in islice(blames, 2 * MAX_FAULTS):
        if fault.code != "unknown_reference" or _ADDED_BY.get(fault.pointer, "") not in lost:
            pointer = delivery.pointer if fault.code == "too_large" else new[event] + fault.pointer
            log.add(pointer, fault.code, fault.message)
    log.raise_if_any()
    return intake


def take_in_part(base: Callable[[], FloorState], earlier: Sequence[Event], delivery: Delivery) -> Intake:
    """Leaves out bad events, and then those that depended on them. `base` gives a new state each time."""
    refused: dict[str, list[Fault]] = {}

    @contextmanager
    def own_log(at: str) -> Iterator[FaultLog]:
        log = FaultLog(at)
        with suppress(InvalidInputError):  # which a full log raises
            yield log
        if log.touches(at):
            refused[at] = log.faults

    state = base()
    new = _read(state, delivery, own_log)
    while True:
        intake, blames = _attempt(state, earlier, new, delivery)
        if not (found := list(blames)):
            as_sent = sorted(refused, key=lambda at: int(at.rpartition("/")[2]))
            return replace(intake, refused={at: refused[at] for at in as_sent})
        for event, fault in found:
            refused.setdefault(new[event], []).append(replace(fault, pointer=new[event] + fault.pointer))
        state, new = base(), {event: at for event, at in new.items() if at not in refused}


def _read(
    state: FloorState, delivery: Delivery, log_of: Callable[[str], AbstractContextManager[FaultLog]]
) -> dict[Event, str]:
    """The events that are new and well formed."""
    if not isinstance(delivery.items, list):
        text = f"Expected a list of events, but got {quote(delivery.items)}."
        raise InvalidInputError([Fault(delivery.pointer, "wrong_type", text)])
    reader = EventReader(state, delivery.now, delivery.on_wall_clock)
    events: dict[Event, str] = {}
    taken: set[str] = set()
    for index, item in enumerate(delivery.items):
        with log_of(at := f"{delivery.pointer}/{index}") as log:
            if (wire := reader.shape(item, at, log)) is None:
                continue
            if wire["id"] is None and delivery.seen is not None:
                log.add(f"{at}/id", "missing_field", 'The field "id" is required. Add a unique one.')
            elif wire["id"] is not None and (wire["id"] in taken or wire["id"] in (delivery.seen or ())):
                continue
            taken.add(wire["id"])
            event = reader.event(wire, item, at, delivery.arrivals + index + 1, log)
            if not log.touches(at):
                events[event] = at
    return events


def _attempt(
    state: FloorState, earlier: Sequence[Event], new: Mapping[Event, str], delivery: Delivery
) -> tuple[Intake, Iterator[Blame]]:
    """The intake is whole once the faults have been drawn, and holds if there are none."""
    now = delivery.now
    if not delivery.on_wall_clock:
        now = max([now, *(event.at for event in new if event.type not in ("machine_down", "job_added"))])
    update = Update(state, now, delivery.is_snapshot, lambda event: delivery.plan() if event in new else None)
    unplaced = []
    for event in apply_to(update, [*earlier, *new]):
        if event in new and event.outage in (delivery.seen or ()) and not unknown_name(state, event):
            text = f"{quote(event.machine)} has no outage {quote(event.outage)} any more, so nothing ends."
            update.warn(event, "old_news", text)
        elif event in new:
            unplaced.append(event)
    validation = Validation(
        state, [event for event in new if event not in update.faults], delivery.is_snapshot
    )

    def blames() -> Iterator[Blame]:
        for count, event in enumerate(unplaced):
            yield event, _unknown(update, event, with_hint=count < _MOST_HINTS)
        yield from ((event, fault) for event, fault in update.faults.items() if event in new)
        yield from list(validation.size_faults(delivery.limits)) or validation.faults(delivery.limits)

    return Intake(state, new, validation.jobs, now, _warnings(update, new, delivery.pointer)), blames()


def _unknown(update: Update, event: Event, with_hint: bool) -> Fault:
    state = update.state
    if unknown := unknown_name(state, event):
        where, name, known = unknown
        kind = {"job_id": "job", "tools_from": "tool or machine", "ran_on": "machine"}.get(where, where)
        adder = "its job_added" if kind == "job" else "a floor_changed that adds it"
        owner = f"{quote(event.machine)} has" if where == "maintenance" else "There is"
        text = f"{owner} no {kind} {quote(name)}. Send {adder} first, or in the same list."
    elif event.outage is not None:
        where, name = "outage", event.outage
        known = [each.id for each in state.machines[event.machine or ""].outages if each.id]
        text = f"{quote(event.machine)} has no outage {quote(name)}. Give the id of its machine_down."
    else:
        where, name = "operation", event.operation or ""
        known = [step.id for step in update.routes.of(state.lots[event.job_id])]
        text = f"Job {quote(event.job_id)} has no operation {quote(name)}."
    hint = suggest(name, known) if with_hint else ""
    return Fault(f"/{where}", "unknown_reference", f"{text} {hint}".strip())


def _warnings(update: Update, new: Mapping[Event, str], pointer: str) -> list[Fault]:
    """Those of the new events, and of earlier ones that a late event has given another meaning."""
    first_of: dict[str, Event] = {}
    for event in sorted(new, key=lambda event: event.at):
        if event.job_id:
            first_of.setdefault(event.job_id, event)
    warnings = []
    for event, warning, job, holds in update.guesses:
        late = first_of.get(job)
        cause = event if event in new else late if late and late.at < event.at else None
        if cause and holds():
            warnings.append(replace(warning, pointer=new[cause]))
    if (more := len(warnings) - MAX_FAULTS) > 0:
        text = f"Only the first {MAX_FAULTS} warnings are listed; there are {more} more."
        return [*warnings[:MAX_FAULTS], Fault(pointer, "more_warnings", text)]
    return warnings
