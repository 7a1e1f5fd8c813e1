"""A checked event, and reading a list of them."""

import math
from collections.abc import Container
from dataclasses import dataclass, field
from typing import Any

from pydantic import TypeAdapter, ValidationError

from app.floors.events.wire import MODELS
from app.floors.state import FloorState, Json
from app.formats.faults import FaultLog
from app.formats.problem.times import Clock
from app.formats.problem.wire_jobs import JobIn
from app.formats.wording import quote, suggest

_RANK = {name: rank for rank, name in enumerate(MODELS)}


@dataclass(frozen=True, slots=True)
class Event:
    id: str
    type: str
    at: int
    arrival: int = 0  # counts up among events that came without a time: they keep the order they came in
    job_id: str = ""
    operation: str | None = None
    machine: str | None = None
    until: int | None = None
    tool: str = ""
    count: int = 0
    fields: Json = field(default_factory=dict)  # a new job, or the changes to one
    urgent: bool | None = None

    @property
    def order(self) -> tuple[int, int, int, int, str]:
        """The same however the events were delivered. Shorter ids go first, so that 9 precedes 10."""
        return self.at, self.arrival, _RANK[self.type], len(self.id), self.id


_STORED = TypeAdapter(Event)


def encode_event(event: Event) -> bytes:
    return _STORED.dump_json(event, exclude_defaults=True)


def decode_event(stored: bytes) -> Event:
    return _STORED.validate_json(stored)


def ids_in(items: object) -> list[str]:
    """Of a list that is not checked yet."""
    listed = items if isinstance(items, list) else []
    return [str(item["id"]) for item in listed if isinstance(item, dict) and item.get("id") is not None]


class EventReader:
    """Checks what can be checked without knowing the lots. Faults go to the log."""

    def __init__(self, state: FloorState, now: int, arrivals: int, log: FaultLog) -> None:
        self._state = state
        self._clock = Clock(state.unit_seconds, state.origin, log)
        self._now = now
        self._arrivals = arrivals
        self._log = log

    def read(self, items: object, pointer: str, seen: Container[str] | None) -> dict[str, Event]:
        """The events that are new, by pointer. Without `seen`, they need no ids."""
        if not isinstance(items, list):
            self._log.add(pointer, "wrong_type", f"Expected a list of events, but got {quote(items)}.")
            return {}
        events: dict[str, Event] = {}
        taken: set[str] = set()
        for index, item in enumerate(items):
            at = f"{pointer}/{index}"
            if (wire := self._shape(item, at)) is None:
                continue
            if wire["id"] is None and seen is not None:
                self._log.add(f"{at}/id", "missing_field", 'The field "id" is required. Add a unique one.')
            name = wire["id"] or at
            if name not in taken and name not in (seen or ()):
                taken.add(name)
                event = self._event(name, wire, item, at, self._arrivals + index + 1)
                if not self._log.touches(at):
                    events[at] = event
        return events

    def _shape(self, item: object, at: str) -> dict[str, Any] | None:
        if not isinstance(item, dict):
            self._log.add(at, "wrong_type", f"Expected an event, but got {quote(item)}.")
        elif not isinstance(kind := item.get("type"), str) or kind not in MODELS:
            code = "missing_field" if kind is None else "invalid_value"
            self._log.add(
                f"{at}/type", code, f"{quote(kind)} is not a type of event. {suggest(kind, MODELS)}"
            )
        else:
            try:
                return dict(MODELS[kind].model_validate(item))
            except ValidationError as error:
                self._log.add_validation(error, MODELS[kind], at)
        return None

    def _event(self, name: str, wire: dict[str, Any], item: Json, at: str, arrival: int) -> Event:
        for kind, known in (("machine", self._state.machines), ("tool", self._state.tools)):
            if wire.get(kind) is not None and wire[kind] not in known:
                self._log.add_unknown(f"{at}/{kind}", kind, wire[kind], known)
        time = self._clock.instant(wire["at"], f"{at}/at", math.floor)
        until = self._clock.instant(wire.get("until"), f"{at}/until", math.ceil)
        if until is not None and until < (self._now if time is None else time):
            text = f"The machine is down until {quote(wire['until'])}, which is before `at`."
            self._log.add(f"{at}/until", "out_of_range", f"{text} Give the end, not the length.")
        if "changes" in wire:
            self._check_changes(wire["job_id"], wire["changes"], f"{at}/changes")
        return Event(
            id=name,
            type=wire["type"],
            at=self._now if time is None else time,
            arrival=arrival if time is None else 0,
            job_id=wire["job"].id if "job" in wire else wire.get("job_id", ""),
            operation=wire.get("operation"),
            machine=wire.get("machine"),
            until=until,
            tool=wire.get("tool", ""),
            count=wire.get("count", 0),
            fields=item.get("job") or item.get("changes") or {},
            urgent=wire["urgent"],
        )

    def _check_changes(self, job_id: str, changes: Json, at: str) -> None:
        if str(changes.get("id", job_id)) != job_id:
            self._log.add(f"{at}/id", "invalid_value", "A job's id cannot change. Remove it and add another.")
        try:
            JobIn.model_validate({**changes, "id": job_id})
        except ValidationError as error:
            self._log.add_validation(error, JobIn, at)
