"""Queries on floors, their states and their events."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from datetime import datetime
from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql, sqlite

from app.storage.tables import floor_events, floor_states, floors

_IDS_AT_ONCE = 5000  # both databases limit a statement's parameters
_BY_ID = sa.select(floors).where(floors.c.id == sa.bindparam("id"))


@dataclass(frozen=True, slots=True)
class FloorRow:
    id: str
    name: str | None
    origin: str
    unit_seconds: int
    options: Mapping[str, Any]
    every: float | None
    freeze_seconds: int
    min_gain: float
    hot_weight: float
    created_at: datetime
    updated_at: datetime
    tidied_at: datetime
    version: int = 0  # goes up with every snapshot and event
    clock: int | None = None  # where a replay has set it
    latest: int = 0  # without a timer, the time of the latest thing that happened
    tick_at: datetime | None = None
    urgent_at: datetime | None = None
    run_id: str | None = None  # the replan that is queued or running
    next_run_id: str | None = None  # one that was asked for meanwhile; stored, but not enqueued
    plan_number: int = 0
    error: str | None = None  # why the last replan gave no plan
    warnings: Sequence[Mapping[str, str]] | None = None
    time_zone: str | None = None


def insert(connection: sa.Connection, floor: FloorRow) -> bool:
    """False if the id is taken."""
    dialect = sqlite if connection.dialect.name == "sqlite" else postgresql
    statement = dialect.insert(floors).values(asdict(floor)).on_conflict_do_nothing().returning(floors.c.id)
    if is_new := connection.scalar(statement) is not None:
        connection.execute(sa.insert(floor_states), {"floor_id": floor.id, "base": b"", "board": b""})
    return is_new


def find(connection: sa.Connection, floor_id: str, *, lock: bool = False) -> FloorRow | None:
    query = _BY_ID.with_for_update() if lock else _BY_ID
    row = connection.execute(query, {"id": floor_id}).mappings().first()
    return None if row is None else FloorRow(**row)


def page(connection: sa.Connection, limit: int, after: str | None) -> list[FloorRow]:
    query = sa.select(floors).order_by(floors.c.id).limit(limit)
    if after is not None:
        query = query.where(floors.c.id > after)
    return [FloorRow(**row) for row in connection.execute(query).mappings()]


def due(connection: sa.Connection, now: datetime) -> list[str]:
    wanted = sa.or_(floors.c.tick_at <= now, floors.c.urgent_at <= now)
    return list(connection.scalars(sa.select(floors.c.id).where(wanted, floors.c.run_id.is_(None))))


def untidy(connection: sa.Connection, since: datetime) -> list[str]:
    return list(connection.scalars(sa.select(floors.c.id).where(floors.c.tidied_at < since)))


def update(connection: sa.Connection, floor: FloorRow, **changes: Any) -> FloorRow:
    """For a floor that this transaction has locked, as are all the writes below."""
    connection.execute(sa.update(floors).where(floors.c.id == floor.id).values(changes))
    return replace(floor, **changes)


def delete(connection: sa.Connection, floor_id: str) -> None:
    connection.execute(sa.delete(floors).where(floors.c.id == floor_id))


def document(connection: sa.Connection, floor_id: str, name: str) -> bytes:
    """The `base` or the `board`."""
    found: bytes = connection.scalars(sa.select(floor_states.c[name]).filter_by(floor_id=floor_id)).one()
    return found


def state_size(connection: sa.Connection, floor_id: str) -> int:
    base = sa.select(sa.func.length(floor_states.c.base)).filter_by(floor_id=floor_id)
    events = sa.select(sa.func.sum(sa.func.length(floor_events.c.document)))
    open_ones = events.filter_by(floor_id=floor_id, settled=False)
    sizes = connection.execute(sa.select(base.scalar_subquery(), open_ones.scalar_subquery())).one()
    return sum(size or 0 for size in sizes)


def save_documents(connection: sa.Connection, floor_id: str, **documents: bytes) -> None:
    connection.execute(sa.update(floor_states).filter_by(floor_id=floor_id), documents)


def open_events(connection: sa.Connection, floor_id: str) -> list[bytes]:
    query = sa.select(floor_events.c.document).filter_by(floor_id=floor_id, settled=False)
    return list(connection.scalars(query))


def known_ids(connection: sa.Connection, floor_id: str, ids: Collection[str]) -> set[str]:
    return {
        found
        for among in _among(floor_id, ids)
        for found in connection.scalars(sa.select(floor_events.c.id).where(among))
    }


def events_after(
    connection: sa.Connection, floor_id: str, limit: int, number: int
) -> Sequence[sa.Row[int, datetime, bytes]]:
    query = sa.select(floor_events.c.number, floor_events.c.received_at, floor_events.c.document)
    query = query.filter_by(floor_id=floor_id).where(floor_events.c.number > number)
    return connection.execute(query.order_by(floor_events.c.number).limit(limit)).all()


def add_events(
    connection: sa.Connection, floor_id: str, events: Iterable[tuple[str, int, bytes]], at: datetime
) -> None:
    """Each with its id, its number and its document."""
    shared = {"floor_id": floor_id, "received_at": at, "settled": False}
    rows = [{**shared, "id": name, "number": number, "document": each} for name, number, each in events]
    connection.execute(sa.insert(floor_events), rows)


def settle_all(connection: sa.Connection, floor_id: str) -> None:
    connection.execute(
        sa.update(floor_events).filter_by(floor_id=floor_id, settled=False).values(settled=True)
    )


def settle(connection: sa.Connection, floor_id: str, ids: Collection[str]) -> None:
    for among in _among(floor_id, ids):
        connection.execute(sa.update(floor_events).where(among).values(settled=True))


def forget_events(connection: sa.Connection, floor_id: str, before: datetime) -> None:
    settled = sa.delete(floor_events).filter_by(floor_id=floor_id, settled=True)
    connection.execute(settled.where(floor_events.c.received_at < before))


def _among(floor_id: str, ids: Collection[str]) -> Iterator[sa.ColumnElement[bool]]:
    listed = list(ids)
    for first in range(0, len(listed), _IDS_AT_ONCE):
        yield sa.and_(
            floor_events.c.floor_id == floor_id, floor_events.c.id.in_(listed[first : first + _IDS_AT_ONCE])
        )
