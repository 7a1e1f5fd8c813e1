"""Taking in a list of events: all of them, or none."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, replace

from app.domain.pin_conflicts import pin_conflicts
from app.domain.problem import Job, Problem
from app.floors.as_problem import read_problem
from app.floors.events.apply import apply_events
from app.floors.events.event import Event, EventReader
from app.floors.routes import Routes
from app.floors.state import FloorState
from app.formats.faults import Fault, FaultLog, InvalidInputError
from app.formats.limits import ANY_SIZE, Limits

CLOCK_SKEW = 300  # seconds by which the MES's clock may be ahead of ours
_ANNOUNCED = ("machine_down", "machine_up", "job_added")


@dataclass(frozen=True, slots=True)
class Intake:
    events: Sequence[Event]  # the new ones
    jobs: Mapping[str, Job]  # those that they add or change, as they now are
    now: int  # on a replayed floor, moved on to the latest thing that happened


@dataclass(frozen=True, slots=True)
class Delivery:
    items: object  # decoded JSON
    now: int
    on_wall_clock: bool = False
    pointer: str = ""
    seen: Container[str] | None = None  # ids to ignore; with None, events need no id
    arrivals: int = 0  # at least the number of events that came before
    limits: Limits = ANY_SIZE


def take_in(state: FloorState, earlier: Sequence[Event], delivery: Delivery) -> Intake:
    """Apply the earlier events and the delivered ones to the state. Raises `InvalidInputError`."""
    log, now = FaultLog(delivery.pointer), delivery.now
    new = EventReader(state, now, delivery.arrivals, log).read(
        delivery.items, delivery.pointer, delivery.seen
    )
    if delivery.on_wall_clock:
        new = {at: _not_ahead(event, at, now, log) for at, event in new.items()}
    else:
        now = max([now, *(event.at for event in new.values() if event.type not in _ANNOUNCED[:2])])
    # A job_added that was refused would make every event of its lot look wrong.
    sound = not log.touches(delivery.pointer)
    doubts = apply_events(state, [*earlier, *new.values()], now)
    for at, event in new.items():
        if (doubt := doubts.get(event.id)) and (sound or doubt.pointer != "/job_id"):
            log.add(at + doubt.pointer, doubt.code, doubt.message)
    if not log.touches(delivery.pointer):
        _check_size(state, new, delivery)
    jobs = _written_jobs(state, new, log)
    log.raise_if_any()
    return Intake(list(new.values()), jobs, now)


def _check_size(state: FloorState, new: Mapping[str, Event], delivery: Delivery) -> None:
    """Only events that bring work are refused, so that a full floor can still be reported on."""
    if any(event.fields.keys() & {"operations", "product", "duration"} for event in new.values()):
        routes = Routes(state)
        left = sum(len(routes.left(lot)) for lot in state.lots.values())
        delivery.limits.check_operations(left, delivery.pointer)


def _not_ahead(event: Event, at: str, now: int, log: FaultLog) -> Event:
    if event.at <= now + CLOCK_SKEW:
        # A breakdown must not pass for one that is still to come.
        return (
            replace(event, at=now) if event.type == "machine_down" and now < event.at <= now + 60 else event
        )
    if event.type not in _ANNOUNCED:
        text = f"This is {event.at - now} s in the future, and the floor follows the wall clock."
        log.add(f"{at}/at", "out_of_range", f'{text} Check `origin`, or put the floor with "every": null.')
    return event


def _written_jobs(state: FloorState, new: Mapping[str, Event], log: FaultLog) -> dict[str, Job]:
    writers: dict[str, list[tuple[str, Event]]] = {}
    for at, event in new.items():
        if event.fields and event.job_id in state.lots and not log.touches(at):
            field = "job" if event.type == "job_added" else "changes"
            writers.setdefault(event.job_id, []).append((f"{at}/{field}", event))
    if not writers:
        return {}
    names = list(writers)
    try:
        problem = read_problem(state, (state.lots[name].job for name in names))
        _check_pins(problem)
    except InvalidInputError as error:
        for fault in error.faults:
            _, part, index, *rest = f"{fault.pointer}/".split("/") + [""] * 2
            own = part == "jobs" and index.isdigit()
            by = writers[names[int(index) if own else 0]]
            at = next((at for at, event in reversed(by) if rest[0] in event.fields), by[0][0])
            log.add("/".join([at, *filter(None, rest)]) if own else at, fault.code, fault.message)
        return {}
    return dict(problem.job_by_id)


def _check_pins(problem: Problem) -> None:
    """Only what no later event can cure. A pinned start that cannot be kept is given up in planning."""
    places = {job.id: index for index, job in enumerate(problem.jobs)}
    if lasting := [conflict for conflict in pin_conflicts(problem) if conflict.rule == "pin_ineligible"]:
        raise InvalidInputError(
            Fault(f"/jobs/{places[each.job]}", each.rule, each.message) for each in lasting
        )
