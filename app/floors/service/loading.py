"""From a floor's rows to its clock, its state and its situation."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import TypeVar

import sqlalchemy as sa

from app.domain.schedule import Schedule
from app.floors.events.apply import apply_events
from app.floors.events.event import Event, decode_event
from app.floors.events.reader import CLOCK_SKEW
from app.floors.planning.situation import MEMORY, Memory, Situation
from app.floors.state import FloorState, decode_state, in_zone
from app.formats.faults import Fault, InvalidInputError
from app.formats.wording import quote
from app.storage import floors as stored
from app.storage import plans
from app.storage.database import Database
from app.storage.floors import FloorRow
from app.storage.packing import unpack

Result = TypeVar("Result")
Write = Callable[[sa.Connection, FloorRow], Result]

_TRIES_WITHOUT_THE_LOCK = 3


class NotOnFloorError(LookupError):
    """There is no such floor, or it has no such machine or plan."""


@dataclass(frozen=True, slots=True)
class StoredFloor:
    """A floor's rows as they were at one moment. Decoding them is slow, and needs no transaction."""

    row: FloorRow
    stored_base: bytes
    stored_events: list[bytes]  # those that are not in the base
    stored_memory: bytes | None

    def base(self) -> FloorState:
        return decode_state(self.stored_base)

    def events(self) -> list[Event]:
        return list(map(decode_event, self.stored_events))

    def state_at(self, now: int) -> FloorState:
        state = self.base()
        apply_events(state, self.events(), now)
        return state

    def memory(self) -> Memory | None:
        if self.stored_memory is None:
            return None
        return MEMORY.validate_json(unpack(self.stored_memory)).counted_from(origin_of(self.row))

    def plan(self) -> Schedule | None:
        memory = self.memory()
        return memory.schedule if memory else None

    def situation(self, state: FloorState, now: int) -> Situation:
        return Situation(state, now, self.memory(), self.row.freeze_seconds, self.row.min_gain)


def existing(connection: sa.Connection, floor_id: str, *, lock: bool = False) -> FloorRow:
    if (floor := stored.find(connection, floor_id, lock=lock)) is None:
        raise NotOnFloorError(f"There is no floor {quote(floor_id)}. GET /v1/floors lists the floors.")
    return floor


def load(database: Database, floor_id: str) -> StoredFloor:
    with database.reading_at_one_moment() as connection:
        return read_rows(connection, existing(connection, floor_id))


def read_rows(connection: sa.Connection, row: FloorRow) -> StoredFloor:
    base = stored.document(connection, row.id, "base")
    memory = plans.packed_memory(connection, row.id, row.plan_number)
    return StoredFloor(row, base, stored.open_events(connection, row.id), memory)


def change(
    database: Database,
    floor_id: str,
    work_out: Callable[[StoredFloor, set[str]], Write[Result]],
    event_ids: Collection[str] = (),
) -> Result:
    """Optimistic concurrency: the change is worked out without a lock, which on SQLite is everyone's.

    `work_out` also gets those of `event_ids` that the floor has. What it returns does the writing, unless
    another writer came between. After a few such tries the lock is held throughout, so none starves.
    """
    for _ in range(_TRIES_WITHOUT_THE_LOCK):
        with database.reading_at_one_moment() as connection:
            floor = read_rows(connection, existing(connection, floor_id))
            known = stored.known_ids(connection, floor_id, event_ids)
        write = work_out(floor, known)
        with database.writing() as connection:
            if _edition(row := existing(connection, floor_id, lock=True)) == _edition(floor.row):
                return write(connection, row)
    with database.writing() as connection:
        floor = read_rows(connection, existing(connection, floor_id, lock=True))
        return work_out(floor, stored.known_ids(connection, floor_id, event_ids))(connection, floor.row)


def _edition(row: FloorRow) -> tuple[object, ...]:
    """Differs once the floor's state or its clock has changed."""
    return row.created_at, row.version, row.tidied_at, row.clock, row.latest


def origin_of(floor: FloorRow) -> datetime:
    return datetime.fromisoformat(floor.origin)


def local_origin_of(floor: FloorRow) -> datetime:
    return in_zone(origin_of(floor), floor.time_zone)


def now_of(floor: FloorRow) -> int:
    """The wall clock, unless a replay has set the floor's own."""
    wall = int((datetime.now(UTC) - origin_of(floor)).total_seconds())
    return max(0, floor.latest, wall if floor.clock is None else floor.clock)


def clock_set_to(floor: FloorRow, now: int | None) -> dict[str, int]:
    """The changes to the floor's row."""
    if now is not None and floor.every is None:
        return {"clock": now, "latest": 0}
    if now is not None and abs(now - now_of(floor)) > CLOCK_SKEW:
        text = 'A floor with a timer follows the wall clock. Leave out `now`, or put it with "every": null.'
        raise InvalidInputError([Fault("/now", "out_of_range", text)])
    return {}
