"""From a floor's rows to its clock, its state and its situation."""

from datetime import UTC, datetime

import sqlalchemy as sa

from app.floors.events.apply import apply_events
from app.floors.events.event import Event, decode_event
from app.floors.events.intake import CLOCK_SKEW
from app.floors.planning.situation import MEMORY, Situation
from app.floors.state import FloorState, decode_state
from app.formats.faults import Fault, InvalidInputError
from app.formats.wording import quote
from app.storage import floors as stored
from app.storage import plans
from app.storage.floors import FloorRow


class NotOnFloorError(LookupError):
    """There is no such floor, or it has no such machine or plan."""


def existing(connection: sa.Connection, floor_id: str, *, lock: bool = False) -> FloorRow:
    if (floor := stored.find(connection, floor_id, lock=lock)) is None:
        raise NotOnFloorError(f"There is no floor {quote(floor_id)}. GET /v1/floors lists the floors.")
    return floor


def origin_of(floor: FloorRow) -> datetime:
    return datetime.fromisoformat(floor.origin)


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


def base_and_events(connection: sa.Connection, floor: FloorRow) -> tuple[FloorState, list[Event]]:
    """Of a locked floor: its base, and the events that are not in it."""
    base = stored.document(connection, floor.id, "base")
    assert base is not None
    return decode_state(base), [decode_event(each) for each in stored.open_events(connection, floor.id)]


def state_at(connection: sa.Connection, floor: FloorRow, now: int) -> FloorState:
    state, events = base_and_events(connection, floor)
    apply_events(state, events, now)
    return state


def situation_of(connection: sa.Connection, floor: FloorRow, state: FloorState, now: int) -> Situation:
    memory = plans.document(connection, floor.id, floor.plan_number, "memory")
    previous = MEMORY.validate_json(memory).counted_from(state.origin) if memory else None
    return Situation(state, now, previous, floor.freeze_seconds, floor.min_gain)
