"""A checked event, as it is stored, and the order in which events count."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from operator import attrgetter
from typing import Any

from pydantic import TypeAdapter

from app.floors.history import Adherence
from app.floors.state import Json

# Format 0003 did not keep the order in which timed events were sent, and gave them this one, then their ids'.
_FORMER_ORDER = (
    "job_added job_changed tool_changed setup_started operation_started operation_finished "
    "operation_reopened job_held job_resumed machine_down machine_up job_removed"
)
_FORMER_RANK = {name: rank for rank, name in enumerate(_FORMER_ORDER.split())}


@dataclass(slots=True, eq=False)
class Event:
    id: str  # empty where none is needed
    type: str
    at: int
    arrival: int = 0  # counts up in the order of sending
    sequence: int | None = None
    job_id: str = ""
    operation: str | None = None
    machine: str | None = None
    until: int | None = None
    start: int | None = None
    remaining: int | None = None
    outage: str | None = None
    planned: bool = False
    pauses: bool | None = None  # None for the machine's own
    presumed: bool = False
    ran_on: str | None = None
    maintenance: str = ""
    tool: str = ""
    crew: str = ""
    count: int = 0
    fields: Json = field(default_factory=dict)  # a new job, or the changes to a job or to the layout
    # Filled in from the plan when the event is taken, so that later plans do not change what it meant.
    tools_from: dict[str, str] = field(default_factory=dict)
    adherence: Adherence | None = None  # of a start; filled in likewise
    skips: bool | None = None  # of a load's first event, likewise: it went ahead of one that was on its way
    urgent: bool | None = None
    meta: Any = None
    origin: int | None = None  # that its times count from, as Unix time; a snapshot may bring another


_STORED = TypeAdapter(Event)


def encode_event(event: Event) -> bytes:
    return _STORED.dump_json(event, exclude_defaults=True)


def decode_event(stored: bytes) -> Event:
    return _STORED.validate_json(stored)


def in_order(events: Iterable[Event]) -> Iterator[Event]:
    """By time, then as sent. Within a second, those with a `sequence` change places among themselves."""
    by_time = sorted(events, key=lambda e: (e.at, e.arrival, _FORMER_RANK.get(e.type, 0), len(e.id), e.id))
    for _, group in groupby(by_time, attrgetter("at")):
        as_sent = list(group)
        numbered = iter(sorted((e for e in as_sent if e.sequence is not None), key=attrgetter("sequence")))
        yield from (event if event.sequence is None else next(numbered) for event in as_sent)
