"""Queries on the webhook messages that have not been delivered yet."""

from dataclasses import asdict, dataclass
from datetime import datetime

import sqlalchemy as sa

from app.storage.tables import deliveries


@dataclass(frozen=True, slots=True)
class Delivery:
    id: str
    receiver: str
    body: bytes
    created_at: datetime
    attempts: int
    due_at: datetime


def insert(connection: sa.Connection, delivery: Delivery) -> None:
    connection.execute(sa.insert(deliveries), asdict(delivery))


def first_due(connection: sa.Connection, receiver: str, now: datetime) -> Delivery | None:
    query = sa.select(deliveries).filter_by(receiver=receiver).where(deliveries.c.due_at <= now)
    row = connection.execute(query.order_by(deliveries.c.due_at).limit(1)).mappings().first()
    return None if row is None else Delivery(**row)


def postpone(connection: sa.Connection, delivery: Delivery, attempts: int, until: datetime) -> bool:
    """False if another worker has made an attempt since the delivery was read."""
    unchanged = {"id": delivery.id, "receiver": delivery.receiver, "attempts": delivery.attempts}
    query = sa.update(deliveries).filter_by(**unchanged).values(attempts=attempts, due_at=until)
    return bool(connection.execute(query).rowcount)


def delete(connection: sa.Connection, delivery: Delivery) -> None:
    connection.execute(sa.delete(deliveries).filter_by(id=delivery.id, receiver=delivery.receiver))


def delete_old(connection: sa.Connection, before: datetime) -> int:
    return connection.execute(sa.delete(deliveries).where(deliveries.c.created_at < before)).rowcount
