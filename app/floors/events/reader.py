"""Reading one event, and checking what can be checked without knowing the floor."""

import math
from typing import Any

from pydantic import ValidationError

from app.floors.events.event import Event
from app.floors.events.layout import ENTRY_LISTS, key_of
from app.floors.events.wire import LAYOUT_FIELDS, MODELS
from app.floors.state import FloorState, Json
from app.formats.faults import FaultLog
from app.formats.problem.times import Clock
from app.formats.problem.wire_jobs import JobIn
from app.formats.wording import quote, suggest

CLOCK_SKEW = 300  # seconds by which the MES's clock may be ahead of ours
_AT_ONCE = 60  # a breakdown that is no further ahead must not pass for one that is still to come
_ANNOUNCED = ("machine_down", "machine_up", "job_added")
_PLAIN_FIELDS = (
    "sequence job_id operation machine outage planned pauses presumed ran_on maintenance tool crew count "
    "tools_from urgent meta"
)


def ids_in(items: object) -> list[str]:
    """The ids that a list gives or refers to. It is not checked yet."""
    listed = [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []
    return [str(item[key]) for item in listed for key in ("id", "outage") if item.get(key) is not None]


class EventReader:
    def __init__(self, state: FloorState, now: int, on_wall_clock: bool) -> None:
        self._unit, self._origin = state.unit_seconds, state.origin
        self._now = now
        self._on_wall_clock = on_wall_clock

    def shape(self, item: object, at: str, log: FaultLog) -> dict[str, Any] | None:
        """The fields of its model."""
        if not isinstance(item, dict):
            log.add(at, "wrong_type", f"Expected an event, but got {quote(item)}.")
        elif not isinstance(kind := item.get("type"), str) or kind not in MODELS:
            code = "missing_field" if kind is None else "invalid_value"
            log.add(f"{at}/type", code, f"{quote(kind)} is not a type of event. {suggest(kind, MODELS)}")
        else:
            try:
                return dict(MODELS[kind].model_validate(item))
            except ValidationError as error:
                log.add_validation(error, MODELS[kind], at)
        return None

    def event(self, wire: dict[str, Any], item: Json, at: str, arrival: int, log: FaultLog) -> Event:
        clock = Clock(self._unit, self._origin, log)
        time = clock.instant(wire["at"], f"{at}/at", math.floor)
        event = Event(
            id=wire["id"] or "",
            type=wire["type"],
            at=self._now if time is None else time,
            arrival=arrival,
            until=clock.instant(wire.get("until"), f"{at}/until", math.ceil),
            start=clock.instant(wire.get("start"), f"{at}/start", math.ceil),
            remaining=clock.duration(wire.get("remaining"), f"{at}/remaining"),
            origin=int(self._origin.timestamp()),
            **{name: wire[name] for name in _PLAIN_FIELDS.split() if wire.get(name) is not None},
        )
        if event.type == "job_added":
            event.job_id, event.fields = wire["job"].id, item["job"]
        elif event.type == "job_changed":
            event.fields = item["changes"]
            _check_changes(event, f"{at}/changes", log)
        elif event.type == "floor_changed":
            event.fields = {name: item[name] for name in LAYOUT_FIELDS if item.get(name) is not None}
            _check_entries(event, at, log)
        if event.until is not None and event.until < event.at:
            text = f"The machine is down until {quote(wire['until'])}, which is before `at`."
            log.add(f"{at}/until", "out_of_range", f"{text} Give the end, not the length.")
        if self._on_wall_clock:
            self._hold_to_the_clock(event, at, log)
        return event

    def _hold_to_the_clock(self, event: Event, at: str, log: FaultLog) -> None:
        ahead = event.at - self._now
        if event.type == "machine_down":
            event.planned |= ahead > CLOCK_SKEW
            if 0 < ahead <= _AT_ONCE and not event.planned:
                event.at = self._now
        elif ahead > CLOCK_SKEW and event.type not in _ANNOUNCED:
            text = f"This is {ahead} s in the future, and the floor follows the wall clock."
            log.add(
                f"{at}/at", "out_of_range", f'{text} Check `origin`, or put the floor with "every": null.'
            )


def _check_changes(event: Event, at: str, log: FaultLog) -> None:
    if str(event.fields.get("id", event.job_id)) != event.job_id:
        log.add(f"{at}/id", "invalid_value", "A job's id cannot change. Remove it and add another.")
    try:
        JobIn.model_validate({**event.fields, "id": event.job_id})
    except ValidationError as error:
        log.add_validation(error, JobIn, at)


def _check_entries(event: Event, at: str, log: FaultLog) -> None:
    for name in ENTRY_LISTS:
        first_at: dict[str | None, int] = {}
        for index, entry in enumerate(event.fields.get(name, ())):
            if (first := first_at.setdefault(key_of(entry), index)) != index:
                text = f"{at}/{name}/{first} is also for {quote(key_of(entry))}. Keep one of the two."
                log.add(f"{at}/{name}/{index}", "duplicate_id", text)
